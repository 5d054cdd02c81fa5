// The report for a period, an order or a lot. The daemon names its figures.
import {dialogIsOpen, showDialog, showOutcome} from "./dialogs.js";
import {button, find, make} from "./dom.js";
import {dateIn} from "./fields.js";
import {printPaper, tableOf} from "./printout.js";
import {explain, warningsOf, wordsOf} from "./sentences.js";
import {Newest} from "./tool.js";
import {inRussian, moment, number, t} from "./words.js";

/** @typedef {{name: string} & Record<string, number | null>} Row */
/** @typedef {{key: string, label_code: import("./types.js").Said, decimals: number}} Figure */
/** @typedef {{figures: Figure[], rows: Row[], total: Row}} Report */

/** Side by side on the screen, and on paper. */
const COLUMNS = 5;

/** @param {Date} date As a field of local date and time holds it. */
function inField(date) {
    return new Date(date.getTime() - date.getTimezoneOffset() * 60000).toISOString().slice(0, 16);
}

/** @param {Report} report */
function tablesOf({figures, rows, total}) {
    const columns = rows.length > 1 ? [total, ...rows] : rows;
    return Array.from({length: Math.ceil(columns.length / COLUMNS)}, (_, block) => {
        const some = columns.slice(block * COLUMNS, (block + 1) * COLUMNS);
        return tableOf(["", ...some.map((row) => (row === total ? t("inAll") : row.name || "–"))],
            figures.map(({key, label_code: label, decimals}) => [wordsOf(label),
                ...some.map(({[key]: value}) =>
                    (value === null ? "–" : number(value, decimals)))]));
    });
}

export class ReportDialog {
    /** @param {import("./table.js").Table} table */
    constructor(table) {
        this.table = table;
        /** @type {Report | null} */
        this.report = null;
        this.asking = new Newest();
        this.period = find("report-period", HTMLSelectElement);
        this.from = find("report-from", HTMLInputElement);
        this.to = find("report-to", HTMLInputElement);
        this.by = find("report-by", HTMLSelectElement);
        this.only = find("report-only", HTMLSelectElement);
        find("report-form", HTMLFormElement).onchange = ({target}) => this.choose(target);
        button("report-csv").onclick = () => this.saveCsv();
        button("print-report").onclick = () => printPaper(this);
        document.addEventListener("spoken", () => this.list());
    }

    show() {
        showDialog("report-dialog");
        this.choose(this.period);
    }

    /** @param {EventTarget | null} field The one that has changed. */
    choose(field) {
        const {period, only} = this;
        if (field === this.from || field === this.to) {
            period.value = "chosen";
        } else if (field === period && period.value !== "chosen") {
            const first = new Date();
            first.setHours(0, 0, 0, 0);
            first.setDate(first.getDate() + 1 - Number(period.value));
            this.from.value = period.value ? inField(first) : "";
            this.to.value = "";
        }
        only.selectedIndex = field === only ? only.selectedIndex : 0;
        this.report = null;
        this.list();
        this.asking.run(() => this.fetch());
    }

    /** @param {object} more */
    ask(more = {}) {
        const {by, only} = this;
        const seconds = (/** @type {HTMLInputElement} */ field) =>
            (dateIn(field) ? new Date(field.value).getTime() / 1000 : null);
        return this.table.link.ask("report", {from: seconds(this.from), to: seconds(this.to),
            by: by.value, [by.value]: only.selectedIndex > 0 ? only.value : null, ...more});
    }

    async fetch() {
        try {
            const whole = this.only.selectedIndex < 1;
            const answer = await this.ask();
            if (whole) {
                const names = new Set(answer.rows.map((/** @type {Row} */ {name}) => name));
                this.only.replaceChildren(this.only.options[0],
                    ...[...names].map((name) => new Option(name || "–", name)));
            }
            this.report = answer;
            showOutcome("report-outcome", "", "good", warningsOf(answer));
        } catch (error) {
            this.report = null;
            showOutcome("report-outcome", explain(error), "bad");
        }
        this.list();
    }

    /** The page's language says which Excel it is for. */
    async saveCsv() {
        try {
            const {csv} = await this.ask({csv: inRussian() ? "ru" : "en"});
            const href = URL.createObjectURL(new Blob([csv], {type: "text/csv"}));
            const download = `report-${inField(new Date()).slice(0, 10)}.csv`;
            Object.assign(make("a", ""), {href, download}).click();
            URL.revokeObjectURL(href);
        } catch (error) {
            showOutcome("report-outcome", explain(error), "bad");
        }
    }

    paper() {
        if (!dialogIsOpen("#report-dialog")) {
            return null;
        }
        const [from, to] = [this.from.value, this.to.value || inField(new Date())].map(moment);
        return [make("h1", "", from ? t("reportFromTo", from, to) : t("reportUpTo", to)),
            make("div", "report", ...this.report ? tablesOf(this.report) : [])];
    }

    list() {
        const {report} = this;
        const empty = report === null || report.rows.length === 0;
        find("report-tables", HTMLElement).replaceChildren(...report && !empty ? tablesOf(report)
            : [make("p", "note", report ? t("nothingCut") : "")]);
        button("report-csv").disabled = button("print-report").disabled = empty;
    }
}
