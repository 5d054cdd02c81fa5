// The picture for a projector above the table: the layout before the cut, and one group after it.
import {askForToken} from "./dialogs.js";
import {button, find, write} from "./dom.js";
import {homography} from "./homography.js";
import {colourOfSpot, groupName, labelOf, shortLabel} from "./labels.js";
import {Painter} from "./painter.js";
import {Picking, toPick} from "./picking.js";
import {ProjectorCalibration} from "./projector-calibration.js";
import {boxOf} from "./shapes.js";
import {Table} from "./table.js";
import {Viewport} from "./viewport.js";
import {speak, t} from "./words.js";

/** The hide is drawn flat, so many pixels across, and the browser bends it into perspective. */
const PIXELS = 2000;
const LETTER_MM = 26;
/** @type {Record<string, number>} A presenter's remote control sends the page keys. */
const STEPS = {ArrowRight: 1, PageDown: 1, Space: 1, ArrowLeft: -1, PageUp: -1};

class Projector {
    constructor() {
        const changed = () => this.refresh();
        /** @type {Table} */
        this.table = new Table({changed, sceneChanged: changed, othersChanged: changed,
            needsToken: async () =>
                this.table.connect(await askForToken(this.table.link.token !== ""))});
        /** @type {Picking} */
        this.picking = new Picking(this.table, changed);
        /** @type {ProjectorCalibration} */
        this.calibration = new ProjectorCalibration(changed);
        this.canvas = find("projection", HTMLCanvasElement);
        this.view = new Viewport();
        this.painter = new Painter(this.canvas, this.view);
        this.frameAsked = false;
    }

    open() {
        button("calibrate").onclick = () => this.table.choices &&
            this.calibration.begin(this.table.choices.table);
        button("full-screen").onclick = () => document.documentElement.requestFullscreen();
        addEventListener("resize", () => this.refresh());
        addEventListener("storage", ({key, newValue}) => {
            if (key === "language") {
                speak(newValue);
                this.refresh();
            }
        });
        document.addEventListener("keydown", (event) => {
            if (event.code in STEPS && !this.calibration.draft &&
                !(event.target instanceof HTMLInputElement)) {
                event.preventDefault();
                this.picking.step(STEPS[event.code]).catch(() => {});
            }
        });
        speak(new URLSearchParams(location.search).get("lang"));
        this.table.connectAsBefore();
        this.refresh();
    }

    refresh() {
        this.picking.list.catchUp();
        if (!this.frameAsked) {
            this.frameAsked = true;
            requestAnimationFrame(() => this.paint());
        }
    }

    caption() {
        const {group, groups, chosen} = this.picking;
        const {status, job} = this.table;
        if (!status) {
            return t("noConnection");
        }
        if (!this.calibration.fit) {
            return t(this.calibration.saved ? "projectorResized" : "projectorUncalibrated");
        }
        if (group) {
            const turn = t("groupOf", chosen + 1, groups.length);
            return `${groupName(group)} × ${toPick(group.parts)} · ${turn}`;
        }
        return job ? job.stock_hide || job.hide : t("noHide");
    }

    /** @param {import("./projector-calibration.js").Fit} fit */
    aim(fit) {
        const {view} = this;
        const box = this.table.box || boxOf(fit.table.flatMap(({x, y}) => [x, y]));
        const [width, height] = [box.right - box.left, box.top - box.bottom];
        view.width = Math.ceil(PIXELS * Math.min(1, width / height)) + 40;
        view.height = Math.ceil(PIXELS * Math.min(1, height / width)) + 40;
        view.fit(box);
        Object.assign(this.canvas.style, {width: `${view.width}px`, height: `${view.height}px`,
            transform: String(homography(fit.table.map((place) => view.toScreen(place)),
                fit.screen))});
    }

    /**
     * @param {import("./others.js").LyingPart} part
     * @param {boolean} filled
     */
    paintPart({shapes, spot, state}, filled) {
        const {painter, table} = this;
        const rejected = state === "rejected";
        const colour = (!rejected && colourOfSpot(shapes, spot, table.grouping, "lit")) ||
            "illegal";
        painter.shape(shapes.parts[spot.part].path,
            {stroke: colour, width: 4, fill: filled && !rejected ? colour : ""}, spot);
        painter.label(shapes.insideOf(spot),
            rejected ? "×" : shortLabel(labelOf(shapes, spot), table.grouping),
            filled && !rejected ? "ink" : colour, {size: LETTER_MM * this.view.scale});
    }

    paint() {
        const {painter, table, calibration: {fit}, picking: {group}} = this;
        const {shapes, job} = table;
        this.frameAsked = false;
        write("caption", this.caption());
        // A picture that is out of date, or out of place, would mislead.
        const shown = fit && shapes && job && (table.current || table.state === "nesting");
        this.canvas.hidden = !shown;
        if (!fit || !shapes || !job || !shown) {
            return;
        }
        this.aim(fit);
        painter.clear();
        for (const {outline} of [...table.others.skins, shapes]) {
            painter.shape(outline, {stroke: "paper", width: 3});
        }
        if (["nesting", "ready"].includes(job.stage)) {
            painter.shape(shapes.defects, {stroke: "illegal", width: 4});
        }
        for (const part of group ? group.parts : table.parts) {
            if (table.jobIsOpen || part.state !== "planned") {
                this.paintPart(part, group !== null);
            }
        }
    }
}

export const page = new Projector();
page.open();
