// Changing the blade, moving the head by hand, and the test cut.
import {askToConfirm, dialogIsOpen, showDialog, showOutcome} from "./dialogs.js";
import {button, find, write} from "./dom.js";
import {Followed} from "./followed.js";
import {tableOf} from "./printout.js";
import {explain, warningsOf} from "./sentences.js";
import {moment, number, t} from "./words.js";

/** @typedef {{number: number, name: string, fitted: string | null, metres: number}} Blade */

const WAYS = {left: [-1, 0], right: [1, 0], up: [0, 1], down: [0, -1]};
const BLADES_SHOWN = 5;

export class MachineDialog {
    /** @param {import("./table.js").Table} table */
    constructor(table) {
        this.table = table;
        this.busy = false;
        /** So that a second tap counts no second blade. */
        this.justFitted = false;
        /** @type {Followed<Blade[]>} */
        this.blades = new Followed(() => String(table.status?.blade.number || ""),
            async () => (await table.link.ask("blades")).blades, () => this.refresh());
        button("change-blade").onclick = () => this.send("blade_change", {}, "bladeAtService");
        button("blade-fitted").onclick = () => this.fitted();
        button("test-cut").onclick = () => this.testCut();
        for (const [name, way] of Object.entries(WAYS)) {
            button(`jog-${name}`).onclick = () => {
                const form = find("machine-form", HTMLFormElement);
                const step = Number(new FormData(form).get("step"));
                this.send("jog", {by: way.map((along) => along * step)}, "");
            };
        }
    }

    show() {
        this.justFitted = false;
        showOutcome("machine-outcome", "");
        showDialog("machine-dialog");
    }

    /**
     * @param {string} command
     * @param {object} members
     * @param {string} done The key of the words for success, if it needs any.
     */
    async send(command, members, done) {
        this.busy = true;
        this.refresh();
        showOutcome("machine-outcome", "");
        try {
            const answer = await this.table.link.ask(command, members);
            this.justFitted = command === "blade_fitted";
            showOutcome("machine-outcome", done && t(done), "good", warningsOf(answer));
            this.table.take(await this.table.link.ask("status"));
        } catch (error) {
            showOutcome("machine-outcome", explain(error), "bad");
        }
        this.busy = false;
        this.refresh();
    }

    async fitted() {
        const field = find("blade-name", HTMLInputElement);
        await this.send("blade_fitted", {name: field.value.trim() || null}, "bladeIsFitted");
        field.value = "";
    }

    async testCut() {
        const onHide = this.table.jobIsOpen;
        const at = this.table.status?.controller.position;
        const agreed = await askToConfirm(t("testCutAsk"), t(onHide ? "testOnHide" : "testAtHead"),
            t("testCut"), {applies: () => this.table.jobIsOpen === onHide});
        this.show();
        if (agreed) {
            await this.send(onHide ? "blade_test" : "test_cut", onHide ? {} : {at}, "testCutDone");
        }
    }

    /** Follows the status while the dialog is open. */
    refresh() {
        const {status, state} = this.table;
        if (!dialogIsOpen("#machine-dialog") || !status) {
            return;
        }
        const {blade, errand, controller: {position}} = status;
        const free = !this.busy && errand === "";
        write("blade-now", t("bladeNow", blade.name || blade.number, number(blade.metres, 1)));
        write("head-at", position ? t("headAt", ...position.map((mm) => number(mm, 1))) : "");
        button("change-blade").disabled = !free;
        button("blade-fitted").disabled = !free || state === "cutting" || this.justFitted;
        button("test-cut").disabled = !free || (this.table.jobIsOpen && !blade.changing);
        for (const name of Object.keys(WAYS)) {
            button(`jog-${name}`).disabled = !free || state === "cutting";
        }
        this.blades.catchUp();
        const earlier = (this.blades.value || []).filter((one) => one.number !== blade.number)
            .sort((a, b) => b.number - a.number).slice(0, BLADES_SHOWN);
        find("blades", HTMLElement).replaceChildren(...earlier.length === 0 ? [] : [
            tableOf([t("earlierBlades"), t("bladeSince"), t("metres")], earlier.map((one) =>
                [one.name || one.number, moment(one.fitted), number(one.metres, 1)]))]);
    }
}
