// The stock as the table that `arkctl stock export` writes.

/**
 * Areas without a unit in their name are in square millimetres.
 * @typedef {{id: string, lot: string, colour: string, price: number | null, article?: string,
 *     grade?: string, thickness?: number[], stated_area?: number, measured_area?: number,
 *     area_dm2: number, remnant: boolean, missing: boolean, added: string}} ListedHide
 */

const HEADINGS = "hide,article,colour,lot,grade,thickness_mm,stated_area_dm2,measured_dm2," +
    "usable_dm2,price_per_hide,remnant,missing,added";

/** @param {string} words Behind an apostrophe where a spreadsheet could run them as a formula. */
function text(words = "") {
    return `"${words.replace(/(^|;)([ "]*)(?=[=+@-])/g, "$1$2'").replace(/"/g, "\"\"")}"`;
}

/**
 * @param {number | null | undefined} value
 * @param {number} unit
 */
function figure(value, unit) {
    return typeof value === "number" ? (value / unit).toFixed(2) : "";
}

/** @param {ListedHide[]} hides */
export function stockCsv(hides) {
    const rows = hides.map((hide) => [
        ...[hide.id, hide.article, hide.colour, hide.lot, hide.grade].map((words) => text(words)),
        [...new Set(hide.thickness)].join("-"), figure(hide.stated_area, 1e4),
        figure(hide.measured_area, 1e4), figure(hide.area_dm2, 1), figure(hide.price, 1),
        hide.remnant ? "yes" : "no", hide.missing ? "yes" : "no", hide.added].join(","));
    return [HEADINGS, ...rows, ""].join("\r\n");
}
