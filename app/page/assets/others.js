// The other skins on the table, and the parts of earlier jobs that still lie there.
import {Shapes} from "./shapes.js";

const PIECE_STATES = ["planned", "started", "cut", "sent", "rejected"];

/** @param {string | undefined} digit As the daemon writes a piece's state. */
export function stateNamed(digit) {
    return PIECE_STATES[Number(digit || 0)];
}

/**
 * One part on the table. A skin that waits has no job yet.
 * @typedef {{job: number | null, piece: number, shapes: Shapes, state: string,
 *     spot: import("./types.js").Spot}} LyingPart
 */

/**
 * @typedef {{job: number | null, shapes: import("./types.js").ShapesData,
 *     spots: import("./types.js").Spot[], pieces: string}} OtherData
 */

export class Others {
    /** @param {OtherData[]} jobs */
    constructor(jobs) {
        /** @type {Shapes[]} */
        this.skins = jobs.map(({shapes}) => new Shapes(shapes));
        /** @type {LyingPart[]} Of a closed job, only what was cut. */
        this.parts = jobs.flatMap(({job, spots, pieces}, place) => spots.map((spot, piece) =>
            ({job, piece, spot, shapes: this.skins[place], state: stateNamed(pieces[piece])})))
            .filter(({job, state}) => job === null || !["planned", "started"].includes(state));
    }

    /** @param {import("./types.js").Point} point */
    partAt(point) {
        return this.parts.find(({shapes, spot}) => shapes.covers(spot, point)) || null;
    }
}
