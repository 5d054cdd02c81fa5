// What the colours on the canvas mean; only those that can be there now.
import {t, word} from "./words.js";

/**
 * @param {import("./table.js").Table} table
 * @returns {import("./types.js").Control[]}
 */
export function legend(table) {
    const {stock, spots} = table;
    if (!stock) {
        return [];
    }
    const states = new Set(spots.map((_spot, piece) => table.stateOf(piece)));
    const qualities = new Set(stock.zones.map((zone) => Math.min(zone.quality, 5)));
    const keys = [
        ...["planned", "started", "cut", "sent", "rejected"].filter((state) => states.has(state))
            .map((state) => [state, word(state)]),
        ...(spots.some((spot) => spot.pinned) ? [["pinned", t("pinned")]] : []),
        ["leather", t("flawless")],
        ...[...qualities].map((q) => [`quality-${q}`, t("qualityOf", q < 5 ? q : "5+")]),
        ["defect", t("defect")],
        ...(stock.drawn.length ? [["drawn", t("drawnByHand")]] : []),
        ...(stock.zoning.stretch.length ? [["stretch", t("leastStretch")]] : []),
        ["knife", t("knife")],
    ];
    return keys.map(([id, text]) => ({kind: "key", id, text}));
}
