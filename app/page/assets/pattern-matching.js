// The pattern dialog's choice of which parts come from one hide, and how near left and right lie.
import {find, make} from "./dom.js";
import {numberField, numberIn} from "./fields.js";
import {t} from "./words.js";

export class PatternMatching {
    constructor() {
        this.choice = find("pattern-same-hide", HTMLSelectElement);
        this.root = find("pattern-matching", HTMLElement);
        /**
         * @type {Map<string, {line: HTMLElement, tick: HTMLInputElement, reach: HTMLInputElement,
         *     read: string}>}
         */
        this.rows = new Map();
        this.root.replaceChildren();
    }

    /** Only what the operator has changed, so that an order's own rules stay as they are. */
    options() {
        const rows = [...this.rows];
        const ticked = rows.filter(([, {tick}]) => tick.checked).map(([name]) => name);
        const chosen = ticked.length === rows.length ? ["all"] : ticked;
        const sameHide = this.choice.value === "chosen" ? chosen : [this.choice.value];
        return {
            same_hide: (sameHide.length > 0 ? sameHide : ["none"]).filter(Boolean),
            mate_within: rows.filter(([, {reach, read}]) => reach.value !== read)
                .map(([name, {reach}]) => `${name}=${numberIn(reach, {least: 1}) ?? "none"}`),
        };
    }

    /**
     * Only for a file that was read, so that a rule which is refused can be taken back.
     * @param {import("./types.js").PatternPart[]} parts
     */
    show(parts) {
        for (const name of this.rows.keys()) {
            if (!parts.some((part) => part.name === name)) {
                this.drop(name);
            }
        }
        for (const {name, mate_within: reach} of parts) {
            const {tick} = this.rows.get(name) || this.addRow(name, String(reach || ""));
            tick.checked = parts.some((part) => part.name === name && part.same_hide);
        }
    }

    /** @param {string} name */
    drop(name) {
        this.rows.get(name)?.line.remove();
        this.rows.delete(name);
    }

    /** What holds now, as rules that a later order can start from. */
    rules() {
        return [...this.rows].flatMap(([part, {tick, reach}]) => [
            {part, rule: "same-hide", value: this.choice.value && (tick.checked ? "yes" : "no")},
            {part, rule: "mate-within", value: reach.value},
        ]).filter(({value}) => value !== "");
    }

    /**
     * @param {string} name
     * @param {string} read The distance that the file gives.
     */
    addRow(name, read) {
        const tick = Object.assign(make("input", ""), {type: "checkbox", name: `same-hide-${name}`,
            ariaLabel: `${name}: ${t("oneHide")}`, onclick: () => {
                this.choice.value = "chosen";
            }});
        const reach = numberField({value: read, name: `mate-within-${name}`,
            ariaLabel: `${name}: ${t("mateWithin")}`});
        const line = make("tr", "", ...[name, tick, reach].map((cell) => make("td", "", cell)));
        const row = {line, tick, reach, read};
        this.root.append(line);
        this.rows.set(name, row);
        return row;
    }
}
