// What the operator has typed, read strictly: a field is understood or refused, never guessed at.
import {make} from "./dom.js";
import {t} from "./words.js";

/**
 * A browser's own number field drops the characters that it does not like, so "2,5" becomes 25.
 * @param {Partial<HTMLInputElement>} members
 */
export function numberField(members) {
    return Object.assign(make("input", ""), {type: "text", inputMode: "decimal"}, members);
}

/**
 * @param {HTMLInputElement} field
 * @param {string} why
 */
function refusal(field, why) {
    const label = field.labels && field.labels[0] && field.labels[0].querySelector("span");
    return new Error(`${label ? label.textContent : field.ariaLabel}: ${why}`);
}

/**
 * With a decimal point or comma; null for an empty field. Throws an Error that names the field.
 * @param {HTMLInputElement} field
 * @param {{least?: number, most?: number, whole?: boolean}} limits
 */
export function numberIn(field, {least = -Infinity, most = Infinity, whole = false} = {}) {
    const text = field.value.trim().replace("−", "-");
    if (text === "") {
        return null;
    }
    if (!(whole ? /^[-+]?\d+$/ : /^[-+]?(\d+[.,]?\d*|[.,]\d+)$/).test(text)) {
        throw refusal(field, t(whole ? "notWhole" : "notNumber", text));
    }
    if (/^[-+]?[1-9]\d{0,2},\d{3}$/.test(text)) {
        throw refusal(field, t("commaUnclear", text.replace(",", ""), text.replace(",", ".")));
    }
    const value = Number(text.replace(",", "."));
    if (value < least || value > most) {
        throw refusal(field, value < least ? t("atLeast", least) : t("atMost", most));
    }
    return value;
}

/**
 * The same for a field that must not be empty.
 * @param {HTMLInputElement} field
 * @param {Parameters<typeof numberIn>[1]} limits
 */
export function neededNumberIn(field, limits = {}) {
    const value = numberIn(field, limits);
    if (value === null) {
        throw refusal(field, t("numberNeeded"));
    }
    return value;
}

/**
 * The browser gives a date that it cannot read as empty, which here would mean none.
 * @param {HTMLInputElement} field
 */
export function dateIn(field) {
    if (field.validity.badInput) {
        throw new Error(t("dateUnfinished"));
    }
    return field.value;
}
