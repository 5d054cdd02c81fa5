// Mouse, pen and fingers on the canvas. A drag goes to the tool if it wants it, and else pans.
import {distance} from "./shapes.js";

/** @typedef {import("./types.js").Point} Point */

/** Pixels that a tap may wander. */
const TAP_SLACK = 5;

export class Gestures {
    /**
     * @param {import("./stage.js").Stage} stage
     * @param {() => import("./tool.js").Tool} tool
     */
    constructor(stage, tool) {
        this.stage = stage;
        this.tool = tool;
        /** @type {Map<number, Point>} */
        this.pointers = new Map();
        /** @type {"tap" | "tool" | "pan"} */
        this.mode = "tap";
        const {canvas} = stage;
        canvas.addEventListener("pointerdown", (event) => this.down(event));
        canvas.addEventListener("pointermove", (event) => this.move(event));
        canvas.addEventListener("pointerup", (event) => this.up(event));
        canvas.addEventListener("pointercancel", (event) => {
            this.giveUp();
            this.pointers.delete(event.pointerId);
        });
        // Or the browser takes a quick stroke for a fling, and spends the next tap on stopping it.
        canvas.addEventListener("touchmove", (event) => event.preventDefault(), {passive: false});
        canvas.addEventListener("contextmenu", (event) => event.preventDefault());
        canvas.addEventListener("wheel", (event) => {
            event.preventDefault();
            const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 33);
            stage.move(this.pixelOf(event), this.pixelOf(event), Math.exp(-pixels / 500));
        }, {passive: false});
    }

    /** @param {MouseEvent} event */
    pixelOf(event) {
        const {left, top} = this.stage.canvas.getBoundingClientRect();
        return {x: event.clientX - left, y: event.clientY - top};
    }

    giveUp() {
        if (this.mode === "tool") {
            this.tool().cancel();
        }
        this.mode = "pan";
    }

    /** @param {PointerEvent} event */
    down(event) {
        this.stage.canvas.setPointerCapture(event.pointerId);
        this.pointers.set(event.pointerId, this.pixelOf(event));
        if (this.pointers.size > 1 || event.button !== 0) {
            this.giveUp();
        } else {
            this.mode = "tap";
        }
    }

    /** @param {PointerEvent} event */
    move(event) {
        const from = this.pointers.get(event.pointerId);
        const to = this.pixelOf(event);
        if (!from || (this.mode === "tap" && distance(from, to) < TAP_SLACK)) {
            return;
        }
        const {view} = this.stage;
        if (this.mode === "tap") {
            this.mode = this.tool().grab(view.toTable(from)) ? "tool" : "pan";
        }
        this.pointers.set(event.pointerId, to);
        const other = [...this.pointers.values()].find((pointer) => pointer !== to);
        if (this.mode === "tool") {
            this.tool().drag(view.toTable(to));
        } else if (other) {
            const between = (/** @type {Point} */ p) =>
                ({x: (p.x + other.x) / 2, y: (p.y + other.y) / 2});
            this.stage.move(between(from), between(to),
                Math.max(1, distance(to, other)) / Math.max(1, distance(from, other)));
        } else {
            this.stage.move(from, to, 1);
        }
    }

    /** @param {PointerEvent} event */
    up(event) {
        if (!this.pointers.delete(event.pointerId)) {
            return;
        }
        if (this.mode === "tap") {
            this.tool().tap(this.stage.view.toTable(this.pixelOf(event)));
        } else if (this.mode === "tool") {
            this.tool().release();
        }
        this.mode = "pan";
    }
}
