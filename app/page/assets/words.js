// The page's language, and numbers and names as it writes them.
import {write} from "./dom.js";
import * as wordings from "./wordings.js";

/** @param {string} catalogue Lines of "key = words", as in config/messages. */
function entriesOf(catalogue) {
    return new Map([...catalogue.matchAll(/^([\w-]+) = (.*)$/gm)]
        .map(([, key, words]) => [key, words]));
}

const english = entriesOf(wordings.en);
const russian = entriesOf(wordings.ru);

export function inRussian() {
    return document.documentElement.lang === "ru";
}

export function otherLanguage() {
    return inRussian() ? "en" : "ru";
}

/**
 * @param {string} key Of config/messages/en/page/words.txt.
 * @param {(string | number)[]} values They fill {0}, {1}...
 */
export function t(key, ...values) {
    return ((inRussian() ? russian : english).get(key) || key)
        .replace(/\{(\d)\}/g, (_all, place) => String(values[place]));
}

/**
 * For a name that the daemon gives: a state, a method.
 * @param {string} name
 */
export function word(name) {
    return english.has(name) ? t(name) : name;
}

/** @param {string} name Of a stretch zone, which a scan may choose freely. */
export function regionName(name) {
    return /^(butt|shoulder|tail|belly|foreleg|hindleg)$/.test(name) ? word(name) : name;
}

/**
 * @param {string} id
 * @param {boolean} mirrored
 */
export function partName(id, mirrored) {
    return mirrored ? t("mirroredPart", id) : id;
}

/**
 * @param {number} value
 * @param {number} decimals
 */
export function number(value, decimals) {
    return value.toFixed(decimals).replace(".", inRussian() ? "," : ".");
}

/** @param {number} value It keeps all its decimals. */
export function exactly(value) {
    return String(value).replace(".", inRussian() ? "," : ".");
}

/** @param {string | number | null} when A date and time, or seconds since 1970. */
export function moment(when) {
    const date = new Date(typeof when === "number" ? when * 1000 : when || "");
    return when ? date.toLocaleString(inRussian() ? "ru" : "en-GB", {year: "numeric",
        month: "2-digit", day: "2-digit", hour: "2-digit", minute: "2-digit"}) : "";
}

/** @param {number} seconds */
export function duration(seconds) {
    const whole = Math.ceil(seconds);
    const two = (/** @type {number} */ n) => String(Math.floor(n) % 60).padStart(2, "0");
    return whole < 3600 ? `${Math.floor(whole / 60)}:${two(whole)}`
        : `${Math.floor(whole / 3600)}:${two(whole / 60)}:${two(whole)}`;
}

/** @param {string | null} language If null, the one chosen last, or else the browser's. */
export function speak(language) {
    const wanted = language || localStorage.getItem("language") || navigator.language;
    document.documentElement.lang = wanted.startsWith("ru") ? "ru" : "en";
    if (language) {
        localStorage.setItem("language", language);
    }
    for (const element of document.querySelectorAll("[data-text]")) {
        write(element, word(element.getAttribute("data-text") || ""));
    }
    for (const element of document.querySelectorAll("[data-label]")) {
        element.ariaLabel = word(element.getAttribute("data-label") || "");
    }
    document.dispatchEvent(new Event("spoken"));
}
