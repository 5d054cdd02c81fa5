// Elements are only ever given text, so nothing that a user names can become markup.

/**
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} kind
 * @returns {T}
 */
export function find(id, kind) {
    const found = document.getElementById(id);
    if (!(found instanceof kind)) {
        throw new Error(`the page lacks #${id}`);
    }
    return found;
}

/** @param {string} id */
export function button(id) {
    return find(id, HTMLButtonElement);
}

/**
 * Leaves unchanged text alone, so that screen readers do not repeat it.
 * @param {Element | string} target
 * @param {string} text
 */
export function write(target, text) {
    const element = typeof target === "string" ? find(target, Element) : target;
    if (element.textContent !== text) {
        element.textContent = text;
    }
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
export function make(tag, className, ...children) {
    const element = document.createElement(tag);
    element.className = className;
    element.append(...children);
    return element;
}

/** @param {string} name One of the symbols in index.html. */
export function icon(name) {
    const space = "http://www.w3.org/2000/svg";
    const picture = document.createElementNS(space, "svg");
    const use = document.createElementNS(space, "use");
    use.setAttribute("href", `#icon-${name}`);
    picture.setAttribute("aria-hidden", "true");
    picture.append(use);
    return picture;
}
