// The dialog that makes an order of a pattern file. Each change has the file read again, and only
// what is on the screen can be accepted.
import {showDialog} from "./dialogs.js";
import {button, find, make, write} from "./dom.js";
import {numberField, numberIn} from "./fields.js";
import {PatternLayers} from "./pattern-layers.js";
import {PatternMatching} from "./pattern-matching.js";
import {PatternMemory} from "./pattern-memory.js";
import {PatternParts} from "./pattern-parts.js";
import {showPicture} from "./pattern-picture.js";
import {PatternQuestions} from "./pattern-questions.js";
import {explain, sentence} from "./sentences.js";
import {number, t} from "./words.js";

/** @typedef {import("./table.js").Table} Table */
/**
 * @typedef {import("./types.js").PatternReport &
 *     {rules: import("./pattern-parts.js").PartRule[]}} PatternReport
 */
/**
 * @typedef {{warning_codes?: import("./types.js").Said[], refusal?: unknown, preview?: string,
 *     refusal_code?: import("./types.js").Said, report?: string, order?: string}} Answer
 */

const TYPING_MS = 400;
/** The fields that are kept with the file, and with each of its materials. */
const READING_FIELDS = ["pattern-unit", "pattern-inner", "pattern-foot"];
const STYLE_FIELDS = ["pattern-counted", "pattern-gap", "pattern-margin", "pattern-article",
    "pattern-thickness", "pattern-norm"];

/** @param {string} id */
function input(id) {
    return find(id, HTMLInputElement);
}

/** @param {string} id Of an input or a select. */
function field(id) {
    const found = find(id, HTMLElement);
    return found instanceof HTMLSelectElement ? found : input(id);
}

/** @param {string[]} ids */
function valuesOf(ids) {
    return Object.fromEntries(ids.map((id) => [id, field(id).value]));
}

/**
 * Those that have no value here get their first one.
 * @param {string[]} ids
 * @param {Record<string, string>} values
 */
