// The second tap of a double tap is meant for the button that took the first. If that has gone
// meanwhile, whatever has taken its place must not get it.

const DOUBLE_TAP_MS = 600;
const FINGER_PIXELS = 20;

/** @param {Event} event */
function buttonOf({target}) {
    return target instanceof Element ? target.closest("button") : null;
}

export function guardAgainstDoubleTaps() {
    /** @type {{button: HTMLButtonElement, words: string, tap: MouseEvent} | null} */
    let first = null;
    let stray = false;

    /** @param {PointerEvent} event */
    function isStray(event) {
        return first !== null && event.timeStamp - first.tap.timeStamp < DOUBLE_TAP_MS &&
            Math.hypot(event.x - first.tap.x, event.y - first.tap.y) < FINGER_PIXELS &&
            (buttonOf(event) !== first.button || first.button.textContent !== first.words);
    }

    /** @param {Event} event */
    function swallow(event) {
        event.preventDefault();
        event.stopPropagation();
    }

    document.addEventListener("pointerdown", (event) => {
        stray = isStray(event);
        if (stray) {
            swallow(event);
        }
    }, {capture: true});
    document.addEventListener("click", (event) => {
        const button = buttonOf(event);
        // A key's click has no place, and its detail is 0.
        if (event.detail > 0 && stray) {
            swallow(event);
        } else if (event.detail > 0) {
            first = button && {button, words: button.textContent || "", tap: event};
        }
    }, {capture: true});
}
