// The matched sets that lack a part, and the operator's choice of how to complete each.
import {askToConfirm, showDialog, showOutcome} from "./dialogs.js";
import {find, make, write} from "./dom.js";
import {explain, sentence, warningsOf} from "./sentences.js";
import {inRussian, t} from "./words.js";

/** @typedef {import("./status").RecutReport} Recut */

export class RecutDialog {
    /** @param {import("./table.js").Table} table */
    constructor(table) {
        this.table = table;
        this.shown = "";
    }

    show() {
        this.shown = "";
        showOutcome("recut-outcome", "");
        showDialog("recut-dialog");
    }

    /**
     * @param {Recut} recut
     * @param {"part" | "set"} what
     */
    async choose({order, kit, pair}, what) {
        // Neither can be taken back, and one gives up good parts.
        const agreed = await askToConfirm(t(`recutAsk_${what}`, pair, kit, order),
            t(`recutWhat_${what}`), t(`recut_${what}`));
        this.show();
        try {
            if (agreed) {
                const answer = await this.table.link.ask("recut", {what, order, kit, pair});
                showOutcome("recut-outcome", t(`recutDone_${what}`, pair), "good",
                    warningsOf(answer));
            }
        } catch (error) {
            showOutcome("recut-outcome", explain(error), "bad");
        }
        this.refresh();
    }

    /** @param {Recut} recut */
    card(recut) {
        /** @type {("part" | "set")[]} */
        const ways = recut.source === "lot" ? ["set"] : ["part", "set"];
        const choices = ways.map((what) => Object.assign(
            make("button", recut.source === "choice" ? "main" : "", t(`recut_${what}`)),
            {type: "button", name: `recut-${what}`, onclick: () => this.choose(recut, what)}));
        return make("li", "", make("p", "", sentence(recut.advice_code)),
            make("div", "", ...choices));
    }

    /** Follows the status while the dialog is open. */
    refresh() {
        const {recuts} = this.table;
        const wanted = JSON.stringify([recuts, inRussian()]);
        if (find("recut-dialog", HTMLDialogElement).open && wanted !== this.shown) {
            this.shown = wanted;
            find("recuts", HTMLElement).replaceChildren(...recuts.map((one) => this.card(one)));
            write("recut-summary", t(recuts.length > 0 ? "recutsWhat" : "noRecuts"));
        }
    }
}
