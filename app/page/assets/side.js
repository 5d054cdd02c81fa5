// Shows a tool's controls. Elements are reused, so that focus and a finger's press survive.
import {find, icon, make, write} from "./dom.js";

/** @typedef {import("./types.js").Control} Control */

export class Side {
    /** @param {() => void} acted */
    constructor(acted) {
        this.root = find("controls", HTMLElement);
        this.acted = acted;
        /** @type {Control[]} */
        this.controls = [];
    }

    /**
     * @param {Control} control
     * @param {number} place
     */
    build(control, place) {
        const tags = /** @type {const} */ (
            {heading: "h2", note: "p", figure: "p", fact: "p", key: "p", button: "button"});
        const element = make(tags[control.kind], "", make("span", ""), make("b", ""));
        if (control.kind === "key") {
            element.prepend(make("i", `swatch ${control.id}`));
        } else if (control.id) {
            element.id = control.id;
        }
        if (control.icon) {
            element.prepend(icon(control.icon));
        }
        element.addEventListener("click", () => {
            const {act} = this.controls[place];
            if (act) {
                act();
                this.acted();
            }
        });
        return element;
    }

    /** @param {Control[]} controls */
    show(controls) {
        const {root} = this;
        while (root.children.length > controls.length) {
            root.children[controls.length].remove();
        }
        controls.forEach((control, place) => {
            const before = this.controls[place];
            if (!before) {
                root.append(this.build(control, place));
            } else if (before.kind !== control.kind || before.id !== control.id) {
                root.children[place].replaceWith(this.build(control, place));
            }
            const element = root.children[place];
            const [text, value] = [...element.children].slice(-2);
            write(text, control.text);
            write(value, control.value || "");
            element.className = [control.kind, control.share, control.tone].join(" ");
            if (element.firstElementChild instanceof HTMLElement) {
                element.firstElementChild.style.background = control.colour || "";
            }
            if (element instanceof HTMLButtonElement) {
                element.disabled = Boolean(control.disabled);
                element.ariaPressed = "pressed" in control ? String(control.pressed) : null;
            }
        });
        this.controls = controls;
    }
}
