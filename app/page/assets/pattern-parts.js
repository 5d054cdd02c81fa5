// The pattern dialog's list of parts: which are ordered, and the rules of each.
import {find, make} from "./dom.js";
import {t, word} from "./words.js";

/** @typedef {{part: string, rule: string, value: string}} PartRule */

/**
 * Those that have a field, with an example of each. Matching has a table of its own.
 * @type {Record<string, string>}
 */
const FIELDS = {"quality": "4", "regions": "butt, shoulder", "whole-in-regions": "yes",
    "grain": "0", "grain-tolerance": "10", "angles": "0 180", "label": "{size}-{pair}",
    "priority": "1"};

/** @param {PartRule} rule */
function ruleText({part, rule, value}) {
    return `${part}:${rule}=${value}`;
}

class PartRow {
    /**
     * @param {string} name
     * @param {() => void} unticked
     */
    constructor(name, unticked) {
        this.name = name;
        this.tick = Object.assign(make("input", ""), {type: "checkbox", checked: true,
            name: `ordered-${name}`, ariaLabel: name, onclick: unticked});
        this.brief = make("small", "");
        /** @type {Map<string, HTMLInputElement>} */
        this.fields = new Map();
        /** What the operator has typed overrules a table; what was kept or read does not. */
        this.typed = new Set();
        const labels = Object.keys(FIELDS).map((rule) => {
            const field = Object.assign(make("input", ""), {type: "text", name: `${rule}-${name}`,
                oninput: () => this.typed.add(rule)});
            const title = make("span", "", word(`rule_${rule}`));
            title.dataset.text = `rule_${rule}`;
            this.fields.set(rule, field);
            return make("label", "field", title, field);
        });
        this.line = make("li", "", this.tick,
            make("details", "", make("summary", "", name, this.brief), ...labels));
    }

    /** @param {boolean} typed */
    rules(typed) {
        return [...this.fields]
            .filter(([rule, {value}]) => value.trim() !== "" && this.typed.has(rule) === typed)
            .map(([rule, {value}]) => ruleText({part: this.name, rule, value}));
    }

    reword() {
        for (const [rule, field] of this.fields) {
            field.placeholder = t("ruleExample", FIELDS[rule]);
        }
        const given = [...this.fields].filter(([, {value}]) => value.trim() !== "");
        this.brief.textContent = given.length === 0 ? t("noRules")
            : given.map(([rule, {value}]) => `${word(`rule_${rule}`)}: ${value}`).join("; ");
    }
}

export class PatternParts {
    /** @param {(name: string) => void} unticked */
    constructor(unticked) {
        this.unticked = unticked;
        this.root = find("pattern-rules", HTMLElement);
        /** @type {Map<string, PartRow>} By the name in lower case. */
        this.rows = new Map();
        /** @type {PartRule[]} Those that were kept, and have no field here. */
        this.others = [];
        this.root.replaceChildren();
    }

    options() {
        const rows = [...this.rows.values()];
        const ordered = rows.filter(({tick}) => tick.checked);
        return {
            without: rows.filter(({tick}) => !tick.checked).map(({name}) => name),
            rules: ordered.flatMap((row) => row.rules(true)),
            default_rules: [...this.others.map(ruleText),
                ...ordered.flatMap((row) => row.rules(false))],
        };
    }

    /** @param {string} name */
    rowOf(name) {
        let row = this.rows.get(name.toLowerCase());
        if (!row) {
            row = new PartRow(name, () => this.unticked(name));
            this.rows.set(name.toLowerCase(), row);
            this.root.append(row.line);
        }
        return row;
    }

    /**
     * A part that is not read stays listed if the operator has said anything of it.
     * @param {string[]} names
     * @param {PartRule[]} rules
     */
    show(names, rules) {
        for (const [key, row] of this.rows) {
            if (row.tick.checked && row.typed.size === 0 && row.rules(false).length === 0 &&
                !names.includes(row.name)) {
                row.line.remove();
                this.rows.delete(key);
            }
        }
        names.forEach((name) => this.rowOf(name));
        rules.forEach((rule) => this.fill(rule));
        this.reword();
    }

    /** @param {PartRule} rule */
    fill({part, rule, value}) {
        const row = rule in FIELDS ? this.rowOf(part) : null;
        const field = row && !row.typed.has(rule) && row.fields.get(rule);
        if (field) {
            field.value = value;
        }
    }

    /**
     * @param {string[]} without
     * @param {PartRule[]} rules
     */
    restore(without, rules) {
        without.forEach((name) => (this.rowOf(name).tick.checked = false));
        rules.forEach((rule) => this.fill(rule));
        this.others = rules.filter(({rule}) => !(rule in FIELDS));
        this.reword();
    }

    reword() {
        this.rows.forEach((row) => row.reword());
    }
}
