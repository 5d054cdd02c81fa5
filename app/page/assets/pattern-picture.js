// The picture of a pattern file: its lines in colours by role, and a key to them.
import {find, make} from "./dom.js";
import {word} from "./words.js";

/** @typedef {import("./pattern-questions.js").AskingPreview} Preview */

const ZOOM = 4;

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 */
function shape(tag, attributes) {
    const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
    for (const name of Object.keys(attributes)) {
        element.setAttribute(name, String(attributes[name]));
    }
    return element;
}

/** @param {Preview} preview */
function viewOf(preview) {
    let [left, right, top, bottom] = [Infinity, -Infinity, Infinity, -Infinity];
    for (const line of preview.inks.flatMap((ink) => ink.lines)) {
        for (let i = 0; i < line.length; i += 2) {
            [left, right] = [Math.min(left, line[i]), Math.max(right, line[i])];
            [top, bottom] = [Math.min(top, -line[i + 1]), Math.max(bottom, -line[i + 1])];
        }
    }
    const rim = Math.max(right - left, bottom - top, 100) / 30;
    return [left - rim, top - rim, right - left + 2 * rim, bottom - top + 2 * rim];
}

/**
 * A press enlarges the place under it, and the next shows all again.
 * @param {SVGSVGElement} picture
 * @param {number[]} view
 */
function allowZoom(picture, view) {
    const show = (/** @type {number[]} */ box) => {
        picture.setAttribute("viewBox", box.join(" "));
        picture.setAttribute("font-size", String(Math.max(box[2], box[3]) / 36));
    };
    let enlarged = false;
    picture.onclick = (event) => {
        const screen = picture.getScreenCTM() || new DOMMatrix();
        const {x, y} = new DOMPoint(event.x, event.y).matrixTransform(screen.inverse());
        const [width, height] = [view[2] / ZOOM, view[3] / ZOOM];
        enlarged = !enlarged;
        show(enlarged ? [x - width / 2, y - height / 2, width, height] : view);
    };
    show(view);
}

/** @param {Preview | null} preview */
export function showPicture(preview) {
    const picture = find("pattern-picture", SVGSVGElement);
    const inks = preview ? preview.inks.filter((ink) => ink.lines.length > 0) : [];
    picture.replaceChildren(...inks.map(({name, colour, fill, lines}) => shape("path", {
        "class": `ink-${name}`, "transform": "scale(1 -1)", "stroke": colour, "fill": colour,
        "fill-opacity": fill, "stroke-width": name === "drill" ? 5 : 1.2,
        "d": lines.map((line) => `M${line.join(" ")}${line.length === 2 ? "h0" : ""}`).join(""),
    })));
    find("pattern-key", HTMLElement).replaceChildren(...inks.map(({name, colour}) => {
        const swatch = make("i", "");
        swatch.style.background = colour;
        return make("span", "", swatch, word(`ink_${name}`));
    }));
    if (preview && inks.length > 0) {
        for (const {x, y, text} of preview.names) {
            picture.appendChild(shape("text", {x, y: -y})).textContent = text;
        }
        for (const {x, y, text} of preview.question_marks) {
            const mark = picture.appendChild(shape("g", {"class": "question"}));
            mark.append(shape("circle", {cx: x, cy: -y, r: "0.7em"}));
            mark.appendChild(shape("text", {x, y: -y, dx: "1em", dy: "1.3em"})).textContent = text;
        }
        allowZoom(picture, viewOf(preview));
    }
}
