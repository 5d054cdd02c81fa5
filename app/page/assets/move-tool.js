// Selecting, dragging, turning, pinning, adding, removing and rejecting parts.
import {Hand} from "./hand.js";
import {legend} from "./legend.js";
import {belonging, paintMates, restOfSet} from "./mates.js";
import {rejecting} from "./rejecting.js";
import {objectionText} from "./sentences.js";
import {distance, pathOf} from "./shapes.js";
import {Tool, cycled} from "./tool.js";
import {number, partName, t} from "./words.js";

/** @typedef {import("./types.js").Point} Point */
/** @typedef {import("./types.js").Spot} Spot */
/** @typedef {import("./types.js").Control} Control */

/** A run of key presses is kept as one change, this long after the last. */
const SETTLE_MS = 500;
const KNOB_PIXELS = 30;
/** The grain's arrow stands this far below the pole, clear of the name. */
const GRAIN_PIXELS = 18;

/**
 * Degrees from 0 up to 360.
 * @param {number} angle
 */
function normal(angle) {
    return ((angle % 360) + 360) % 360;
}

/**
 * @param {number[]} angles Not empty.
 * @param {(angle: number) => number} cost
 */
function cheapest(angles, cost) {
    return angles.reduce((best, angle) => (cost(angle) < cost(best) ? angle : best));
}

export class MoveTool extends Tool {
    /** @param {import("./tool.js").Host} host */
    constructor(host) {
        super(host);
        this.selected = -1;
        /** @type {Hand} */
        this.hand = new Hand(this, (piece) => {
            this.select(piece);
            this.moved = this.table.scene ? this.table.scene.revision : 0;
        });
        /** @type {{from: Point, spot: Spot, turns: boolean, fromHome: boolean} | null} */
        this.grip = null;
        this.timer = 0;
        /** The revision that the last move of the selected part has made, or 0. */
        this.moved = 0;
        /** @type {Point | null} Where a part of another job on the table was selected. */
        this.other = null;
    }

    get edits() {
        return false;
    }

    get unsettled() {
        return this.hand.held !== null;
    }

    /** @returns {Spot | null} */
    get spot() {
        return this.hand.spot || this.table.spots[this.selected] || null;
    }

    get otherPart() {
        return this.other && this.table.others.partAt(this.other);
    }

    /** @param {number} piece */
    select(piece) {
        this.moved = piece === this.selected ? this.moved : 0;
        this.selected = piece;
        this.other = null;
        this.host.refresh();
    }

    /**
     * Puts a new part in the operator's hand.
     * @param {number} part
     * @param {boolean} mirrored
     */
    offer(part, mirrored) {
        const {shapes} = this.table;
        if (shapes) {
            const angle = shapes.parts[part].rotations[0] || 0;
            const spot = {part, mirrored, angle, ...this.stage.view.centre, pinned: false};
            this.select(-1);
            this.hand.take(-1, spot);
            this.hand.move(spot, true);
        }
    }

    /** @param {Spot} spot */
    knobOf(spot) {
        const {shapes} = this.table;
        const radius = shapes ? shapes.parts[spot.part].radius : 0;
        const arm = radius + KNOB_PIXELS / this.stage.view.scale;
        const angle = (spot.angle + 90) * Math.PI / 180;
        return {x: spot.x + arm * Math.cos(angle), y: spot.y + arm * Math.sin(angle)};
    }

    /** @param {Spot} spot */
    rotationsOf(spot) {
        return this.table.shapes ? this.table.shapes.parts[spot.part].rotations : [];
    }

    /** @param {Point} at */
    grab(at) {
        const {shapes, spots} = this.table;
        let {spot} = this;
        if (!shapes || !this.table.editable) {
            return false;
        }
        const turns = spot !== null && this.rotationsOf(spot).length !== 1 &&
            distance(at, this.knobOf(spot)) < this.reach;
        const fromHome = !this.hand.held;
        if (!spot || !(turns || shapes.covers(spot, at))) {
            const piece = shapes.spotAt(spots, at);
            if (piece < 0 || !fromHome) {
                return false;
            }
            this.select(piece);
            spot = spots[piece];
        }
        this.stopTimer();
        if (fromHome) {
            this.hand.take(this.selected, spot);
        }
        this.grip = {from: at, spot, turns, fromHome};
        return true;
    }

    /** @param {Point} to */
    drag(to) {
        if (!this.grip) {
            return;
        }
        const {from, spot, turns} = this.grip;
        if (!turns) {
            this.hand.move({...spot, x: spot.x + to.x - from.x, y: spot.y + to.y - from.y}, true);
            return;
        }
        const pointed = Math.round(Math.atan2(to.y - spot.y, to.x - spot.x) * 180 / Math.PI - 90);
        const listed = this.rotationsOf(spot);
        const angle = listed.length === 0 ? normal(pointed)
            : cheapest(listed, (each) => Math.abs(normal(each - pointed + 180) - 180));
        this.hand.move({...spot, angle}, false);
    }

