// The parts that are matched with one another, and what the page says of them.
import {distance} from "./shapes.js";
import {number, partName, t} from "./words.js";

/** @typedef {import("./shapes.js").Shapes} Shapes */
/** @typedef {import("./types.js").Spot} Spot */
/** @typedef {import("./types.js").Control} Control */

/**
 * Null for a loose part.
 * @param {Shapes} shapes
 * @param {Spot} spot
 */
export function setKindOf(shapes, spot) {
    return shapes.parts[spot.part].sets[Number(spot.mirrored)];
}

/**
 * The other parts of a piece's matched set.
 * @param {Shapes} shapes
 * @param {Spot[]} spots
 * @param {number} piece
 */
export function restOfSet(shapes, spots, piece) {
    const own = spots[piece];
    const kind = own ? setKindOf(shapes, own) : null;
    return kind === null ? [] : spots.filter((spot) =>
        spot !== own && spot.pair === own.pair && setKindOf(shapes, spot) === kind);
}

/**
 * The other foot's copy that the piece must stay near, if it has one.
 * @param {Shapes} shapes
 * @param {Spot[]} spots
 * @param {number} piece
 */
export function mateOf(shapes, spots, piece) {
    const own = spots[piece];
    return restOfSet(shapes, spots, piece)
        .filter(({part, mirrored}) => part === own.part && mirrored !== own.mirrored &&
            shapes.parts[part].mate_within !== null)
        .sort((a, b) => distance(a, own) - distance(b, own))[0] || null;
}

/**
 * With its order, if the hide has several.
 * @param {Shapes} shapes
 * @param {number} part
 * @param {boolean} mirrored
 */
export function fullName(shapes, part, mirrored) {
    const {id, label, replaces} = shapes.parts[part];
    const name = (label.order ? `${label.order}: ` : "") + partName(id, mirrored);
    return replaces ? t("recutOf", name, replaces) : name;
}

/**
 * The order, kit, pair and mates of a piece, which now lies at `spot`.
 * @param {Shapes} shapes
 * @param {Spot[]} spots
 * @param {number} piece -1 for a new one.
 * @param {Spot} spot
 * @returns {Control[]}
 */
export function belonging(shapes, spots, piece, spot) {
    const {order, label, replaces, mate_within: reach} = shapes.parts[spot.part];
    const others = restOfSet(shapes, spots, piece).length;
    const mate = mateOf(shapes, spots, piece);
    const facts = [
        ["order", order],
        ["kit", label.kit],
        ["pair", spot.pair ? String(spot.pair) : ""],
        ["mate", mate && reach ? t("mateAway", number(distance(mate, spot), 0), reach) : ""],
    ];
    const note = replaces ? t("isRecut") : others > 0 && t("inSetWith", others);
    /** @type {Control[]} */
    const controls = facts.filter(([, value]) => value).map(([key, value]) =>
        ({kind: "fact", id: `its-${key}`, text: t(`its_${key}`), value}));
    return note ? [...controls, {kind: "note", id: "its-set", text: note}] : controls;
}

/**
 * Rings the rest of the piece's set. While it is held, a circle shows where its pole may go.
 * @param {import("./painter.js").Painter} painter
 * @param {Shapes} shapes
 * @param {Spot[]} spots
 * @param {number} piece
 * @param {boolean} held
 */
export function paintMates(painter, shapes, spots, piece, held) {
    restOfSet(shapes, spots, piece).forEach((spot) => painter.ring(shapes, spot, "mate"));
    const mate = held && mateOf(shapes, spots, piece);
    if (mate) {
        const radius = (shapes.parts[mate.part].mate_within || 0) * painter.view.scale;
        painter.disc(mate, radius, {stroke: "paper", width: 4});
        painter.disc(mate, radius, {stroke: "mate", width: 2, dash: 6});
    }
}
