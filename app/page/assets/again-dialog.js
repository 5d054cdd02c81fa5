// A part that is found wanting after it has left the table is ordered again by its name.
import {dialogIsOpen, showDialog, showOutcome} from "./dialogs.js";
import {button, find} from "./dom.js";
import {neededNumberIn, numberIn} from "./fields.js";
import {reasonChoices, reasonIn} from "./rejecting.js";
import {explain, sentence, warningsOf} from "./sentences.js";
import {t, word} from "./words.js";

/** @typedef {{name: string, size: string, foot: string}} CutPart */

/** @param {string} name */
function choice(name) {
    return find(`again-${name}`, HTMLSelectElement);
}

/**
 * Keeps what is chosen if it is still on offer. Of several values, none is chosen for the operator.
 * @param {string} name
 * @param {string[]} values
 * @param {(value: string) => string} wordsOf
 */
function offer(name, values, wordsOf = (value) => value) {
    const select = choice(name);
    const distinct = [...new Set(values)];
    const before = select.selectedIndex < 0 ? -1 : distinct.indexOf(select.value);
    select.replaceChildren(...distinct.map((value) => new Option(wordsOf(value) || "–", value)));
    select.selectedIndex = distinct.length === 1 ? 0 : before;
    select.disabled = distinct.length < 2;
}

export class AgainDialog {
    /** @param {import("./table.js").Table} table */
    constructor(table) {
        this.table = table;
        /** @type {CutPart[]} Of the chosen order. */
        this.parts = [];
        this.sending = false;
        this.form = find("again-form", HTMLFormElement);
        this.form.onchange = ({target}) =>
            (target === choice("order") ? this.listParts() : this.narrow());
        button("cut-again").onclick = () => this.send();
        document.addEventListener("spoken", () => dialogIsOpen("#again-dialog") && this.reword());
    }

    async show() {
        this.form.reset();
        for (const name of ["order", "part", "size", "foot"]) {
            choice(name).replaceChildren();
        }
        this.parts = [];
        this.reword();
        showDialog("again-dialog");
        const {orders} = await this.table.link.ask("cut_orders");
        offer("order", orders.map((/** @type {{id: string}} */ {id}) => id));
        await this.listParts();
    }

    reword() {
        find("again-reasons", HTMLElement).replaceChildren(reasonChoices(reasonIn(this.form)));
        showOutcome("again-outcome", "");
        this.narrow();
    }

    async listParts() {
        const {selectedIndex, value: order} = choice("order");
        this.parts = [];
        this.narrow();
        try {
            const parts =
                selectedIndex < 0 ? [] : (await this.table.link.ask("cut_orders", {order})).parts;
            this.parts = choice("order").value === order ? parts : this.parts;
        } catch (error) {
            showOutcome("again-outcome", explain(error), "bad");
        }
        this.narrow();
    }

    /** Each list offers what goes with the choices above it. */
    narrow() {
        offer("part", this.parts.map(({name}) => name));
        const named = this.parts.filter(({name}) => name === choice("part").value);
        offer("size", named.map(({size}) => size));
        offer("foot", named.filter(({size}) => size === choice("size").value).map(({foot}) => foot),
            word);
        button("cut-again").disabled =
            this.sending || choice("foot").selectedIndex < 0 || !reasonIn(this.form);
    }

    async send() {
        this.sending = true;
        this.narrow();
        try {
            const answer = await this.table.link.ask("cut_again", {
                order: choice("order").value, part: choice("part").value,
                size: choice("size").value || null, foot: choice("foot").value || null,
                pair: numberIn(find("again-pair", HTMLInputElement), {least: 1, whole: true}),
                count: neededNumberIn(find("again-count", HTMLInputElement),
                    {least: 1, whole: true}),
                reason: reasonIn(this.form)});
            // The next part needs a reason of its own, so a second tap orders nothing.
            find("again-reasons", HTMLElement).replaceChildren(reasonChoices());
            showOutcome("again-outcome", t("againDone", answer.pieces.length), "good",
                [...warningsOf(answer), ...answer.recuts.slice(0, 1).map(
                    (/** @type {import("./status").RecutReport} */ one) =>
                        sentence(one.advice_code))]);
        } catch (error) {
            showOutcome("again-outcome", explain(error), "bad");
        }
        this.sending = false;
        this.narrow();
    }
}
