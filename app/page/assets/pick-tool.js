// Shows one group of parts at a time, here and on the projector, and prints the pick list.
import {find, make} from "./dom.js";
import {groupName} from "./labels.js";
import {Painter} from "./painter.js";
import {Picking, toPick} from "./picking.js";
import {printPaper, tableOf} from "./printout.js";
import {Tool} from "./tool.js";
import {Viewport} from "./viewport.js";
import {t, word} from "./words.js";

/** @typedef {import("./types.js").Control} Control */

/** @type {import("./types.js").Grouping[]} */
const GROUPINGS = ["part", "size", "side", "kit", "pair"];
const PRINT_PIXELS = 900;

export class PickTool extends Tool {
    /** @param {import("./tool.js").Host} host */
    constructor(host) {
        super(host);
        this.picking = new Picking(this.table, () => {
            this.stage.repaint();
            host.refresh();
        });
    }

    get edits() {
        return false;
    }

    /** @param {Painter} painter */
    paintStill(painter) {
        const {shapes, grouping} = this.table;
        const {group, groups} = this.picking;
        if (!shapes || !group) {
            super.paintStill(painter);
            return;
        }
        this.paintLeather(painter, shapes);
        // The parts of an earlier job are defects of the remnant, and would show black.
        for (const {shapes: its, spot} of groups.flatMap(({parts}) => parts)) {
            painter.shape(its.parts[spot.part].path,
                {fill: "leather", stroke: "leather-edge"}, spot);
        }
        group.parts.forEach((part) => painter.part(part.shapes, part.spot, part.state, grouping));
    }

    /** @param {import("./types.js").Point} at */
    tap(at) {
        const group = this.picking.groups.findIndex(({parts}) =>
            parts.some(({shapes, spot}) => shapes.covers(spot, at)));
        this.attempt(() => this.picking.choose(this.table.grouping, group));
    }

    /** @param {number} by */
    cycle(by) {
        this.attempt(() => this.picking.step(by));
    }

    /** @returns {Control[]} */
    controls() {
        const {picking} = this;
        const {group, groups} = picking;
        const none = groups.length === 0;
        /** @type {Control[]} */
        const choices = GROUPINGS.map((by) => ({
            kind: "button", id: `by-${by}`, share: "half", text: word(`by_${by}`),
            pressed: by === this.table.grouping,
            act: () => this.attempt(() => picking.choose(by, -1)),
        }));
        return [
            {kind: "heading", text: t("pickTitle")},
            {kind: "button", id: "print", share: "half", text: t("print"), disabled: none,
                act: () => printPaper(this)},
            {kind: "button", id: "projector", share: "half", text: t("projector"),
                act: () => window.open("projector.html", "projector")},
            ...choices,
            {kind: "figure", id: "pick-count", text: t("toPick"),
                value: toPick(group ? group.parts : groups.flatMap(({parts}) => parts))},
            {kind: "button", id: "earlier", share: "half", icon: "earlier", text: t("earlier"),
                disabled: none, act: () => this.cycle(-1)},
            {kind: "button", id: "later", share: "half", icon: "later", text: t("later"),
                disabled: none, act: () => this.cycle(1)},
            {kind: "heading", id: "pick-group", text: group ? groupName(group) : t("allGroups")},
            {kind: "note", text: group ? t("groupOf", picking.chosen + 1, groups.length)
                : t("pickHint")},
        ];
    }

    /** The pick list. On its picture, each part bears the number of its group. */
    paper() {
        const {list: {value: list}, groups} = this.picking;
        const {shapes, box, others, grouping} = this.table;
        if (!list || !shapes || !box) {
            return [make("p", "", t("pickListWaits"))];
        }
        const picture = make("canvas", "");
        find("printout", HTMLElement).append(picture); // for the colours of the style sheet
        const aspect = Math.min(1, (box.top - box.bottom) / (box.right - box.left));
        const view = Object.assign(new Viewport(),
            {width: PRINT_PIXELS, height: Math.round(PRINT_PIXELS * aspect)});
        view.fit(box);
        const painter = new Painter(picture, view);
        painter.clear();
        for (const {outline} of [...others.skins, shapes]) {
            painter.shape(outline, {stroke: "ink", width: 2});
        }
        groups.forEach(({parts}, index) => parts.forEach(({shapes: its, spot, state}) => {
            painter.shape(its.parts[spot.part].path, {stroke: "ink"}, spot);
            painter.label(its.insideOf(spot), state === "rejected" ? "×" : `${index + 1}`, "ink");
        }));
        const kits = groups.some(({part, kit}) => part && kit);
        const table = tableOf(
            [t("groupNumber"), word(`by_${grouping}`), ...kits ? [t("by_kit")] : [], t("toPick"),
                t("picked")],
            groups.map((group, index) => [index + 1, groupName(group),
                ...kits ? [(group.part && group.kit) || ""] : [], toPick(group.parts), "☐"]));
        table.tBodies[0].id = "print-groups";
        return [make("h1", "", t("pickListOf", list.job, list.hide, list.order)), picture, table];
    }
}
