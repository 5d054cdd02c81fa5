// Four marks on the table, and where the projector must draw to hit each. The browser keeps them.
import {button, find, make, write} from "./dom.js";
import {numberField, numberIn} from "./fields.js";
import {isConvex} from "./homography.js";
import {explain} from "./sentences.js";
import {exactly, t} from "./words.js";

/** @typedef {import("./types.js").Point} Point */
/** @typedef {{table: Point[], screen: Point[], width: number, height: number}} Fit */

const KEY = "projector";
/** @type {Record<string, number[]>} */
const ARROWS = {ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1]};

/** @returns {Fit | null} Null also for one that is damaged. */
function storedFit() {
    try {
        const fit = JSON.parse(localStorage.getItem(KEY) || "");
        return isConvex(fit.table) && isConvex(fit.screen) && fit.table.length === 4 ? fit : null;
    } catch (error) {
        return null;
    }
}

/**
 * @param {number[][]} corners Of the table, anticlockwise from the lower left.
 * @returns {Fit}
 */
function firstFit(corners) {
    const screen = [[0.1, 0.9], [0.9, 0.9], [0.9, 0.1], [0.1, 0.1]];
    return {table: corners.map(([x, y]) => ({x, y})), width: innerWidth, height: innerHeight,
        screen: screen.map(([x, y]) => ({x: x * innerWidth, y: y * innerHeight}))};
}

export class ProjectorCalibration {
    /** @param {() => void} changed */
    constructor(changed) {
        this.changed = changed;
        this.saved = storedFit();
        /** @type {Fit | null} The one that is being adjusted. */
        this.draft = null;
        button("keep-calibration").onclick = () => this.end(true);
        button("drop-calibration").onclick = () => this.end(false);
        addEventListener("resize", () => this.followWindow());
        document.addEventListener("spoken", () => this.draft && this.layOut(this.draft));
    }

    /** Null if there is none, or it was made in a window of another size. */
    get fit() {
        const fit = this.draft || this.saved;
        return fit && fit.width === innerWidth && fit.height === innerHeight &&
            isConvex(fit.table) && isConvex(fit.screen) ? fit : null;
    }

    /** @param {number[][]} corners */
    begin(corners) {
        const draft = {...firstFit(corners), ...JSON.parse(JSON.stringify(this.fit ||
            (this.saved ? {table: this.saved.table} : {})))};
        this.draft = draft;
        this.layOut(draft);
    }

    /** The crosses keep their share of the window, and must be checked again. */
    followWindow() {
        const {draft} = this;
        if (draft) {
            draft.screen = draft.screen.map(({x, y}) =>
                ({x: x * innerWidth / draft.width, y: y * innerHeight / draft.height}));
            this.layOut(Object.assign(draft, {width: innerWidth, height: innerHeight}));
        }
    }

    /** @param {Fit} draft */
    layOut(draft) {
        find("marks", HTMLElement).replaceChildren(...draft.screen.map(this.handle, this));
        find("mark-places", HTMLElement).replaceChildren(...draft.table.map(this.fields, this));
        this.show();
    }

    /** @param {boolean} keep */
    end(keep) {
        if (keep) {
            localStorage.setItem(KEY, JSON.stringify(this.draft));
            this.saved = this.draft;
        }
        this.draft = null;
        this.show();
    }

    /**
     * @param {Point} pixel
     * @param {number} index
     */
    handle(pixel, index) {
        const handle = Object.assign(make("button", "mark", String(index + 1)),
            {id: `mark-${index}`});
        const moveTo = (/** @type {number} */ x, /** @type {number} */ y) => {
            Object.assign(pixel, {x, y});
            Object.assign(handle.style, {left: `${x}px`, top: `${y}px`});
            this.show();
        };
        let grip = {x: 0, y: 0};
        handle.onpointerdown = (event) => {
            grip = {x: event.clientX - pixel.x, y: event.clientY - pixel.y};
            handle.setPointerCapture(event.pointerId);
        };
        handle.onpointermove = (event) => handle.hasPointerCapture(event.pointerId) &&
            moveTo(event.clientX - grip.x, event.clientY - grip.y);
        handle.onkeydown = ({code, shiftKey}) => {
            const [x, y] = (ARROWS[code] || [0, 0]).map((step) => step * (shiftKey ? 10 : 0.5));
            moveTo(pixel.x + x, pixel.y + y);
        };
        moveTo(pixel.x, pixel.y);
        return handle;
    }

    /**
     * @param {Point} place
     * @param {number} index
     */
    fields(place, index) {
        const field = (/** @type {"x" | "y"} */ axis) => {
            const input = numberField({id: `mark-${index}-${axis}`,
                value: Number.isNaN(place[axis]) ? "" : exactly(place[axis]),
                ariaLabel: `${index + 1} ${axis}`});
            input.oninput = () => {
                try {
                    place[axis] = numberIn(input) ?? NaN;
                    this.show();
                } catch (error) {
                    place[axis] = NaN;
                    this.show(explain(error));
                }
            };
            return input;
        };
        return make("p", "field", make("span", "", t("markAt", index + 1)), field("x"), field("y"));
    }

    /** @param {string} objection Why there is no fit, if there is none. */
    show(objection = t("marksCrossed")) {
        find("calibration", HTMLElement).hidden = !this.draft;
        button("keep-calibration").disabled = !this.fit;
        write("calibration-error", this.fit ? "" : objection);
        this.changed();
    }
}
