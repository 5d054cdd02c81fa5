// Drawing a defect or a quality zone that the camera missed, and erasing one's own.
import {distance, pathOf} from "./shapes.js";
import {Tool, cycled} from "./tool.js";
import {t} from "./words.js";

/** @typedef {import("./types.js").Point} Point */
/** @typedef {import("./types.js").Control} Control */

const SPOT_RADIUS = 10;
const SPOT_CORNERS = 16;
const PIXELS_BETWEEN_CORNERS = 3;
const MOST_CORNERS = 2000;
const QUALITIES = [1, 2, 3, 4, 5, 6];

export class DrawTool extends Tool {
    /**
     * @param {import("./tool.js").Host} host
     * @param {number | null} quality Null draws defects.
     */
    constructor(host, quality) {
        super(host);
        this.quality = quality;
        /** @type {Point[]} */
        this.corners = [];
        /** @type {Point | null} Stands in for the pointer when the keys draw. */
        this.cursor = null;
        this.selected = -1;
    }

    get unsettled() {
        return this.corners.length > 0;
    }

    /** @param {Point} at */
    grab(at) {
        this.cancel();
        this.corners = [at];
        return true;
    }

    /** @param {Point} to */
    drag(to) {
        const last = this.corners[this.corners.length - 1];
        if (last && distance(last, to) * this.stage.view.scale >= PIXELS_BETWEEN_CORNERS) {
            this.corners.push(to);
            if (this.corners.length > MOST_CORNERS) {
                this.corners = this.corners.filter((_corner, i) => i % 2 === 0);
            }
            this.stage.repaintMoving();
        }
    }

    release() {
        const {corners, quality} = this;
        if (corners.length === 0) {
            return;
        }
        const turn = 2 * Math.PI / SPOT_CORNERS;
        const outline = corners.length > 1 ? corners.map(({x, y}) => [x, y])
            : Array.from({length: SPOT_CORNERS}, (_, i) => [
                corners[0].x + SPOT_RADIUS * Math.cos(i * turn),
                corners[0].y + SPOT_RADIUS * Math.sin(i * turn)]);
        const {scene} = this.table;
        this.inTurn(async () => {
            if (scene?.job === this.table.scene?.job) {
                await this.edit("draw", {outline, quality});
            }
            this.corners = this.corners === corners ? [] : this.corners;
            this.host.refresh();
        });
    }

    /** @param {Point} at */
    tap(at) {
        const {shapes} = this.table;
        const hadSelection = this.selected >= 0;
        this.cancel();
        this.selected = shapes ? shapes.drawnAt(at, this.reach / 6, this.quality === null) : -1;
        if (this.selected < 0 && !hadSelection) {
            this.corners = [at];
            this.release();
        }
        this.host.refresh();
    }

    cancel() {
        this.corners = [];
        this.selected = -1;
        this.host.refresh();
    }

    /** @param {boolean} own */
    sceneChanged(own) {
        if (!own) {
            this.cancel();
        }
    }

    /** @param {Point} by */
    nudge(by) {
        const from = this.cursor || this.stage.view.centre;
        this.cursor = {x: from.x + by.x, y: from.y + by.y};
        this.stage.reveal(this.cursor);
        this.stage.repaintMoving();
        return true;
    }

    /** @param {number} by */
    cycle(by) {
        const {shapes} = this.table;
        this.selected = cycled(this.selected, by, shapes ? shapes.drawn.length : 0);
    }

    /** @param {string} action */
    key(action) {
        const drawn = this.selected;
        if (action === "corner" && this.cursor) {
            this.corners.push(this.cursor);
        } else if (action === "keep" && this.cursor) {
            this.corners = this.corners.length ? this.corners : [this.cursor];
            this.release();
        } else if (action === "remove" && drawn >= 0) {
            this.cancel();
            this.edit("erase", {drawn});
        }
    }

    /** @param {import("./painter.js").Painter} painter */
    paintMoving(painter) {
        const {shapes} = this.table;
        if (shapes && shapes.drawn[this.selected]) {
            painter.shape(shapes.drawn[this.selected].path, {stroke: "paper", width: 8});
            painter.shape(shapes.drawn[this.selected].path, {stroke: "ink", width: 4});
        }
        if (this.corners.length) {
            const path = pathOf([this.corners.flatMap(({x, y}) => [x, y])]);
            painter.shape(path, {fill: "drawn", alpha: 0.4, stroke: "drawn", width: 3});
        }
        if (this.cursor) {
            painter.crosshair(this.cursor, "drawn");
        }
    }

    /** @returns {Control[]} */
    controls() {
        const isDefect = this.quality === null;
        /** @type {Control[]} */
        const grades = (isDefect ? [] : QUALITIES).map((quality) => ({
            kind: "button", id: `grade-${quality}`, share: "third", text: String(quality),
            pressed: quality === this.quality, act: () => Object.assign(this, {quality}),
        }));
        return [
            {kind: "heading", text: t(isDefect ? "defectTitle" : "qualityTitle")},
            ...grades,
            {kind: "note", text: t(isDefect ? "defectHint" : "qualityHint")},
            {kind: "button", id: "erase", icon: "bin", text: t("erase"),
                disabled: this.selected < 0, act: () => this.key("remove")},
            {kind: "note", text: t("eraseHint")},
        ];
    }
}
