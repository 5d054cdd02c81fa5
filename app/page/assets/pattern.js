// The dialog that makes an order of a pattern file. Each change has the file read again, and only
// what is on the screen can be accepted.
import {showDialog} from "./dialogs.js";
import {button, find, make, write} from "./dom.js";
import {PatternMatching} from "./pattern-matching.js";
import {showPicture} from "./pattern-picture.js";
import {PatternQuestions} from "./pattern-questions.js";
import {explain, sentence} from "./sentences.js";
import {number, t, word} from "./words.js";

/** @typedef {import("./table.js").Table} Table */
/** @typedef {import("./types.js").PatternLayer} PatternLayer */
/** @typedef {import("./types.js").PatternReport} PatternReport */

const ROLES = ["cut", "cutout", "draw", "notch", "drill", "grain", "skip"];
const ZONES = ["zone:1", "zone:2", "zone:3", "zone:4", "zone:5"];
const TYPING_MS = 400;

/** @param {string} role */
function roleText(role) {
    return role.startsWith("zone:") ? t("role_zone", role.slice(5)) : word(`role_${role}`);
}

/** @param {string} id */
function input(id) {
    return find(id, HTMLInputElement);
}

/**
 * A file is held as bytes, so that a change on the disk cannot slip in unseen.
 * @param {File} file
 */
async function held(file) {
    return new File([await file.arrayBuffer()], file.name);
}

class PatternDialog {
    /**
     * @param {Table} table
     * @param {File} pattern
     */
    constructor(table, pattern) {
        this.table = table;
        this.pattern = pattern;
        /** @type {File | null} */
        this.quantities = null;
        /** @type {Map<string, string>} */
        this.rules = new Map();
        /** @type {Set<string>} */
        this.listedLayers = new Set();
        /** @type {Map<string, HTMLInputElement>} */
        this.sizes = new Map();
        this.questions = new PatternQuestions(pattern.name, ({option}) => {
            if (option === "units") {
                find("pattern-unit", HTMLSelectElement).value = "";
            }
            this.changed(0);
        });
        this.matching = new PatternMatching();
        this.order = "";
        /** What is to be done with the order. */
        this.command = "load_order";
        this.changes = 0;
        this.reading = false;
        this.timer = 0;
    }

    async open() {
        const form = find("pattern-form", HTMLFormElement);
        const picker = input("table-file");
        form.reset();
        for (const id of ["pattern-layers", "pattern-sizes", "pattern-parts", "pattern-notes"]) {
            find(id, HTMLElement).replaceChildren();
        }
        showPicture(null);
        write("pattern-name", this.pattern.name);
        this.useTable(null);
        form.oninput = ({target}) => target instanceof HTMLSelectElement || target === picker ||
            this.changed(TYPING_MS);
        form.onchange = ({target}) => !(target instanceof HTMLSelectElement) || this.changed(0);
        // Enter in a field must not accept what has not been seen.
        form.onkeydown = (event) =>
            !(event.key === "Enter" && event.target instanceof HTMLInputElement);
        button("choose-table").onclick = () => (this.quantities ? this.useTable(null)
            : picker.click());
        picker.onchange = async () => {
            if (picker.files && picker.files[0]) {
                this.useTable(await held(picker.files[0]));
            }
            picker.value = "";
        };
        button("queue-pattern").hidden = this.table.queue.length === 0;
        button("queue-pattern").onclick = () => {
            this.command = this.isQueued() ? "amend_order" : "add_order";
        };
        const accepted = await showDialog("pattern-dialog");
        clearTimeout(this.timer);
        this.changes = NaN;
        return accepted && this.order ? new File([this.order], this.pattern.name) : null;
    }

    /** Whether an unfinished order of the same id is in the queue. */
    isQueued() {
        const id = this.order && (JSON.parse(this.order).id || "");
        return this.order !== "" &&
            this.table.queue.some((order) => order.id === id && order.remaining > 0);
    }

    /** @param {string} order Empty if none may be accepted. */
    offer(order) {
        this.order = order;
        button("accept-pattern").disabled = button("queue-pattern").disabled = order === "";
        write("queue-pattern", t(this.isQueued() ? "amendByPattern" : "queuePattern"));
    }

    /** @param {File | null} file */
    useTable(file) {
        this.quantities = file;
        write("choose-table", file ? t("removeTable", file.name) : t("chooseTable"));
        find("pattern-counts", HTMLFieldSetElement).hidden = file !== null;
        this.changed(0);
    }

    /** @param {number} delay */
    changed(delay) {
        ++this.changes;
        this.offer("");
        this.say(t("readingPattern"), "");
        clearTimeout(this.timer);
        this.timer = setTimeout(() => this.read(), delay);
    }

    /**
     * @param {string} text
     * @param {string} tone
     */
    say(text, tone) {
        find("pattern-outcome", HTMLElement).className = `note ${tone}`;
        write("pattern-outcome", text);
    }