function fill(ids, values) {
    for (const one of ids.map(field)) {
        one.value = values[one.id] ??
            (one instanceof HTMLSelectElement ? one.options[0].value : "");
    }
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
        this.memory = new PatternMemory(table.link, pattern);
        /** @type {File | null} */
        this.quantities = null;
        /** @type {Map<string, HTMLInputElement>} */
        this.sizes = new Map();
        this.questions = new PatternQuestions(pattern.name, (answer) => this.answered(answer));
        this.layers = new PatternLayers();
        this.matching = new PatternMatching();
        this.parts = new PatternParts((name) => this.matching.drop(name));
        this.material = "";
        /** @type {Answer} The one that is shown. */
        this.answer = {};
        this.order = "";
        /** What is to be done with the order. */
        this.command = "load_order";
        this.changes = 0;
        this.reading = false;
        this.timer = 0;
    }

    /** Takes over the dialog's elements, with what was kept of this file. */
    async prepare() {
        const form = find("pattern-form", HTMLFormElement);
        const picker = input("table-file");
        form.reset();
        for (const id of ["pattern-sizes", "pattern-parts", "pattern-notes", "pattern-material"]) {
            find(id, HTMLElement).replaceChildren();
        }
        this.listMaterials([]);
        showPicture(null);
        write("pattern-name", this.pattern.name);

        form.oninput = ({target}) => target instanceof HTMLSelectElement || target === picker ||
            this.changed(TYPING_MS);
        form.onchange = ({target}) => !(target instanceof HTMLSelectElement) || this.changed(0);
        // Enter in a field must not accept what has not been seen.
        form.onkeydown = (event) =>
            !(event.key === "Enter" && event.target instanceof HTMLInputElement);
        field("pattern-material").onchange = () =>
            this.useMaterial(field("pattern-material").value);
        button("choose-table").onclick = () => (this.quantities ? this.useTable(null)
            : picker.click());
        picker.onchange = async () => {
            if (picker.files && picker.files[0]) {
                this.useTable(await held(picker.files[0]));
            }
            picker.value = "";
        };
        button("forget-pattern").onclick = () => this.forget();
        button("accept-pattern").onclick = () => {
            this.command = "load_order";
        };
        button("queue-pattern").onclick = () => {
            this.command = this.isQueued() ? "amend_order" : "add_order";
        };

        // The reading that follows says what is wrong with the link or the name.
        await this.memory.load().catch(() => {});
        this.restoreReading();
        this.restoreStyle();
        this.useTable(null);
        this.listArticles();
    }

    /** Resolves with the order if it is accepted. All that was entered stays for another try. */
    async open() {
        button("queue-pattern").hidden = this.table.queue.length === 0;
        const accepted = await showDialog("pattern-dialog");
        return accepted && this.order ? new File([this.order], this.pattern.name) : null;
    }

    /** Another file takes the dialog. */
    abandon() {
        clearTimeout(this.timer);
        this.changes = NaN;
    }

    restoreReading() {
        const {fields, layers, answers} =
            this.memory.reading || {fields: {}, layers: [], answers: []};
        fill(READING_FIELDS, fields);
        this.layers = new PatternLayers();
        this.layers.rules = new Map(layers);
        this.questions.given = answers;
    }

    restoreStyle() {
        const {fields, without, rules} =
            this.memory.styles.get(this.material) || {fields: {}, without: [], rules: []};
        fill([...STYLE_FIELDS, "pattern-same-hide"], fields);
        this.matching = new PatternMatching();
        this.parts = new PatternParts((name) => this.matching.drop(name));
        this.parts.restore(without, rules);
        find("pattern-kept", HTMLElement).hidden =
            !this.memory.reading && !this.memory.styles.has(this.material);
    }

    keep() {
        /** @type {PatternReport} */
        const {rules} = JSON.parse(this.answer.report || "{}");
        const reading = {fields: valuesOf(READING_FIELDS), layers: [...this.layers.rules],
            answers: this.questions.ofPattern()};
        return this.memory.keep(reading, this.material, {
            fields: valuesOf(STYLE_FIELDS),
            without: this.parts.options().without,
            rules: rules.filter(({rule}) => rule !== "mate-within").concat(this.matching.rules()),
        });
    }

    async forget() {
        const forgotten = this.memory.forget(this.material);
        this.restoreReading();
        this.restoreStyle();
        this.changed(0);
        await forgotten.catch((error) => this.say(explain(error), "bad"));
    }

    /** @param {import("./pattern-questions.js").Answer} answer */
    answered({option, value}) {
        if (option === "units") {
            field("pattern-unit").value = "";
        } else if (option === "material") {
            this.questions.given.pop();
            this.listMaterials([value]);
            this.useMaterial(value);
        }
        this.changed(0);
    }

    /** @param {string} material */
    useMaterial(material) {
        const typed = valuesOf(STYLE_FIELDS);
        const isFirst = this.material === "" && !this.memory.styles.has(material);
        this.material = field("pattern-material").value = material;
        this.restoreStyle();
        if (isFirst) {
            fill(STYLE_FIELDS, typed);
        }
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
        this.questions.given = this.questions.ofPattern();
        this.nameTable();
        find("pattern-counts", HTMLFieldSetElement).hidden = file !== null;
        this.changed(0);
    }

    nameTable() {
        const file = this.quantities;
        write("choose-table", file ? t("removeTable", file.name) : t("chooseTable"));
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

    /** Throws an Error that names a field which cannot be read. */
    options() {
        const text = (/** @type {string} */ id) => field(id).value.trim() || undefined;
        const figure = (/** @type {string} */ id) => numberIn(input(id), {least: 0})?.toString();
        const answers = (/** @type {string} */ option) => this.questions.values(option);
        const options = {
            name: this.pattern.name,
            layers: [...answers("layer"), ...[...this.layers.rules].map((rule) => rule.join("="))],
            units: text("pattern-unit") || answers("units").pop(),
            close_gaps: answers("close-gaps").pop(),
            encoding: answers("encoding").pop(),
            accept: answers("accept").join(",") || undefined,
            sizes: answers("sizes").pop(),
            material: this.material || undefined,
            inner: text("pattern-inner"),
            drawn_foot: text("pattern-foot"),
            gap: figure("pattern-gap"),
            margin: figure("pattern-margin"),
            order_id: text("pattern-id"),
            article: text("pattern-article"),
            thickness: text("pattern-thickness"),
            colour: text("pattern-colour"),
            norm: figure("pattern-norm"),
            ...this.matching.options(),
            ...this.parts.options(),
        };
        return this.quantities ? {...options, table: this.quantities.name,
            table_bytes: this.quantities.size, sheet: answers("sheet").pop(),
            rows: answers("rows").pop()} : {...options, ...this.counts(options.sizes)};
    }

    /** @param {string | undefined} sample The size that the operator has called the sample. */
    counts(sample) {
        const count = (/** @type {HTMLInputElement} */ one) =>
            numberIn(one, {least: 0, whole: true});
        const counted = [...this.sizes].filter(([, one]) => count(one));
        const counts = this.sizes.size > 0 ? counted.map(([, one]) => count(one)).join(",")
            : count(input("pattern-count"))?.toString();
        return {[field("pattern-counted").value]: counts || undefined,
            sizes: counted.map(([size]) => size.replace(",", ".")).join(",") || sample};
    }

    /** @returns {Promise<Answer>} */
    async ask() {
        if (this.pattern.size === 0) {
            throw new Error(t("fileEmpty"));
        }
        return this.table.link.ask("read_pattern", this.options(),
            new Blob([this.pattern, this.quantities || ""]));
    }

    /** One request at a time; an answer that a change has overtaken is not shown. */
    async read() {
        if (this.reading) {
            return;
        }
        const {changes} = this;
        this.reading = true;
        const answer = await this.ask().catch((error) => ({refusal: error}));
        this.reading = false;
        if (changes === this.changes) {
            this.show(answer);
        } else if (!Number.isNaN(this.changes)) {
            await this.read();
        }
    }

    /** @param {Answer} answer */
    show(answer) {
        const {warning_codes: warnings = [], refusal, refusal_code: said, preview, report} = answer;
        /** @type {import("./pattern-questions.js").AskingPreview | null} */
        const picture = preview ? JSON.parse(preview) : null;
        /** @type {PatternReport | null} */
        const found = report ? JSON.parse(report) : null;
        this.answer = answer;
        showPicture(picture);
        this.layers.show(picture ? picture.layers : []);
        this.listMaterials(picture && picture.materials.length > 1 ? picture.materials : []);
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
            this.parts.show(found.parts.map(({name}) => name), found.rules);
            input("pattern-id").placeholder = JSON.parse(answer.order || "{}").id;
            this.say(t("patternRead", found.parts.length, warnings.length), "");
        } else {
            this.say(said ? sentence(said) : explain(refusal), "bad");
        }
        this.offer(answer.order || "");
    }

    /** In the language that is now spoken. */
    reword() {
        this.nameTable();
        this.layers.reword();
        this.parts.reword();
        for (const [size, one] of this.sizes) {
            write(one.previousElementSibling || "", t("ofSize", size));
        }
        this.changed(0);
    }

    /** @param {string[]} names They are added to those that are listed. */
    listMaterials(names) {
        const select = find("pattern-material", HTMLSelectElement);
        const listed = [...select.options].map(({value}) => value);
        select.append(...["", ...names].filter((name) => !listed.includes(name))
            .map((name) => new Option(name || "–", name)));
        find("pattern-materials", HTMLElement).hidden = select.options.length < 2;
    }

    /** The articles in stock are offered, and any other may be typed. */
    async listArticles() {
        /** @type {{hides: {article?: string}[]}} */
        const {hides} = await this.table.link.ask("stock_list").catch(() => ({hides: []}));
        find("pattern-articles", HTMLElement).replaceChildren(
            ...[...new Set(hides.map(({article}) => article))].filter(Boolean)
                .map((article) => new Option(article)));
    }

    /** @param {string[]} sizes */
    listSizes(sizes) {
        for (const size of sizes.filter((name) => !this.sizes.has(name))) {
            const one = numberField({name: size, inputMode: "numeric"});
            this.sizes.set(size, one);
            find("pattern-sizes", HTMLElement).append(
                make("label", "field", make("span", "", t("ofSize", size)), one));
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
    /** @type {PatternDialog | null} */
    let latest = null;

    /** @param {PatternDialog} dialog */
    async function submit(dialog) {
        for (let order; (order = await dialog.open());) {
            const kept = dialog.keep().then(() => "", explain);
            showDialog("order-dialog");
            const refusal = await orders.sendFile(dialog.command, order) || await kept;
            dialog.offer(dialog.order);
            if (!refusal || dialog !== latest) {
                return;
            }
            dialog.say(refusal, "bad");
        }
    }

    function reword() {
        write("reopen-pattern", latest ? t("backToPattern", latest.pattern.name) : "");
        button("reopen-pattern").hidden = !latest;
    }

    document.addEventListener("spoken", () => {
        latest?.reword();
        reword();
    });
    button("open-pattern").onclick = () => picker.click();
    button("reopen-pattern").onclick = () => latest && submit(latest);
    picker.onchange = async () => {
        const file = picker.files && picker.files[0] && await held(picker.files[0]);
        picker.value = "";
        if (file) {
            latest?.abandon();
            const dialog = latest = new PatternDialog(orders.table, file);
            reword();
            await dialog.prepare();
            await submit(dialog);
        }
    };
}
