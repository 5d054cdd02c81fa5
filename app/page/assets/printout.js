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

/** @param {{paper: () => Node[] | null}[]} sources The first that has a paper gives it. */
export function offerPrinting(sources) {
    const fill = () => {
        for (const source of sources) {
            const paper = source.paper();
            if (paper) {
                find("printout", HTMLElement).replaceChildren(...paper);
                return;
            }
        }
    };
    addEventListener("beforeprint", fill);
    matchMedia("print").addEventListener("change", ({matches}) => matches && fill());
}
