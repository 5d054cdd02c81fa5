// The keyboard. Keys are known by their place, so they work in a Russian layout too.
import {closeDialogs, dialogIsOpen} from "./dialogs.js";
import {button} from "./dom.js";

/** @type {Record<string, number[]>} */
const ARROWS = {ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1]};
/** @type {Record<string, string>} No single key starts the knife. */
const BUTTONS = {
    Digit1: "tool-move", Digit2: "tool-add", Digit3: "tool-defect", Digit4: "tool-quality",
    Digit5: "tool-zones", Digit6: "tool-bench", Digit7: "tool-pick", Equal: "zoom-in",
    NumpadAdd: "zoom-in", Minus: "zoom-out", NumpadSubtract: "zoom-out", Digit0: "zoom-fit",
    F1: "help",
};
/** @type {Record<string, string>} */
const ACTIONS = {
    Enter: "keep", NumpadEnter: "keep", Space: "corner", KeyF: "pin", Delete: "remove",
};
const PAN_PIXELS = 60;

/**
 * Returns whether the key meant something.
 * @param {KeyboardEvent} event
 * @param {import("./tool.js").Tool} tool
 */
function onCanvas({code, shiftKey, target}, tool) {
    const {stage} = tool;
    if (code in ARROWS) {
        const [x, y] = ARROWS[code];
        const step = shiftKey ? 20 : 1;
        if (!tool.nudge({x: x * step, y: y * step})) {
            stage.move({x: x * PAN_PIXELS, y: -y * PAN_PIXELS}, {x: 0, y: 0}, 1);
        }
    } else if (code in BUTTONS) {
        button(BUTTONS[code]).click();
    } else if (code === "BracketLeft" || code === "BracketRight") {
        tool.cycle(code === "BracketLeft" ? -1 : 1);
    } else if (code === "KeyQ" || code === "KeyE") {
        tool.key(`turn ${(code === "KeyQ" ? 1 : -1) * (shiftKey ? 15 : 1)}`);
    } else if (code === "Escape") {
        tool.cancel();
    } else if (code in ACTIONS &&
        !(target instanceof HTMLButtonElement && /Enter|Space/.test(code))) {
        tool.key(ACTIONS[code]);
    } else {
        return false;
    }
    stage.canvas.focus();
    tool.host.refresh();
    return true;
}

/**
 * @param {KeyboardEvent} event
 * @param {import("./tool.js").Tool} tool
 */
export function handleKey(event, tool) {
    const {code, target} = event;
    const typing = target instanceof HTMLInputElement &&
        ["password", "text"].includes(target.type) && target.inputMode !== "decimal";
    const chord = event.ctrlKey || event.metaKey;
    if (code === "Pause" || (code === "KeyP" && !typing && !chord)) {
        button("pause").click();
    } else if (dialogIsOpen()) {
        if (code === "Escape") {
            closeDialogs();
        } else if (event.key === "Enter" && target instanceof HTMLInputElement &&
            target.form?.classList.contains("wide")) {
            event.preventDefault(); // it would close the dialog, and lose what was typed
        }
        return;
    } else if (chord && (code === "KeyZ" || code === "KeyY")) {
        button(code === "KeyY" || event.shiftKey ? "redo" : "undo").click();
    } else if (chord || event.altKey || !onCanvas(event, tool)) {
        return;
    }
    event.preventDefault();
}
