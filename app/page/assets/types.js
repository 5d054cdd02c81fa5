// The shapes of the daemon's answers, for the type checker. page_context.h lists the commands.

/** @typedef {{code: string, words: {en: string, ru: string}}} Said A message of the daemon. */
/** @typedef {{x: number, y: number}} Point */
/** @typedef {{left: number, bottom: number, right: number, top: number}} Box */

/**
 * A placed part; x and y are those of its pole.
 * @typedef {{part: number, mirrored: boolean, angle: number, x: number, y: number,
 *     pinned: boolean, pair?: number}} Spot
 */
/** @typedef {{rule: string, reason_code: Said, other: number | null}} Objection */

/**
 * @typedef {{id: string, area: number, outline: number[], holes: number[][], marks: number[][],
 *     inside: number[], rotations: number[], grain: number | null, wanted: number[],
 *     sets: (number | null)[], mate_within: number | null, order: string, replaces: number,
 *     label: {part: string, size: string, sides: string[], kit: string, order: string}}} PartData
 * `sets` has the kind of matched set of each hand. A label has an order only among several.
 */
/** @typedef {{quality: number, outline: number[]}} Blemish Quality 0 is a defect. */
/**
 * @typedef {{name: string, direction: number, tolerance: number, outline: number[],
 *     inside: number[]}} StretchZone
 */
/** @typedef {{stretch: StretchZone[], nodes: (Point & {node: number})[]}} Zoning */
/**
 * @typedef {Zoning & {outline: number[], defects: number[][], zones: Blemish[], drawn: Blemish[],
 *     reach: number[], parts: PartData[]}} ShapesData
 */
/** @typedef {{job: number, revision: number, stock_number: number, spots: Spot[]}} Scene */

/** @typedef {import("./status").JobReport} Job */
/** @typedef {import("./status").OrderReport} QueuedOrder */
/** @typedef {import("./status").PlanStatus} StockPlan */
/** @typedef {import("./status").PageStatus & {picking: {by: Grouping}}} Status */
/**
 * @typedef {{method: string, time: number, most_bytes: number, methods: string[],
 *     materials: string[], table: number[][]}} Choices
 */

/** @typedef {"part" | "size" | "side" | "kit" | "pair"} Grouping */
/**
 * @typedef {{part?: string, size?: string, side?: string, kit?: string, pair?: number,
 *     order?: string}} Label
 */
/** @typedef {Label & {pieces: number[], earlier: {job: number, piece: number}[]}} PickGroup */
/** @typedef {{job: number, hide: string, order: string, groups: PickGroup[]}} PickList */
/**
 * @typedef {{lot: string, colour: string, area_dm2: number, remnant: boolean,
 *     sketch: {outline: number[], defects: number[][]}}} StockHide
 */

/** @typedef {{name: string, role: string, count: number}} PatternLayer */
/**
 * Lengths are hundredths of a millimetre, and each line is x, y, x, y...
 * @typedef {{layers: PatternLayer[], names: (Point & {text: string})[],
 *     inks: {name: string, colour: string, fill: number, lines: number[][]}[]}} Preview
 */
/**
 * @typedef {{id: string, name: string, width: number, height: number, quantity: number,
 *     mirrored_quantity: number, same_hide: boolean, mate_within: number | null}} PatternPart
 */
/** @typedef {{sizes: string[], parts: PatternPart[]}} PatternReport */

/**
 * One entry of the side panel. Buttons with the same `share` of the width stand in a row.
 * @typedef {{kind: "heading" | "note" | "figure" | "fact" | "key" | "button", text: string,
 *     id?: string, value?: string, icon?: string, share?: "half" | "third",
 *     tone?: "bad" | "good" | "main", pressed?: boolean, disabled?: boolean, act?: () => unknown,
 *     colour?: string}} Control
 */

export {};
