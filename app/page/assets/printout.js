// What the browser prints, whether by our button or by its own menu.
import {find, make} from "./dom.js";

/**
 * @param {(string | number)[]} headings
 * @param {(string | number)[][]} rows
 */
export function tableOf(headings, rows) {
    const line = (/** @type {"th" | "td"} */ tag, /** @type {(string | number)[]} */ cells) =>
        make("tr", "", ...cells.map((cell) => make(tag, "", String(cell))));
    return make("table", "", make("thead", "", line("th", headings)),
        make("tbody", "", ...rows.map((cells) => line("td", cells))));
}

/** @typedef {{paper: () => Node[] | null}} Source It has no paper while it is not on the screen. */

/** @param {Source} source */
function fill(source) {
    const paper = source.paper();
    find("printout", HTMLElement).replaceChildren(...paper || []);
    return paper !== null;
}

/** @param {Source} source */
export function printPaper(source) {
    fill(source);
    window.print();
}

/** @param {Source[]} sources The browser's own Print takes the first that has a paper. */
export function offerPrinting(sources) {
    addEventListener("beforeprint", () => sources.some(fill));
    matchMedia("print").addEventListener("change", ({matches}) => matches && sources.some(fill));
}
