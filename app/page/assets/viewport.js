// Which part of the table the canvas shows. The table's y points up, the screen's down.

/** @typedef {import("./types.js").Point} Point */

const PADDING = 18;
const LEAST_SCALE = 0.01;
const MOST_SCALE = 40;

export class Viewport {
    constructor() {
        this.width = 1;
        this.height = 1;
        this.centre = {x: 0, y: 0};
        /** Pixels to a millimetre. */
        this.scale = 1;
    }

    get matrix() {
        return new DOMMatrix().translate(this.width / 2, this.height / 2)
            .scale(this.scale, -this.scale).translate(-this.centre.x, -this.centre.y);
    }

    /** @param {Point} point */
    toScreen(point) {
        return {
            x: this.width / 2 + (point.x - this.centre.x) * this.scale,
            y: this.height / 2 - (point.y - this.centre.y) * this.scale,
        };
    }

    /** @param {Point} pixel */
    toTable(pixel) {
        return {
            x: this.centre.x + (pixel.x - this.width / 2) / this.scale,
            y: this.centre.y - (pixel.y - this.height / 2) / this.scale,
        };
    }

    /**
     * @param {Point} point
     * @param {number} radius
     */
    shows(point, radius) {
        return (Math.abs(point.x - this.centre.x) - radius) * this.scale < this.width / 2 &&
            (Math.abs(point.y - this.centre.y) - radius) * this.scale < this.height / 2;
    }

    /** @param {import("./types.js").Box} box */
    fit(box) {
        this.centre = {x: (box.left + box.right) / 2, y: (box.bottom + box.top) / 2};
        this.scale = Math.max(LEAST_SCALE, Math.min(MOST_SCALE,
            (this.width - 2 * PADDING) / (box.right - box.left),
            (this.height - 2 * PADDING) / (box.top - box.bottom)));
    }

    /**
     * Zooms about a pixel, and moves what was under it to another.
     * @param {Point} from
     * @param {Point} to
     * @param {number} factor
     */
    move(from, to, factor) {
        const held = this.toTable(from);
        this.scale = Math.max(LEAST_SCALE, Math.min(MOST_SCALE, this.scale * factor));
        const now = this.toTable(to);
        this.centre = {x: this.centre.x + held.x - now.x, y: this.centre.y + held.y - now.y};
    }
}
