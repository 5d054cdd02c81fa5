// The fields in which a queued order is changed.
import {find, make, write} from "./dom.js";
import {dateIn, neededNumberIn, numberField, numberIn} from "./fields.js";
import {exactly, t} from "./words.js";

/** @typedef {import("./types.js").QueuedOrder} QueuedOrder */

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
        find("amend-gap", HTMLInputElement).value = exactly(order.gap);
        find("amend-margin", HTMLInputElement).value = exactly(order.margin);
        find("amend-material", HTMLSelectElement).value = order.material;
        this.pairs.clear();
        find("amend-pairs", HTMLElement).replaceChildren(...order.kits.map(({id, ordered}) => {
            const field = numberField({name: `more-${id}`, placeholder: "0", inputMode: "text"});
            this.pairs.set(id, field);
            return make("label", "field", make("span", "", t("morePairs", id, ordered)), field);
        }));
    }

    /** In the page's language, with what is typed. */
    reword() {
        for (const {id, ordered} of this.order ? this.order.kits : []) {
            const label = this.pairs.get(id)?.previousElementSibling;
            if (label) {
                write(label, t("morePairs", id, ordered));
            }
        }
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
            const value = neededNumberIn(find(`amend-${key}`, HTMLInputElement), {least: 0});
            changes[key] = value === order[key] ? undefined : value;
        }
        const due = dateIn(find("amend-due", HTMLInputElement));
        const material = find("amend-material", HTMLSelectElement);
        const pairs = [...this.pairs].map(([kit, field]) => [kit, numberIn(field, {whole: true})])
            .filter(([, count]) => count);
        changes.due = due === (order.due || "") ? undefined : due || "none";
        changes.material = material.selectedIndex < 0 || material.value === order.material
            ? undefined : material.value;
        changes.add_pairs = pairs.length > 0 ? Object.fromEntries(pairs) : undefined;
        return Object.fromEntries(
            Object.entries(changes).filter(([, value]) => value !== undefined));
    }
}