    release() {
        if (this.grip) {
            this.hand.putDown(this.grip.fromHome && !this.grip.turns);
            this.grip = null;
        }
    }

    /** @param {Point} at */
    tap(at) {
        const {spot, held} = this.hand;
        if (spot && held && (held.piece < 0 || held.objection)) {
            this.adjust({...spot, ...at}, true);
        } else {
            this.whenAtRest(() => {
                const {shapes, spots} = this.table;
                this.select(shapes ? shapes.spotAt(spots, at) : -1);
                this.other = this.selected < 0 ? at : null;
                this.host.refresh();
            });
        }
    }

    async settle() {
        await super.settle();
        await (this.timer ? this.putDown() : this.hand.keeping);
    }

    stopTimer() {
        clearTimeout(this.timer);
        this.timer = 0;
    }

    async putDown() {
        this.stopTimer();
        await this.hand.putDown(false);
        await this.hand.keeping;
    }

    /** @param {() => unknown} act It does not run if the part in hand cannot be put down. */
    whenAtRest(act) {
        this.inTurn(() => this.hand.held || act());
    }

    /** Cancel means the same before and after a move has settled. */
    takeBack() {
        if (this.hand.held && !this.table.editing) {
            this.cancel();
        } else {
            this.whenAtRest(() => this.moved === this.table.scene?.revision && this.edit("undo"));
        }
    }

    cancel() {
        this.stopTimer();
        this.other = null;
        this.selected = this.hand.held ? this.selected : -1;
        this.grip = null;
        this.hand.drop();
    }

    /** @param {boolean} own */
    sceneChanged(own) {
        if (!own) {
            this.cancel();
            this.select(-1);
        }
    }

    /**
     * A change by key or button. An illegal place hovers, so that it can be passed through.
     * @param {Spot} wish
     * @param {boolean} snaps
     */
    adjust(wish, snaps) {
        if (!this.table.editable || this.grip) {
            return;
        }
        if (!this.hand.held) {
            this.hand.take(this.selected, this.table.spots[this.selected]);
        }
        this.hand.move(wish, snaps);
        this.stage.reveal(wish);
        this.host.refresh();
        clearTimeout(this.timer);
        this.timer = setTimeout(() => this.putDown(), SETTLE_MS);
    }

    /** @param {Point} by */
    nudge(by) {
        const {spot} = this;
        if (this.table.editing && !this.hand.held) {
            this.inTurn(() => this.table.editing || this.nudge(by));
        } else if (spot) {
            this.adjust({...spot, x: spot.x + by.x, y: spot.y + by.y}, true);
        }
        return spot !== null && this.table.editable;
    }

    /** @param {number} by Degrees; a part with listed angles goes to the next of them. */
    turn(by) {
        const {spot} = this;
        if (this.table.editing && !this.hand.held) {
            this.inTurn(() => this.table.editing || this.turn(by));
        } else if (spot) {
            const listed = this.rotationsOf(spot);
            const angle = listed.length === 0 ? normal(spot.angle + by)
                : cheapest(listed, (each) => normal((each - spot.angle) * Math.sign(by) - 1e-6));
            this.adjust({...spot, angle}, false);
        }
    }

    /** @param {number} by */
    cycle(by) {
        this.whenAtRest(() => {
            this.select(cycled(this.selected, by, this.table.spots.length));
            if (this.spot) {
                this.stage.reveal(this.spot);
            }
        });
    }

    /** @param {string} action */
    key(action) {
        if (action.startsWith("turn ")) {
            this.turn(Number(action.slice("turn ".length)));
        } else if (action === "keep") {
            this.putDown();
        } else if (action === "pin" || action === "remove") {
            this.whenAtRest(() => this.change(action));
        }
    }

    /** @param {"pin" | "remove"} how */
    async change(how) {
        const {spot, selected: piece} = this;
        if (spot && this.table.editable && how === "pin") {
            await this.edit("pin", {piece, pinned: !spot.pinned});
        } else if (spot && this.table.editable) {
            this.select(-1);
            await this.edit("remove", {piece});
        }
    }

    /** @param {import("./painter.js").Painter} painter */
    paintStill(painter) {
        this.paintTable(painter, this.table.spots, this.hand.held ? this.hand.held.piece : -1);
    }

