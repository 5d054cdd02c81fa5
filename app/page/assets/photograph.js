// The camera's photographs, bent into table coordinates once, so that painting them is one step.
import {Followed} from "./followed.js";
import {boxOf, distance} from "./shapes.js";

/** @typedef {import("./types.js").Point} Point */
/** @typedef {{type: string, data: string, nodes: number, mesh: number[]}} PhotoData */
/** @typedef {{canvas: HTMLCanvasElement, box: import("./types.js").Box}} Photograph */

const MOST_PIXELS = 3000;

/** @param {Point[]} corners Takes (0, 0), (1, 0) and (0, 1) to these. */
function frameOf([a, b, c]) {
    return new DOMMatrix([b.x - a.x, b.y - a.y, c.x - a.x, c.y - a.y, a.x, a.y]);
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {ImageBitmap} picture
 * @param {Point[]} from A triangle of the picture.
 * @param {Point[]} to Where it goes.
 */
function paintTriangle(context, picture, from, to) {
    // Two pixels larger than it is, or the seams between the triangles would pass for scars.
    const low = -2 / Math.min(distance(to[0], to[1]), distance(to[0], to[2]));
    const high = 1 - 3 * low;
    context.save();
    context.setTransform(frameOf(to));
    context.clip(new Path2D(`M${low} ${low} L${high} ${low} L${low} ${high}Z`));
    context.setTransform(frameOf(to).multiply(frameOf(from).inverse()));
    context.drawImage(picture, 0, 0);
    context.restore();
}

/**
 * @param {PhotoData} photo
 * @returns {Promise<Photograph>}
 */
async function developed({type, data, nodes, mesh}) {
    const bytes = Uint8Array.from(atob(data), (letter) => letter.charCodeAt(0));
    const picture = await createImageBitmap(new Blob([bytes], {type}));
    const box = boxOf(mesh);
    const [width, height] = [box.right - box.left, box.top - box.bottom];
    const scale =
        Math.min(MOST_PIXELS, Math.max(picture.width, picture.height)) / Math.max(width, height);
    const canvas = Object.assign(document.createElement("canvas"),
        {width: Math.ceil(width * scale), height: Math.ceil(height * scale)});
    const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    const inPicture = (/** @type {number[]} */ [i, j]) =>
        ({x: i * picture.width / (nodes - 1), y: j * picture.height / (nodes - 1)});
    const onCanvas = (/** @type {number[]} */ [i, j]) => ({
        x: (mesh[2 * (j * nodes + i)] - box.left) * canvas.width / width,
        y: (mesh[2 * (j * nodes + i) + 1] - box.bottom) * canvas.height / height});
    for (let j = 0; j + 1 < nodes; ++j) {
        for (let i = 0; i + 1 < nodes; ++i) {
            for (const first of [[i, j], [i + 1, j + 1]]) {
                const corners = [first, [i + 1, j], [i, j + 1]];
                paintTriangle(context, picture, corners.map(inPicture), corners.map(onCanvas));
            }
        }
    }
    picture.close();
    return {canvas, box};
}

export class Photographs {
    /**
     * @param {import("./table.js").Table} table
     * @param {() => void} changed
     */
    constructor(table, changed) {
        this.changed = changed;
        this.wanted = localStorage.getItem("photograph") !== "off";
        /** @type {Followed<Photograph[]>} */
        this.all = new Followed(
            () => (table.job?.photo ? `${table.job.number} ${table.status?.table_revision}` : ""),
            async () => {
                const {photos} = await table.link.ask("photo");
                // One that the browser cannot read is left out, and not fetched over and over.
                return (await Promise.allSettled(photos.map(developed)))
                    .flatMap((one) => (one.status === "fulfilled" ? [one.value] : []));
            }, changed);
    }

    get available() {
        return this.all.value || [];
    }

    get shown() {
        return this.wanted ? this.available : [];
    }

    toggle() {
        this.wanted = !this.wanted;
        localStorage.setItem("photograph", this.wanted ? "on" : "off");
        this.changed();
    }
}
