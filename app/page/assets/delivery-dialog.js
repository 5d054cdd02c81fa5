// Leather as it is bought: scans and the supplier's list go into the stock, and the stated areas
// are shown against the measured ones.
import {showDialog, showOutcome} from "./dialogs.js";
import {button, find, make} from "./dom.js";
import {explain, Refusal, sentence} from "./sentences.js";
import {stockCsv} from "./stock-csv.js";
import {number, t} from "./words.js";

/** @typedef {import("./stock-csv.js").ListedHide} ListedHide */
/** @typedef {{file: string, hide: {id: string | number, color?: string}}} Scan */

const MOST_ROWS = 500;

/**
 * @param {string} title
 * @param {string} detail
 * @param {ListedHide[]} hides Only those that have both areas are added up.
 */
function areaRow(title, detail, hides) {
    const both = hides.filter((hide) => hide.stated_area && hide.measured_area);
    const stated = both.reduce((sum, hide) => sum + (hide.stated_area || 0) / 1e4, 0);
    const measured = both.reduce((sum, hide) => sum + (hide.measured_area || 0) / 1e4, 0);
    const figures = both.length === 0 ? ["", "", "", ""]
        : [stated, measured, measured - stated, 100 * (measured - stated) / stated]
            .map((figure) => number(figure, 1));
    return make("tr", "", ...[title, detail, ...figures].map((cell) => make("td", "", cell)));
}

/**
 * A scan without an id goes by its file's name.
 * @param {File} file
 * @returns {Promise<Scan>}
 */
async function scanIn(file) {
    try {
        const hide = JSON.parse(await file.text());
        return {file: file.name, hide: {...hide, id: hide.id || file.name.replace(/\.json$/i, "")}};
    } catch {
        throw new Error(t("notAScan", file.name));
    }
}

export class DeliveryDialog {
    /** @param {import("./link.js").Link} link */
    constructor(link) {
        this.link = link;
        /** @type {ListedHide[]} */
        this.hides = [];
        /** @type {File[]} Those that were refused, for another try with other choices. */
        this.files = [];
        const picker = find("delivery-files", HTMLInputElement);
        button("open-delivery").onclick = () => {
            showOutcome("delivery-outcome", "");
            showDialog("delivery-dialog");
            this.list();
        };
        button("choose-delivery").onclick = () => picker.click();
        picker.onchange = () => {
            this.files = [...picker.files || []];
            picker.value = "";
            this.take();
        };
        button("retry-delivery").onclick = () => this.take();
        button("export-stock").onclick = () => {
            const href = URL.createObjectURL(new Blob([stockCsv(this.hides)], {type: "text/csv"}));
            Object.assign(make("a", ""), {href, download: "stock.csv"}).click();
            URL.revokeObjectURL(href);
        };
        document.addEventListener("spoken", () => this.show());
    }

    async list() {
        await this.link.ask("stock_list").then(({hides}) => (this.hides = hides),
            (error) => showOutcome("delivery-outcome", explain(error), "bad"));
        this.show();
    }

    show() {
        /** @type {Map<string, ListedHide[]>} */
        const lots = new Map();
        for (const hide of this.hides) {
            const key = hide.lot.trim().toLowerCase();
            lots.set(key, lots.get(key) || []).get(key)?.push(hide);
        }
        find("delivery-lots", HTMLElement).replaceChildren(...[...lots.values()].map((hides) =>
            areaRow(hides[0].lot ? t("lotOf", hides[0].lot) : "–", t("hidesOfLot", hides.length),
                hides)));
        find("delivery-hides", HTMLElement).replaceChildren(...this.hides.slice(-MOST_ROWS).map(
            (hide) => areaRow(hide.id, [hide.article, hide.colour, hide.lot, hide.grade,
                hide.thickness && [...new Set(hide.thickness)].map((mm) => number(mm, 1)).join("–"),
            ].filter(Boolean).join(", "), [hide])));
    }

    /** All of the files enter the stock, or none does. */
    async take() {
        const isScan = (/** @type {File} */ file) => /\.json$/i.test(file.name);
        const lists = this.files.filter((file) => !isScan(file));
        /** @type {string[]} */
        const warnings = [];
        button("choose-delivery").disabled = button("retry-delivery").hidden = true;
        showOutcome("delivery-outcome", t("takingDelivery"));
        try {
            if (lists.length > 1) {
                throw new Error(t("oneListOnly"));
            }
            const scans = await Promise.all(this.files.filter(isScan).map(scanIn));
            const outcome = scans.length > 0 ? await this.add(scans, lists[0], warnings)
                : await this.describe(lists[0], warnings);
            showOutcome("delivery-outcome", outcome, "good", warnings);
        } catch (error) {
            showOutcome("delivery-outcome", `${t("nothingTaken")} ${explain(error)}`, "bad");
            button("retry-delivery").hidden = false;
        }
        button("choose-delivery").disabled = false;
        await this.list();
    }

    /**
     * What the list says of these hides.
     * @param {File} list
     * @param {object[]} hides
     * @param {string[]} warnings
     * @returns {Promise<{id: string}[]>}
     */
    async read(list, hides, warnings) {
        const chosen = (/** @type {string} */ id) => find(id, HTMLSelectElement).value || undefined;
        const ours = new Blob([JSON.stringify({hides})]);
        const answer = await this.link.ask("read_pattern", {delivery: true, name: list.name,
            table: "hides.json", table_bytes: ours.size, area_unit: chosen("delivery-area-unit"),
            price_per: chosen("delivery-price-per"),
            sheet: find("delivery-sheet", HTMLInputElement).value || undefined,
        }, new Blob([list, ours]));
        if (answer.refusal) {
            throw new Refusal({error: answer.refusal, error_code: answer.refusal_code});
        }
        warnings.push(...(answer.warning_codes || []).map(
            (/** @type {import("./types.js").Said} */ said) => sentence(said)));
        return JSON.parse(answer.order).hides;
    }

    /**
     * @param {File} list
     * @param {string[]} warnings
     */
    async describe(list, warnings) {
        await this.list();
        const hides = await this.read(list, this.hides.filter(({remnant}) => !remnant), warnings);
        await this.link.ask("stock_describe", {hides});
        return t("hidesDescribed", hides.length);
    }

    /**
     * @param {Scan[]} scans
     * @param {File | undefined} list
     * @param {string[]} warnings
     */
    async add(scans, list, warnings) {
        const labels = scans.map(({hide}) => Object.fromEntries(
            Object.entries(hide).filter(([key, value]) => key === "thickness" ||
                typeof value !== "object")));
        const listed = list ? await this.read(list, labels, warnings) : [];
        const batch = 1 + Math.floor(Math.random() * 1e9);
        try {
            for (const {file, hide} of scans) {
                const said = listed.find(({id}) => id === String(hide.id));
                if (list && !said) {
                    throw new Error(t("hideUnlisted", hide.id, list.name));
                }
                const answer = await this.link.ask("stock_add", {batch,
                    hide: said ? {...hide, color: undefined, ...said} : hide}).catch((error) => {
                    throw new Error(`${file}: ${explain(error)}`);
                });
                warnings.push(...(answer.warning_codes || []).map(
                    (/** @type {import("./types.js").Said} */ one) => `${file}: ${sentence(one)}`));
            }
            await this.link.ask("stock_commit", {batch, count: scans.length});
        } catch (error) {
            await this.link.ask("stock_discard", {batch}).catch(() => {});
            throw error;
        }
        return t("hidesAdded", scans.length);
    }
}
