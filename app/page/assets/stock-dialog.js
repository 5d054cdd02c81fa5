// The hides to fetch from the stock, and the question which hide lies on the table.
import {closeDialogs} from "./dialogs.js";
import {DeliveryDialog} from "./delivery-dialog.js";
import {button, find, make, write} from "./dom.js";
import {explain, Refusal, sentence} from "./sentences.js";
import {boxOf, pathOf} from "./shapes.js";
import {Painter} from "./painter.js";
import {Viewport} from "./viewport.js";
import {Newest} from "./tool.js";
import {inRussian, number, t} from "./words.js";

/** @typedef {import("./types.js").StockHide} StockHide */

/**
 * @param {HTMLCanvasElement} canvas
 * @param {StockHide["sketch"]} sketch
 */
function paintSketch(canvas, {outline, defects}) {
    const view = Object.assign(new Viewport(), {width: 170, height: 140});
    view.fit(boxOf(outline));
    const painter = new Painter(canvas, view);
    painter.clear();
    painter.shape(pathOf([outline]), {fill: "leather", stroke: "leather-edge"});
    painter.shape(pathOf(defects), {fill: "defect", stroke: "defect"});
}

export class StockDialog {
    /** @param {import("./table.js").Table} table */
    constructor(table) {
        this.table = table;
        this.deliveries = new DeliveryDialog(table.link);
        this.shown = "";
        /** Cards are filled one after another, since a plan may have hundreds. */
        this.filling = new Newest();
        button("plan-stock").onclick = () => this.send("stock_plan");
        button("not-from-stock").onclick = () => this.send("stock_identify", {none: true});
    }

    /**
     * @param {string} command
     * @param {object} members
     */
    async send(command, members = {}) {
        write("stock-error", "");
        try {
            await this.table.link.ask(command, members);
            if (command === "stock_identify") {
                closeDialogs("#stock-dialog");
            }
        } catch (error) {
            write("stock-error", explain(error));
            if (error instanceof Refusal && error.code === "stock_which_colour") {
                await this.offerColours();
            }
        }
        await this.listMissing();
    }

    async listMissing() {
        /** @type {{hides: {id: string, missing: boolean}[]}} */
        const {hides} = await this.table.link.ask("stock_list").catch(() => ({hides: []}));
        find("stock-missing", HTMLElement).replaceChildren(...hides.filter((hide) => hide.missing)
            .map(({id}) => Object.assign(make("button", "", t("foundAfterAll", id)),
                {type: "button", onclick: () => this.send("stock_missing", {id, found: true})})));
    }

    async offerColours() {
        /** @type {{hides: StockHide[]}} */
        const {hides} = await this.table.link.ask("stock_list", {});
        const choices = [...new Set(hides.map((hide) => hide.colour))].map((colour) => {
            const choice = make("button", "", colour || "\"\"");
            choice.type = "button";
            choice.onclick = () => this.send("stock_plan", {colour});
            return choice;
        });
        find("stock-error", HTMLElement).append(" ", ...choices);
    }

    /**
     * @param {string} id
     * @param {HTMLCanvasElement} picture
     * @param {HTMLElement} facts
     */
    async fillCard(id, picture, facts) {
        try {
            /** @type {StockHide} */
            const hide = await this.table.link.ask("stock_show", {id});
            paintSketch(picture, hide.sketch);
            write(facts, [hide.lot && t("lotOf", hide.lot), hide.colour,
                hide.remnant && t("isRemnant"), t("areaOf", number(hide.area_dm2, 0))]
                .filter(Boolean).join(", "));
        } catch (error) {
            write(facts, explain(error));
        }
    }

    /**
     * @param {string[]} ids
     * @param {boolean} asking Whether they are candidates, and not the plan.
     */
    showCards(ids, asking) {
        const cards =
            ids.map((id) => ({id, picture: make("canvas", ""), facts: make("p", "note")}));
        find("stock-hides", HTMLElement).replaceChildren(...cards.map((card, turn) => {
            const {id, picture, facts} = card;
            const action = make("button", asking ? "main" : "",
                t(asking ? "thisHide" : "cannotFind"));
            action.type = "button";
            action.onclick = () => this.send(asking ? "stock_identify" : "stock_missing", {id});
            return make("li", "", picture, make("b", "", asking ? id : `${turn + 1}. ${id}`), facts,
                action);
        }));
        this.filling.run(async () => {
            await this.listMissing();
            for (const {id, picture, facts} of cards) {
                if (picture.isConnected) {
                    await this.fillCard(id, picture, facts);
                }
            }
        });
    }

    /** @param {import("./types.js").StockPlan | null} plan */
    summary(plan) {
        if (!plan || plan.planning) {
            return t(plan ? "planning" : "noPlan");
        }
        const listed = plan.hides.length > 0;
        return [
            listed ? t("planFigures", plan.hides_to_go ?? "–", number(plan.yield, 1))
                : sentence(plan.reason_code) || t("planEmpty"),
            listed && plan.unpriced < plan.hides.length &&
                t("planCost", number(plan.known_cost, 2)),
            listed && plan.unpriced > 0 && t("planUnpriced", plan.unpriced),
            plan.unplaced > 0 && t("planUnplaced", plan.unplaced), plan.waits && t("planWaits"),
            sentence(plan.failure_code), ...plan.warning_codes.map((said) => sentence(said)),
        ].filter(Boolean).join(" ");
    }

    /** Follows the status while the dialog is open. */
    refresh() {
        const {status, candidates} = this.table;
        if (!find("stock-dialog", HTMLDialogElement).open || !status) {
            this.shown = "";
            write("stock-error", "");
            return;
        }
        const plan = status.stock_plan;
        const asking = candidates.length > 0;
        const planned = plan ? plan.hides : [];
        const wanted = JSON.stringify([inRussian(), asking, asking ? candidates : planned]);
        write("stock-title", t(asking ? "whichHide" : "toFetch"));
        write("stock-summary", asking ? t("whichHideWhat") : this.summary(plan));
        button("not-from-stock").hidden = !asking;
        Object.assign(button("plan-stock"), {hidden: asking,
            disabled: !status.order || (plan !== null && plan.planning)});
        if (wanted !== this.shown) {
            this.shown = wanted;
            this.showCards(asking ? candidates : planned, asking);
        }
    }
}
