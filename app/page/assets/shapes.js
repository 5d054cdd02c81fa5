// The hide and the order's shapes, made ready to draw and to point at.

/** @typedef {import("./types.js").Point} Point */
/** @typedef {import("./types.js").Spot} Spot */

/**
 * @param {number[][]} lines Each is x, y, x, y...
 * @param {boolean} closed
 */
export function pathOf(lines, closed = true) {
    const path = new Path2D();
    for (const line of lines) {
        path.moveTo(line[0], line[1]);
        for (let i = line.length > 2 ? 2 : 0; i < line.length; i += 2) {
            path.lineTo(line[i], line[i + 1]);
        }
        if (closed) {
            path.closePath();
        }
    }
    return path;
}

/**
 * @param {number[]} line
 * @returns {import("./types.js").Box}
 */
export function boxOf(line) {
    const box = {left: Infinity, bottom: Infinity, right: -Infinity, top: -Infinity};
    for (let i = 0; i < line.length; i += 2) {
        box.left = Math.min(box.left, line[i]);
        box.right = Math.max(box.right, line[i]);
        box.bottom = Math.min(box.bottom, line[i + 1]);
        box.top = Math.max(box.top, line[i + 1]);
    }
    return box;
}

/**
 * @param {Point} a
 * @param {Point} b
 */
export function distance(a, b) {
    return Math.hypot(a.x - b.x, a.y - b.y);
}

/**
 * From a part's own coordinates, about its pole, to the table's.
 * @param {Spot} spot
 */
export function motionOf(spot) {
    return new DOMMatrix().translate(spot.x, spot.y).rotate(spot.angle)
        .scale(spot.mirrored ? -1 : 1, 1);
}

/** @param {import("./types.js").PartData} data */
function shapeOf(data) {
    const box = boxOf(data.outline);
    return {
        ...data,
        path: pathOf([data.outline, ...data.holes]),
        markPath: pathOf(data.marks, false),
        radius: Math.hypot(Math.max(-box.left, box.right), Math.max(-box.bottom, box.top)),
    };
}

/**
 * The labels that get a colour each, and which of them each part has. Orders share none.
 * @param {import("./types.js").PartData[]} parts
 * @param {"part" | "size" | "kit"} key
 */
function huesBy(parts, key) {
    /** @type {Map<string, number>} */
    const places = new Map();
    /** @type {import("./types.js").Label[]} */
    const labels = [];
    const ofPart = parts.map(({label}) => {
        const name = JSON.stringify([label.order, label[key]]);
        if (!places.has(name)) {
            places.set(name, labels.push({order: label.order, [key]: label[key]}) - 1);
        }
        return places.get(name) || 0;
    });
    return {labels, ofPart};
}

export class Shapes {
    /** @param {import("./types.js").ShapesData} data */
    constructor(data) {
        const drawable = (/** @type {import("./types.js").Blemish} */ blemish) =>
            ({...blemish, path: pathOf([blemish.outline])});
        this.box = boxOf(data.outline);
        this.outline = pathOf([data.outline]);
        this.defects = pathOf(data.defects);
        this.reach = pathOf([data.reach]);
        this.zones = data.zones.map(drawable).sort((a, b) => b.quality - a.quality);
        this.drawn = data.drawn.map(drawable);
        /** @type {import("./types.js").Zoning} */
        this.zoning = {stretch: data.stretch, nodes: data.nodes};
        this.parts = data.parts.map(shapeOf);
        this.hasMatching = data.parts.some(({sets}) => sets.some((kind) => kind !== null));
        this.hues = {part: huesBy(data.parts, "part"), size: huesBy(data.parts, "size"),
            kit: huesBy(data.parts, "kit")};
        this.probe = /** @type {CanvasRenderingContext2D} */ (
            document.createElement("canvas").getContext("2d"));
    }

    /**
     * A point well inside a placed part, for its label.
     * @param {Spot} spot
     */
    insideOf(spot) {
        const [x, y] = this.parts[spot.part].inside;
        return motionOf(spot).transformPoint({x, y});
    }

    /**
     * @param {Spot} spot
     * @param {Point} point
     */
    covers(spot, point) {
        const shape = this.parts[spot.part];
        if (distance(spot, point) > shape.radius) {
            return false;
        }
        const own = motionOf(spot).inverse().transformPoint(point);
        return this.probe.isPointInPath(shape.path, own.x, own.y, "evenodd");
    }

    /**
     * The topmost of the spots under the point, or -1.
     * @param {Spot[]} spots
     * @param {Point} point
     */
    spotAt(spots, point) {
        return spots.map((spot) => this.covers(spot, point)).lastIndexOf(true);
    }

    /**
     * The topmost of the operator's own marks within `slack` of the point, or -1.
     * @param {Point} point
     * @param {number} slack
     * @param {boolean} defect Whether a defect is meant, or a quality zone.
     */
    drawnAt(point, slack, defect) {
        this.probe.lineWidth = 2 * slack;
        return this.drawn.map(({path, quality}) => (quality === 0) === defect &&
            (this.probe.isPointInPath(path, point.x, point.y) ||
                this.probe.isPointInStroke(path, point.x, point.y))).lastIndexOf(true);
    }
}
