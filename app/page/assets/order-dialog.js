// The queue of orders: what is done of each, and adding, changing and removing them.
import {askToConfirm, radio, showDialog, showOutcome} from "./dialogs.js";
import {button, find, make, write} from "./dom.js";
import {dateIn} from "./fields.js";
import {OrderTerms} from "./order-terms.js";
import {explain, sentence, warningsOf} from "./sentences.js";
import {Newest} from "./tool.js";
import {partName, t} from "./words.js";

/** @typedef {import("./types.js").QueuedOrder} QueuedOrder */
/** @typedef {import("./types.js").Said} Said */
/** @typedef {{id: string, warning_codes?: Said[], changes?: {text_code: Said}[]}} Answer */

/** @type {Record<string, string[]>} The words for a file that is taken, and one that is not. */
const OUTCOMES = {load_order: ["orderLoaded", "orderRefused"],
    add_order: ["orderAdded", "orderNotAdded"], amend_order: ["orderAmended", "orderNotAmended"]};

/** @param {QueuedOrder} order */
function summaryOf({kits, ordered, remaining, due, colour, lot, material}) {
    const sum = (/** @type {"done" | "ordered"} */ key) =>
        kits.reduce((total, kit) => total + kit[key], 0);
    return [kits.length ? t("pairsOf", sum("done"), sum("ordered"))
        : t("partsOf", ordered - remaining, ordered),
    due && t("dueOn", due), colour, lot && t("lotOf", lot), material].filter(Boolean).join(", ");
}

export class OrderDialog {
    /** @param {import("./table.js").Table} table */
    constructor(table) {
        this.table = table;
        this.terms = new OrderTerms();
        /** @type {string | null} The id of the order whose details are shown. */
        this.chosen = null;
        this.shownQueue = "";
        this.shownOrder = "";
        this.listing = new Newest();
        document.addEventListener("spoken", () => {
            this.shownOrder = "";
            this.terms.reword();
            showOutcome("order-outcome", "");
        });
        for (const command of ["load", "add", "amend"]) {
            const picker = find(command === "load" ? "order-file" : `${command}-file`,
                HTMLInputElement);
            button(`${command}-order`).onclick = () => picker.click();
            picker.onchange = async () => {
                const {order} = this;
                if (picker.files && picker.files[0]) {
                    await this.sendFile(`${command}_order`, picker.files[0],
                        order ? order.id : undefined);
                }
                picker.value = "";
            };
        }
        button("save-order").onclick = () => this.save();
        button("remove-order").onclick = () => this.remove();
    }

    /** @returns {QueuedOrder | null} */
    get order() {
        const {queue} = this.table;
        return queue.find(({id}) => id === this.chosen) || queue[0] || null;
    }

    show() {
        const {choices, status} = this.table;
        const materials = choices ? choices.materials : [];
        const used = status && status.order ? status.order.material : "";
        for (const id of ["material", "amend-material"]) {
            const select = find(id, HTMLSelectElement);
            select.replaceChildren(...["", ...materials].map((name) =>
                new Option(name || t("usualMaterial"), name, false, name === used)));
            find(`${id}-choice`, HTMLElement).hidden = materials.length === 0;
        }
        find("again", HTMLInputElement).checked = false;
        find("due", HTMLInputElement).value = "";
        this.chosen = null;
        this.shownQueue = this.shownOrder = "";
        this.terms.forget();
        showOutcome("order-outcome", "");
        showDialog("order-dialog");
    }

    /** Follows the status while the dialog is open. */
    refresh() {
        if (!find("order-dialog", HTMLDialogElement).open) {
            return;
        }
        const {order, table: {queue, recuts}} = this;
        const wanted = JSON.stringify(queue.map(({id}) => id));
        if (wanted !== this.shownQueue) {
            this.shownQueue = wanted;
            this.listQueue();
        }
        this.showProgress();
        if (JSON.stringify(order) !== this.shownOrder) {
            this.shownOrder = JSON.stringify(order);
            this.listing.run(() => this.listParts());
            this.terms.show(order);
        }
        find("order-details", HTMLElement).hidden = order === null;
        button("add-order").hidden = order === null;
        // Loading puts an order out of the queue, so it must not be the obvious button.
        button("load-order").classList.toggle("main", queue.every((one) => one.remaining === 0));
        button("order-recuts").hidden = recuts.length === 0;
        write("order-recuts", t("recutsOf", recuts.length));
    }

