// What the colours on the canvas mean; only those that can be there now.
import {colourOf, colouredLabels, groupName, hueOf} from "./labels.js";
import {t, word} from "./words.js";

const MOST_HUES = 16;

/**
 * @param {import("./table.js").Table} table
 * @param {string} state Of a piece.
 */
export function stateWords(table, state) {
    return state === "started" && table.job?.stage !== "cutting" ? t("halfCut") : word(state);
}

/**
 * @param {import("./table.js").Table} table
 * @returns {import("./types.js").Control[]}
 */
export function legend(table) {
    const {shapes, spots} = table;
    if (!shapes) {
        return [];
    }
    const states = new Set(table.parts.map(({state}) => state));
    const qualities = new Set(shapes.zones.map((zone) => Math.min(zone.quality, 5)));
    const keys = [
        // Planned parts have their group's colour, which is listed below.
        ...["started", "cut", "sent", "rejected"].filter((state) => states.has(state))
            .map((state) => [state, stateWords(table, state)]),
        ...(spots.some((spot) => spot.pinned) ? [["pinned", t("pinned")]] : []),
        ["leather", t("flawless")],
        ...[...qualities].map((q) => [`quality-${q}`, t("qualityOf", q < 5 ? q : "5+")]),
        ["defect", t("defect")],
        ...(shapes.drawn.length ? [["drawn", t("drawnByHand")]] : []),
        ...(shapes.zoning.stretch.length && !spots.length ? [["stretch", t("leastStretch")]] : []),
        ["knife", t("knife")],
    ];
    const by = table.grouping;
    const shade = states.has("planned") && table.jobIsOpen ? "planned" : "cut";
    const placed = new Set(spots.map((spot) => hueOf(shapes, spot, by)));
    /** @type {import("./types.js").Control[]} */
    const hues = colouredLabels(shapes, by).flatMap((label, index) => (placed.has(index) ? [{
        kind: "key", id: "hue", text: groupName(label),
        colour: colourOf(index, shade) || ""}] : []));
    return [...keys.map(([id, text]) => ({kind: /** @type {const} */ ("key"), id, text})),
        ...hues.slice(0, MOST_HUES)];
}
