// The pattern dialog's list of layers, colours and guesses, each with its role.
import {find, make} from "./dom.js";
import {t, word} from "./words.js";

const ROLES = ["cut", "cutout", "draw", "notch", "drill", "grain", "skip"];
const ZONES = ["zone:1", "zone:2", "zone:3", "zone:4", "zone:5"];

/** @param {string} role */
function roleText(role) {
    return role.startsWith("zone:") ? t("role_zone", role.slice(5)) : word(`role_${role}`);
}

export class PatternLayers {
    constructor() {
        this.root = find("pattern-layers", HTMLElement);
        /** @type {Map<string, string>} The roles that the operator has given. */
        this.rules = new Map();
        /** @type {Map<string, string>} A layer stays listed, so that its rule can be taken back. */
        this.listed = new Map();
        this.root.replaceChildren();
    }

    /** @param {import("./types.js").PatternLayer[]} layers */
    show(layers) {
        for (const {name, role} of layers) {
            if (!this.listed.has(name)) {
                this.listed.set(name, role);
                this.root.append(this.field(name, role));
            }
        }
    }

    reword() {
        this.root.replaceChildren(
            ...[...this.listed].map(([name, role]) => this.field(name, role)));
    }

    /**
     * @param {string} name
     * @param {string} role As it was first read.
     */
    field(name, role) {
        const guess = name.startsWith("@");
        const select = make("select", "", new Option(t("asRead", roleText(role)), ""),
            ...[...ROLES, ...(guess ? [] : ZONES)].map((to) => new Option(roleText(to), to)));
        select.name = name;
        select.value = this.rules.get(name) || "";
        select.onchange = () => (select.value ? this.rules.set(name, select.value)
            : this.rules.delete(name));
        const title = make("span", "", guess ? word(`guess_${name.slice(1)}`) : name);
        if (/^#[0-9a-f]{6}$/.test(name)) {
            title.style.borderLeft = `14px solid ${name}`;
            title.style.paddingLeft = "6px";
        }
        return make("label", "field", title, select);
    }
}
