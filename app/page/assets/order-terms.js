// The fields in which a queued order is changed.
import {find, make, write} from "./dom.js";
import {t} from "./words.js";

/** @typedef {import("./types.js").QueuedOrder} QueuedOrder */

/**
 * The browser gives what it cannot read as empty, which here would mean something else.
 * @param {HTMLInputElement} field
 */
function typedIn(field) {
    if (field.validity.badInput) {
        throw new Error(t(field.type === "date" ? "dateUnfinished" : "numberNeeded"));
    }
    return field.value;
}

/** @param {string} id */
export function dateIn(id) {
    return typedIn(find(id, HTMLInputElement));
}

export class OrderTerms {
    constructor() {
        /** @type {QueuedOrder | null} As it was when the fields were filled. */
        this.order = null;
        this.filled = "";
        /** @type {Map<string, HTMLInputElement>} By kit. */
        this.pairs = new Map();
    }

    forget() {
        this.filled = "";
    }

    /**
     * What is being typed stays while only the order's progress changes.
     * @param {QueuedOrder | null} order
     */
    show(order) {
        const terms = order && JSON.stringify([order.id, order.due, order.gap, order.margin,
            order.material, order.kits.map((kit) => [kit.id, kit.ordered])]);
        if (!order || !terms || terms === this.filled) {
            return;
        }
        Object.assign(this, {order, filled: terms});
        write("order-title", order.id);
        find("amend-due", HTMLInputElement).value = order.due || "";
        find("amend-gap", HTMLInputElement).value = String(order.gap);
        find("amend-margin", HTMLInputElement).value = String(order.margin);
        find("amend-material", HTMLSelectElement).value = order.material;
        this.pairs.clear();
        find("amend-pairs", HTMLElement).replaceChildren(...order.kits.map(({id, ordered}) => {
            const field = Object.assign(make("input", ""),
                {type: "number", name: `more-${id}`, placeholder: "0"});
            this.pairs.set(id, field);
            return make("label", "field", make("span", "", t("morePairs", id, ordered)), field);
        }));
    }

    /** The members of an amendment, for the fields that the operator has changed. */
    changes() {
        const {order} = this;
        /** @type {Record<string, unknown>} */
        const changes = {};
        if (!order) {
            return changes;
        }
        for (const key of /** @type {const} */ (["gap", "margin"])) {
            const text = typedIn(find(`amend-${key}`, HTMLInputElement));
            if (text === "") {
                throw new Error(t("numberNeeded"));
            }
            changes[key] = Number(text) === order[key] ? undefined : Number(text);
        }
        const due = dateIn("amend-due");
        const material = find("amend-material", HTMLSelectElement);
        const pairs = [...this.pairs].map(([kit, field]) => [kit, Number(typedIn(field))])
            .filter(([, count]) => count !== 0);
        changes.due = due === (order.due || "") ? undefined : due || "none";
        changes.material = material.selectedIndex < 0 || material.value === order.material
            ? undefined : material.value;
        changes.add_pairs = pairs.length > 0 ? Object.fromEntries(pairs) : undefined;
        return Object.fromEntries(
            Object.entries(changes).filter(([, value]) => value !== undefined));
    }
}
