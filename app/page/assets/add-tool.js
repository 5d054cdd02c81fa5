// The tray of parts that the order still wants.
import {fullName} from "./mates.js";
import {Tool} from "./tool.js";
import {t} from "./words.js";

export class AddTool extends Tool {
    /**
     * @param {import("./tool.js").Host} host
     * @param {import("./move-tool.js").MoveTool} mover
     */
    constructor(host, mover) {
        super(host);
        this.mover = mover;
    }

    /** @returns {import("./types.js").Control[]} */
    controls() {
        const {shapes, spots} = this.table;
        if (!shapes) {
            return [];
        }
        const {parts} = shapes;
        const left = parts.map((part) => [...part.wanted]);
        spots.forEach((spot) => --left[spot.part][Number(spot.mirrored)]);
        /** @type {import("./types.js").Control[]} */
        const tray = parts.flatMap((_shape, part) => [false, true]
            .filter((mirrored) => left[part][Number(mirrored)] > 0)
            .map((mirrored) => ({
                kind: "button", id: `add-${part}${mirrored ? "m" : ""}`,
                text: fullName(shapes, part, mirrored),
                value: String(left[part][Number(mirrored)]),
                act: () => {
                    this.host.choose("move");
                    this.mover.offer(part, mirrored);
                    this.stage.canvas.focus();
                },
            })));
        const hint = shapes.hasMatching ? "addMatchedHint" : "addHint";
        return [{kind: "heading", text: t("addTitle")},
            {kind: "note", text: t(tray.length ? hint : "addNone")}, ...tray];
    }
}