    options() {
        const chosen = (/** @type {string} */ id) => find(id, HTMLSelectElement).value;
        const counted = [...this.sizes].filter(([, field]) => Number(field.value) > 0);
        const counts = this.sizes.size > 0 ? counted.map(([, field]) => field.value).join(",")
            : input("pattern-count").value;
        const answers = (/** @type {string} */ option) => this.questions.values(option);
        const options = {
            name: this.pattern.name,
            layers: [...answers("layer"), ...[...this.rules].map((rule) => rule.join("="))],
            units: chosen("pattern-unit") || answers("units").pop(),
            close_gaps: answers("close-gaps").pop(),
            encoding: answers("encoding").pop(),
            accept: answers("accept").join(",") || undefined,
            inner: chosen("pattern-inner"),
            gap: input("pattern-gap").value || undefined,
            margin: input("pattern-margin").value || undefined,
            ...this.matching.options(),
        };
        if (this.quantities) {
            return {...options, table: this.quantities.name, table_bytes: this.quantities.size,
                sizes: answers("sizes").pop()};
        }
        return {...options, [chosen("pattern-counted")]: counts || undefined,
            sizes: counted.map(([size]) => size.replace(",", ".")).join(",") ||
                answers("sizes").pop()};
    }

    /** One request at a time; an answer that a change has overtaken is not shown. */
    async read() {
        if (this.reading) {
            return;
        }
        const {changes, table} = this;
        const files = new Blob([this.pattern, this.quantities || ""]);
        const most = table.choices ? table.choices.most_bytes - 65536 : 0;
        const fault = this.pattern.size === 0 ? t("fileEmpty")
            : files.size > most ? t("fileTooLarge", Math.round(most / 2 ** 20)) : "";
        this.reading = true;
        const answer = fault ? {refusal: fault} : await table.link
            .ask("read_pattern", this.options(), files).catch((error) => ({refusal: error}));
        this.reading = false;
        if (changes === this.changes) {
            this.show(answer);
        } else if (!Number.isNaN(this.changes)) {
            await this.read();
        }
    }

    /**
     * @param {{warning_codes?: import("./types.js").Said[], refusal?: unknown, preview?: string,
     *     refusal_code?: import("./types.js").Said, report?: string, order?: string}} answer
     */
    show({warning_codes: warnings = [], refusal, refusal_code: said, preview, report, order = ""}) {
        /** @type {import("./pattern-questions.js").AskingPreview | null} */
        const picture = preview ? JSON.parse(preview) : null;
        /** @type {PatternReport | null} */
        const found = report ? JSON.parse(report) : null;
        showPicture(picture);
        (picture ? picture.layers : []).forEach((layer) => this.listLayer(layer));
        find("pattern-notes", HTMLElement).replaceChildren(
            ...this.questions.items(picture ? picture.questions : []),
            ...warnings.map((warning) => make("li", "", sentence(warning, this.pattern.name))));
        find("pattern-parts", HTMLElement).replaceChildren(...(found ? found.parts : []).map(
            (part) => make("tr", "", ...[part.id,
                `${number(part.width, 0)} × ${number(part.height, 0)}`,
                `${part.quantity} + ${part.mirrored_quantity}`].map((c) => make("td", "", c)))));
        if (found) {
            this.listSizes(found.sizes);
            this.matching.show(found.parts);
            this.say(t("patternRead", found.parts.length, warnings.length), "");
        } else {
            this.say(said ? sentence(said) : explain(refusal), "bad");
        }
        this.offer(order);
    }

    /**
     * A layer stays listed, so that its rule can be taken back.
     * @param {PatternLayer} layer
     */
    listLayer({name, role}) {
        if (this.listedLayers.has(name)) {
            return;
        }
        this.listedLayers.add(name);
        const guess = name.startsWith("@");
        const select = make("select", "", new Option(t("asRead", roleText(role)), ""),
            ...[...ROLES, ...(guess ? [] : ZONES)].map((to) => new Option(roleText(to), to)));
        select.name = name;
        select.onchange = () => (select.value ? this.rules.set(name, select.value)
            : this.rules.delete(name));
        const title = make("span", "", guess ? word(`guess_${name.slice(1)}`) : name);
        if (/^#[0-9a-f]{6}$/.test(name)) {
            title.style.borderLeft = `14px solid ${name}`;
            title.style.paddingLeft = "6px";
        }
        find("pattern-layers", HTMLElement).append(make("label", "field", title, select));
    }

    /** @param {string[]} sizes */
    listSizes(sizes) {
        for (const size of sizes.filter((name) => !this.sizes.has(name))) {
            const field = Object.assign(make("input", ""), {type: "number", min: 0, name: size});
            this.sizes.set(size, field);
            find("pattern-sizes", HTMLElement).append(
                make("label", "field", make("span", "", t("ofSize", size)), field));
        }
        find("all-sizes", HTMLElement).hidden = this.sizes.size > 0;
    }
}

/**
 * Lets the order dialog open pattern files.
 * @param {import("./order-dialog.js").OrderDialog} orders
 */
export function offerPatterns(orders) {
    const picker = input("pattern-file");
    button("open-pattern").onclick = () => picker.click();
    picker.onchange = async () => {
        const file = picker.files && picker.files[0] && await held(picker.files[0]);
        picker.value = "";
        const dialog = file && new PatternDialog(orders.table, file);
        const order = dialog && await dialog.open();
        if (dialog && order) {
            showDialog("order-dialog");
            await orders.sendFile(dialog.command, order);
        }
    };
}
