// Two canvases: the hide with its parts, and above it what moves. Dragging repaints only that.
import {find} from "./dom.js";
import {Painter} from "./painter.js";
import {Viewport} from "./viewport.js";

/**
 * @typedef {object} Picture
 * @property {() => import("./types.js").Box | null} extent
 * @property {(painter: Painter) => void} paintStill
 * @property {(painter: Painter) => void} paintMoving
 */

export class Stage {
    /** @param {() => Picture} picture */
    constructor(picture) {
        this.picture = picture;
        this.view = new Viewport();
        this.canvas = find("moving", HTMLCanvasElement);
        this.still = new Painter(find("still", HTMLCanvasElement), this.view);
        this.moving = new Painter(this.canvas, this.view);
        this.frameAsked = false;
        this.stillStale = true;
        /** Until the operator zooms or pans, the picture follows the window's size. */
        this.fitted = true;
        new ResizeObserver(() => this.resize()).observe(this.canvas);
    }

    resize() {
        this.view.width = this.canvas.clientWidth;
        this.view.height = this.canvas.clientHeight;
        if (this.fitted) {
            this.fit();
        }
        this.repaint();
    }

    fit() {
        const extent = this.picture().extent();
        if (extent) {
            this.view.fit(extent);
        }
        this.fitted = true;
        this.repaint();
    }

    /** @type {Viewport["move"]} */
    move(from, to, factor) {
        this.view.move(from, to, factor);
        this.fitted = false;
        this.repaint();
    }

    /** @param {number} factor */
    zoom(factor) {
        const middle = {x: this.view.width / 2, y: this.view.height / 2};
        this.move(middle, middle, factor);
    }

    /** @param {import("./types.js").Point} point */
    reveal(point) {
        if (!this.view.shows(point, 0)) {
            this.move(this.view.toScreen(point), this.view.toScreen(this.view.centre), 1);
        }
    }

    repaint() {
        this.stillStale = true;
        this.repaintMoving();
    }

    repaintMoving() {
        if (!this.frameAsked) {
            this.frameAsked = true;
            requestAnimationFrame(() => this.paint());
        }
    }

    paint() {
        this.frameAsked = false;
        if (this.stillStale) {
            this.stillStale = false;
            this.still.clear();
            this.picture().paintStill(this.still);
        }
        this.moving.clear();
        this.picture().paintMoving(this.moving);
    }
}