    /** @param {import("./painter.js").Painter} painter */
    paintMoving(painter) {
        super.paintMoving(painter);
        const {shapes, spots} = this.table;
        const {spot, otherPart, hand: {held}} = this;
        if (otherPart) {
            painter.ring(otherPart.shapes, otherPart.spot, "ink");
        }
        if (!shapes || !spot) {
            return;
        }
        paintMates(painter, shapes, spots, this.selected, held !== null);
        const inTheWay = held && held.objection && held.objection.other;
        if (inTheWay !== null && spots[inTheWay]) {
            painter.ring(shapes, spots[inTheWay], "illegal");
        }
        if (held) {
            const verdict = held.objection ? "illegal" : "legal";
            painter.part(shapes, spot, held.judged ? verdict : "planned");
        } else {
            painter.ring(shapes, spot, "ink");
        }
        const {grain, rotations, area} = shapes.parts[spot.part];
        if (grain !== null && !held && Math.sqrt(area) * this.stage.view.scale > 30) {
            const below = {x: spot.x, y: spot.y - GRAIN_PIXELS / this.stage.view.scale};
            painter.arrow(below, spot.angle + (spot.mirrored ? -grain : grain), {stroke: "ink"});
        }
        if (this.table.editable && rotations.length !== 1 && (!this.grip || this.grip.turns)) {
            const knob = this.knobOf(spot);
            const arm = pathOf([[spot.x, spot.y, knob.x, knob.y]], false);
            painter.shape(arm, {stroke: "ink", dash: 3});
            painter.disc(knob, 14, {fill: "paper", stroke: "ink", width: 2});
            painter.label(knob, "↻", "ink");
        }
    }

    /** @returns {Control[]} */
    controls() {
        const {shapes, editable, job} = this.table;
        const {spot, selected: piece, otherPart} = this;
        if (otherPart) {
            const {id} = otherPart.shapes.parts[otherPart.spot.part];
            return [{kind: "heading", text: partName(id, otherPart.spot.mirrored)},
                ...rejecting(this, otherPart),
                ...belonging(otherPart.shapes, [], -1, otherPart.spot)];
        }
        if (!shapes || !spot) {
            return this.restingControls();
        }
        // What may come and go stands below the buttons, so that these never move.
        return [
            {kind: "heading", text: partName(shapes.parts[spot.part].id, spot.mirrored)},
            {kind: "figure", text: t("angle"), value: `${number(spot.angle, 1)}°`},
            ...editable ? this.editingControls(spot) : rejecting(this,
                {job: job && job.number, piece, state: this.table.stateOf(piece)}),
            ...belonging(shapes, this.table.spots, this.selected, spot),
        ];
    }

    /** @returns {Control[]} */
    restingControls() {
        const {photographs} = this.host;
        const controls = legend(this.table);
        if (photographs.available.length > 0) {
            controls.unshift({kind: "button", id: "photograph", text: t("photograph"),
                pressed: photographs.wanted, act: () => photographs.toggle()});
        }
        if (this.table.editable && this.table.spots.some((spot) => spot.pinned)) {
            controls.push({kind: "button", id: "unpin-all", text: t("unpinAll"),
                act: () => this.edit("pin", {pinned: false})});
        }
        return controls;
    }

    /**
     * @param {Spot} spot
     * @returns {Control[]}
     */
    editingControls(spot) {
        const {held} = this.hand;
        const listed = this.rotationsOf(spot).length;
        /** @type {Control[]} */
        const turning = (listed ? [1, -1] : [15, -15, 1, -1]).map((by) => ({
            kind: "button", id: `turn${by}`, share: "half", icon: by > 0 ? "left" : "right",
            text: listed ? t("turn") : `${Math.abs(by)}°`, disabled: listed === 1,
            act: () => this.turn(by),
        }));
        const {shapes, spots, scene} = this.table;
        const whole = shapes && restOfSet(shapes, spots, this.selected).length > 0 ? "Set" : "";
        const objection = held && held.objection;
        const homeless = held !== null && (held.piece < 0 || objection !== null);
        const verdict = held && held.judged ? "legal" : "checking";
        return [...turning,
            {kind: "button", id: "keep", share: "half", icon: "tick", text: t("keep"),
                disabled: !held || objection !== null || !held.judged, act: () => this.key("keep")},
            {kind: "button", id: "let-go", share: "half", icon: "cross", text: t("cancel"),
                disabled: !held && this.moved !== scene?.revision, act: () => this.takeBack()},
            {kind: "button", id: "pin", share: "half", icon: "pin", disabled: homeless,
                text: t((spot.pinned ? "unpin" : "pin") + whole),
                pressed: spot.pinned, act: () => this.key("pin")},
            {kind: "button", id: "remove", share: "half", icon: "bin", disabled: homeless,
                text: t(`remove${whole}`), act: () => this.key("remove")},
            held ? {kind: "note", id: "verdict", tone: objection ? "bad" : "good",
                text: objection ? objectionText(objection) : t(verdict)}
                : {kind: "note", text: t("moveHint")}];
    }
}
