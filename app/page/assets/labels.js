// The colour and the name by which a picker tells the parts apart.
import {t} from "./words.js";

/** @typedef {import("./types.js").Grouping} Grouping */
/** @typedef {import("./types.js").Label} Label */
/** @typedef {import("./shapes.js").Shapes} Shapes */
/** @typedef {import("./types.js").Spot} Spot */

/** The first eight differ most; later ones fall between them. */
const HUES = [205, 125, 330, 265, 170, 20, 85, 295];
/** @type {Record<string, string>} A state keeps its lightness, whatever the part's hue. */
const SHADES = {planned: "70% 75%", cut: "75% 26%", lit: "100% 62%"};
const SIDES = ["left", "right", ""];

/**
 * @param {Shapes} shapes
 * @param {Spot} spot
 */
export function labelOf(shapes, spot) {
    const {part, size, sides} = shapes.parts[spot.part].label;
    return {part, size, side: sides[Number(spot.mirrored)], pair: spot.pair};
}

/**
 * "42 L": what is left to say once the colour has named the part.
 * @param {Label} label
 * @param {Grouping} by
 */
export function shortLabel({size, side, pair}, by) {
    return [size, by === "pair" && pair ? t("pairShort", pair)
        : side && t(side === "left" ? "leftShort" : "rightShort")].filter(Boolean).join(" ");
}

/** @param {Label} label */
export function groupName({part, size, side, kit, pair, order}) {
    const name = [part, size, side && t(side === "left" ? "left" : "right"), part ? "" : kit,
        pair && t("pairShort", pair)].filter(Boolean).join(" ") || t("otherParts");
    return order ? `${order}: ${name}` : name;
}

/**
 * The labels that get a colour each. They are those of the whole order, so that a part has the
 * same colour on every hide. Pairs are too many to list.
 * @param {Shapes} shapes
 * @param {Grouping} by
 * @returns {Label[]}
 */
export function colouredLabels(shapes, by) {
    if (by === "side" || by === "pair") {
        return by === "side" ? SIDES.map((side) => ({side})) : [];
    }
    return shapes.hues[by].labels;
}

/**
 * Its place among colouredLabels().
 * @param {Shapes} shapes
 * @param {Spot} spot
 * @param {Grouping} by
 */
export function hueOf(shapes, spot, by) {
    if (by === "pair") {
        return 5 * shapes.hues.kit.ofPart[spot.part] + (spot.pair || 0);
    }
    return by === "side" ? SIDES.indexOf(labelOf(shapes, spot).side)
        : shapes.hues[by].ofPart[spot.part];
}

/**
 * Null for a state that has one colour for all parts.
 * @param {number} index From hueOf().
 * @param {string} state A piece's state, or "lit" on the projector.
 */
export function colourOf(index, state) {
    const hue = HUES[index % HUES.length] + 17 * Math.floor(index / HUES.length);
    return state in SHADES ? `hsl(${hue} ${SHADES[state]})` : null;
}

/**
 * @param {Shapes} shapes
 * @param {Spot} spot
 * @param {Grouping} by
 * @param {string} state
 */
export function colourOfSpot(shapes, spot, by, state) {
    return colourOf(hueOf(shapes, spot, by), state);
}
