// Shows one group of parts at a time, here and on the projector, and prints the pick list.
import {find, make, write} from "./dom.js";
import {groupName} from "./labels.js";
import {Painter} from "./painter.js";
import {Picking} from "./picking.js";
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
        const {shapes, spots, grouping} = this.table;
        const {group} = this.picking;
        if (!shapes || !group) {
            super.paintStill(painter);
            return;
        }
        const shown = new Set(group.pieces);
        painter.leather(shapes);
        spots.forEach((spot, piece) => {
            if (shown.has(piece)) {
                painter.part(shapes, spot, this.table.stateOf(piece), grouping);
            } else {
                painter.shape(shapes.parts[spot.part].path, {stroke: "leather-edge"}, spot);
            }
        });
    }

    /** @param {import("./types.js").Point} at */
    tap(at) {
        const {shapes, spots, grouping} = this.table;
        const piece = shapes ? shapes.spotAt(spots, at) : -1;
        const group = this.picking.groups.findIndex(({pieces}) => pieces.includes(piece));
        this.attempt(() => this.picking.choose(grouping, group));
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
        picking.catchUp();
        /** @type {Control[]} */
        const choices = GROUPINGS.map((by) => ({
            kind: "button", id: `by-${by}`, share: "half", text: word(`by_${by}`),
            pressed: by === this.table.grouping,
            act: () => this.attempt(() => picking.choose(by, -1)),
        }));
        return [
            {kind: "heading", text: t("pickTitle")},
            ...choices,
            {kind: "button", id: "earlier", share: "half", icon: "earlier", text: t("earlier"),
                disabled: none, act: () => this.cycle(-1)},
            {kind: "button", id: "later", share: "half", icon: "later", text: t("later"),
                disabled: none, act: () => this.cycle(1)},
            {kind: "heading", id: "pick-group", text: group ? groupName(group) : t("allGroups")},
            {kind: "figure", id: "pick-count", text: t("toPick"),
                value: String(group ? group.count - group.rejected
                    : groups.reduce((sum, {count, rejected}) => sum + count - rejected, 0))},
            {kind: "note", text: group ? t("groupOf", picking.chosen + 1, groups.length)
                : t("pickHint")},
            {kind: "button", id: "print", text: t("printList"), disabled: none, act: () =>
                this.print()},
            {kind: "button", id: "projector", text: t("projector"),
                act: () => window.open("projector.html", "projector")},
        ];
    }

    /** On paper, each part bears the number of its group. */
    print() {
        const {list, groups} = this.picking;
        const {shapes, spots} = this.table;
        if (!list || !shapes) {
            return;
        }
        write("print-title", t("pickListOf", list.job, list.hide, list.order));
        find("print-groups", HTMLElement).replaceChildren(...groups.map((group, index) =>
            make("tr", "", ...[index + 1, groupName(group), (group.part && group.kit) || "",
                group.count - group.rejected, "☐"].map((cell) => make("td", "", String(cell))))));
        const {box} = shapes;
        const aspect = Math.min(1, (box.top - box.bottom) / (box.right - box.left));
        const view = Object.assign(new Viewport(),
            {width: PRINT_PIXELS, height: Math.round(PRINT_PIXELS * aspect)});
        view.fit(box);
        const painter = new Painter(find("print-picture", HTMLCanvasElement), view);
        painter.clear();
        painter.shape(shapes.outline, {stroke: "ink", width: 2});
        groups.forEach(({pieces}, index) => pieces.forEach((piece) => {
            painter.shape(shapes.parts[spots[piece].part].path, {stroke: "ink"}, spots[piece]);
            painter.label(shapes.insideOf(spots[piece]),
                this.table.stateOf(piece) === "rejected" ? "×" : String(index + 1), "ink");
        }));
        window.print();
    }
}