    listQueue() {
        find("queue", HTMLElement).replaceChildren(...this.table.queue.map(({id}) => {
            const text = make("span", "", make("b", "", id || "–"), make("small", ""));
            return Object.assign(radio("queued", id, text, false), {
                onchange: () => {
                    this.chosen = id;
                    this.refresh();
                }});
        }));
    }

    /** In place, so that a finger's press and the focus outlast the count of a cut. */
    showProgress() {
        const {order: shown} = this;
        const root = find("queue", HTMLElement);
        const radios = root.querySelectorAll("input");
        const summaries = root.querySelectorAll("small");
        this.table.queue.forEach((order, place) => {
            radios[place].checked = order === shown;
            write(summaries[place], summaryOf(order));
        });
    }

    async listParts() {
        const {order} = this;
        /** @type {{part: string, mirrored: boolean, ordered: number, remaining: number}[]} */
        const parts = !order ? []
            : await this.table.link.ask("order", {id: order.id}).then((one) => one.parts, () => []);
        find("order-parts", HTMLElement).replaceChildren(...parts.map(
            ({part, mirrored, ordered, remaining}) => make("tr", "",
                ...[partName(part, mirrored), ordered, ordered - remaining, remaining]
                    .map((cell) => make("td", "", String(cell))))));
    }

    /**
     * Says what came of the work.
     * @param {() => Promise<Answer>} work
     * @param {string[]} outcomes The keys of the words for success and for failure.
     * @param {string} name
     */
    async report(work, [done, failed], name) {
        try {
            const answer = await work();
            const changes = (answer.changes || []).map((change) => sentence(change.text_code));
            const heading = answer.changes && changes.length === 0 ? t("orderUnchanged")
                : t(done, name);
            this.chosen = answer.id;
            this.terms.forget();
            this.shownOrder = "";
            this.table.take(await this.table.link.ask("status"));
            showOutcome("order-outcome", [heading, ...changes].join(" "), "good",
                warningsOf(answer));
            return "";
        } catch (error) {
            const refusal = `${t(failed, name)} ${explain(error)}`;
            showOutcome("order-outcome", refusal, "bad");
            return refusal;
        }
    }

    /**
     * @param {string} command One of OUTCOMES.
     * @param {File} file
     * @param {string} [id] The order that an amendment must be of.
     */
    sendFile(command, file, id) {
        return this.report(async () => {
            if (file.size === 0) {
                throw new Error(t("fileEmpty"));
            }
            return this.table.link.ask(command, command === "amend_order" ? {id} : {
                material: find("material", HTMLSelectElement).value,
                again: find("again", HTMLInputElement).checked,
                due: dateIn(find("due", HTMLInputElement)) || undefined,
            }, new Blob([await file.arrayBuffer()]));
        }, OUTCOMES[command], file.name);
    }

    async save() {
        const {order} = this;
        if (order) {
            button("save-order").disabled = true; // a second tap would add the pairs twice
            await this.report(async () => {
                const changes = this.terms.changes();
                return Object.keys(changes).length === 0 ? {id: order.id, changes: []}
                    : this.table.link.ask("amend_order", {id: order.id, ...changes});
            }, ["orderChanged", "orderNotChanged"], order.id);
            button("save-order").disabled = false;
        }
    }

    async remove() {
        const {order} = this;
        if (!order) {
            return;
        }
        const agreed =
            await askToConfirm(t("removeOrderAsk", order.id), t("removeOrderWhat"), t("remove"));
        showDialog("order-dialog");
        if (agreed) {
            await this.report(() => this.table.link.ask("remove_order", {id: order.id}),
                ["orderRemoved", "orderNotRemoved"], order.id);
        }
    }
}
