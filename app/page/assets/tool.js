// What every tool does unless it knows better: it shows the table and changes nothing.
import {setKindOf} from "./mates.js";
import {explain} from "./sentences.js";
import {t} from "./words.js";

/** @typedef {import("./types.js").Point} Point */
/** @typedef {import("./types.js").Control} Control */
/** @typedef {import("./painter.js").Painter} Painter */

/**
 * @typedef {object} Host
 * @property {import("./table.js").Table} table
 * @property {import("./stage.js").Stage} stage
 * @property {import("./photograph.js").Photographs} photographs
 * @property {(text: string, tone?: "bad" | "good") => void} tell
 * @property {() => void} refresh Shows the controls and what moves again.
 * @property {(name: string) => void} choose Takes up another tool.
 * @property {() => void} showRecuts Lists the matched sets that lack a part.
 */

/** Pixels within which a finger hits a handle. */
const FINGER = 24;

export class Tool {
    /** @param {Host} host */
    constructor(host) {
        this.host = host;
        this.table = host.table;
        this.stage = host.stage;
        /** @type {Promise<unknown>} */
        this.lastInput = Promise.resolve();
    }

    /** A finger's reach in millimetres. */
    get reach() {
        return FINGER / this.stage.view.scale;
    }

    /** Whether it is of use only while the layout can be changed. */
    get edits() {
        return true;
    }

    /** Whether the picture shows something that is not in the daemon's layout. */
    get unsettled() {
        return false;
    }

    /** @returns {import("./types.js").Box | null} */
    extent() {
        return this.table.box;
    }

    /** @param {Painter} painter */
    paintStill(painter) {
        this.paintTable(painter, this.table.spots, -1);
    }

    /**
     * @param {Painter} painter
     * @param {import("./types.js").Spot[]} spots
     * @param {number} lifted The piece that is in the operator's hand.
     * @param {boolean} zones
     */
    paintTable(painter, spots, lifted, zones = true) {
        const {shapes} = this.table;
        if (!shapes) {
            return;
        }
        this.paintLeather(painter, shapes);
        for (const other of this.table.others.parts) {
            painter.part(other.shapes, other.spot, other.state, this.table.grouping);
        }
        spots.forEach((spot, piece) => {
            const state = this.table.stateOf(piece);
            if (piece === lifted || (state === "planned" && !this.table.jobIsOpen)) {
                painter.shape(shapes.parts[spot.part].path, {stroke: "ink", dash: 4}, spot);
            } else {
                painter.part(shapes, spot, state, this.table.grouping);
            }
        });
        if (zones) {
            painter.zoneBorders(shapes, shapes.zoning, false);
        }
        // They would cover parts and their names, so they are for a bare hide or a part in hand.
        if (zones && (spots.length === 0 || this.unsettled)) {
            painter.zoneArrows(shapes.zoning, false);
        }
    }

    /**
     * @param {Painter} painter
     * @param {import("./shapes.js").Shapes} shapes
     */
    paintLeather(painter, shapes) {
        painter.leather([...this.table.others.skins, shapes], this.host.photographs.shown);
    }

    /** @param {Painter} painter */
    paintMoving(painter) {
        const {status, shapes} = this.table;
        const position = status && status.controller.position;
        if (shapes && position) {
            painter.crosshair({x: position[0], y: position[1]}, "knife");
        }
    }

    /** @returns {Control[]} */
    controls() {
        return [];
    }

    /**
     * Whether it takes the drag that begins here.
     * @param {Point} _at
     */
    grab(_at) {
        return false;
    }

    /** @param {Point} _to */
    drag(_to) {}

    release() {}

    /** @param {Point} _at */
    tap(_at) {}

    /** Resolves when what the operator has done so far is in the layout, as far as it is legal. */
    async settle() {
        await this.lastInput;
    }

    /**
     * Input that comes while an earlier one is being stored waits for it, and is not lost.
     * @param {() => unknown} act
     */
    inTurn(act) {
        this.lastInput = this.settle().then(act);
    }

    /** Drops what is in hand. */
    cancel() {}

    /** @param {boolean} _own Whether this page made the change. */
    sceneChanged(_own) {
        this.cancel();
    }

    /**
     * An arrow key. Returns whether it had something to move.
     * @param {Point} _by In millimetres.
     */
    nudge(_by) {
        return false;
    }

    /** @param {number} _by Selects the next thing, or the one before. */
    cycle(_by) {}

    /** @param {string} _action Another key; see keys.js. */
    key(_action) {}

    /**
     * Shows why the work failed, if it does.
     * @param {() => Promise<unknown>} work
     */
    async attempt(work) {
        let done = true;
        try {
            await work();
        } catch (error) {
            this.host.tell(explain(error), "bad");
            done = false;
        }
        this.host.refresh();
        return done;
    }

    /**
     * @param {string} command
     * @param {object} members
     */
    edit(command, members = {}) {
        return this.attempt(async () => {
            const before = this.matchedCount();
            const {removed} = await this.table.edit(command, members);
            const gained = this.matchedCount() - before;
            if (removed > 0) {
                this.host.tell(t(gained < 0 ? "removedInSets" : "removed", removed));
            } else if (command === "remove" && gained < 0) {
                this.host.tell(t("setRemoved", -gained));
            } else if (command === "place" && gained > 0) {
                this.host.tell(t("setAdded", gained - 1));
            }
        });
    }

    /** How many parts on the hide belong to matched sets. */
    matchedCount() {
        const {shapes, spots} = this.table;
        return shapes ? spots.filter((spot) => setKindOf(shapes, spot) !== null).length : 0;
    }
}

/**
 * The index `by` places on in a ring of `count`; -1 stands for none.
 * @param {number} index
 * @param {number} by
 * @param {number} count
 */
export function cycled(index, by, count) {
    return count === 0 ? -1 : (Math.max(index, by < 0 ? 0 : -1) + by + count) % count;
}

/** Runs one piece of work at a time; of those that arrive meanwhile, only the newest. */
export class Newest {
    constructor() {
        /** @type {(() => Promise<unknown>) | null} */
        this.next = null;
        /** @type {Promise<void> | null} */
        this.running = null;
    }

    /** @param {() => Promise<unknown>} work It must not reject. */
    run(work) {
        this.next = work;
        this.running = this.running || this.drain();
        return this.running;
    }

    async drain() {
        while (this.next) {
            const work = this.next;
            this.next = null;
            await work();
        }
        this.running = null;
    }
}
