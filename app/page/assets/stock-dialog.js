// The hides to fetch from the stock, and the question which hide lies on the table.
import {button, find, make, write} from "./dom.js";
import {explain, Refusal, sentence} from "./sentences.js";
import {boxOf, pathOf} from "./shapes.js";
import {Painter} from "./painter.js";
import {Viewport} from "./viewport.js";
import {number, t} from "./words.js";

/** @typedef {import("./types.js").StockHide} StockHide */

const MOST_CARDS = 24;

/**
 * @param {HTMLCanvasElement} canvas
 * @param {StockHide["sketch"]} sketch
 */
function paintSketch(canvas, {outline, defects}) {
    const view = Object.assign(new Viewport(), {width: 170, height: 140});
    view.fit(boxOf(outline));
    const painter = new Painter(canvas, view);
    painter.clear();
    painter.shape(pathOf([outline]), {fill: "leather", stroke: "leather-edge"});
    painter.shape(pathOf(defects), {fill: "defect", stroke: "defect"});
}

export class StockDialog {
    /** @param {import("./table.js").Table} table */
    constructor(table) {
        this.table = table;
        this.shown = "";
        button("plan-stock").onclick = () => this.send("stock_plan");
        button("not-from-stock").onclick = () => this.send("stock_identify", {none: true});
    }

    /**
     * @param {string} command
     * @param {object} members
     */
    async send(command, members = {}) {
        write("stock-error", "");
        await this.table.link.ask(command, members).catch(async (error) => {
            write("stock-error", explain(error));
            if (error instanceof Refusal && error.code === "stock_which_colour") {
                await this.offerColours();
            }
        });
    }

    async offerColours() {
        /** @type {{hides: StockHide[]}} */
        const {hides} = await this.table.link.ask("stock_list", {});
        const choices = [...new Set(hides.map((hide) => hide.colour))].map((colour) => {
            const choice = make("button", "", colour || "\"\"");
            choice.type = "button";
            choice.onclick = () => this.send("stock_plan", {colour});
            return choice;
        });
        find("stock-error", HTMLElement).append(" ", ...choices);
    }

    /**
     * @param {string} id
     * @param {string} title
     * @param {HTMLButtonElement} action
     */
    card(id, title, action) {
        const picture = make("canvas", "");
        const facts = make("p", "note");
        this.table.link.ask("stock_show", {id}).then((/** @type {StockHide} */ hide) => {
            paintSketch(picture, hide.sketch);
            write(facts, [hide.lot && t("lotOf", hide.lot), hide.colour, hide.remnant &&
                t("isRemnant"),
            t("areaOf", number(hide.area_dm2, 0))].filter(Boolean).join(", "));
        }).catch((error) => write(facts, explain(error)));
        return make("li", "", picture, make("b", "", title), facts, action);
    }

    /**
     * @param {string[]} ids
     * @param {boolean} asking Whether they are candidates, and not the plan.
     */
    showCards(ids, asking) {
        const cards = ids.slice(0, MOST_CARDS).map((id, turn) => {
            const action = make("button", asking ? "main" : "",
                t(asking ? "thisHide" : "cannotFind"));
            action.type = "button";
            action.onclick = () => this.send(asking ? "stock_identify" : "stock_missing", {id});
            return this.card(id, asking ? id : `${turn + 1}. ${id}`, action);
        });
        find("stock-hides", HTMLElement).replaceChildren(...cards);
    }

    /** @param {import("./types.js").StockPlan | null} plan */
    summary(plan) {
        if (!plan || plan.planning) {
            return t(plan ? "planning" : "noPlan");
        }
        return [
            plan.hides.length ? t("planFigures", plan.hides.length, number(plan.yield, 1))
                : t("planEmpty"),
            plan.hides.length && plan.cost !== null && t("planCost", number(plan.cost, 2)),
            plan.unplaced > 0 && t("planUnplaced", plan.unplaced), sentence(plan.failure_code),
            ...plan.warning_codes.map((said) => sentence(said)),
        ].filter(Boolean).join(" ");
    }

    /** Follows the status while the dialog is open. */
    refresh() {
        const {status, candidates} = this.table;
        if (!find("stock-dialog", HTMLDialogElement).open || !status) {
            this.shown = "";
            write("stock-error", "");
            return;
        }
        const plan = status.stock_plan;
        const asking = candidates.length > 0;
        const planned = plan ? plan.hides : [];
        const wanted = JSON.stringify([asking, asking ? candidates : planned]);
        write("stock-title", t(asking ? "whichHide" : "toFetch"));
        write("stock-summary", asking ? t("whichHideWhat") : this.summary(plan));
        button("not-from-stock").hidden = !asking;
        Object.assign(button("plan-stock"), {hidden: asking,
            disabled: !status.order || (plan !== null && plan.planning)});
        if (wanted !== this.shown) {
            this.shown = wanted;
            this.showCards(asking ? candidates : planned, asking);
        }
    }
}
