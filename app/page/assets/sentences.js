// The daemon's messages as the operator reads them. Each arrives with its words in both languages.
import {inRussian, t} from "./words.js";

/** @typedef {import("./types.js").Said} Said */

/** An answer that is not ok. */
export class Refusal extends Error {
    /** @param {{error: string, code?: string, error_code?: Said}} answer */
    constructor(answer) {
        super(answer.error);
        this.code = answer.code;
        this.said = answer.error_code || null;
    }
}

/** @param {Said | null | undefined} said */
export function wordsOf(said) {
    return said ? said.words[inRussian() ? "ru" : "en"] : "";
}

/**
 * A name at the start, such as a file's, keeps its case.
 * @param {string} text
 */
function asSentence(text) {
    const [first] = text.split(" ");
    const isWord = [...first].every((letter) => letter !== letter.toUpperCase() || letter === "'");
    const words = isWord ? text.charAt(0).toUpperCase() + text.slice(1) : text;
    return words === "" || words.endsWith(".") ? words : `${words}.`;
}

/**
 * @param {Said | null | undefined} said
 * @param {string} place It is left out if the message begins with it.
 */
export function sentence(said, place = "") {
    const words = wordsOf(said);
    return asSentence(place && words.startsWith(`${place}: `) ? words.slice(place.length + 2)
        : words);
}

/** @param {{warning_codes?: Said[]}} answer */
export function warningsOf({warning_codes: warnings = []}) {
    return warnings.map((said) => sentence(said));
}

/**
 * Whether it has this code, or is made of a message that has.
 * @param {unknown} said
 * @param {string} code
 * @returns {boolean}
 */
export function mentions(said, code) {
    return typeof said === "object" && said !== null && Object.entries(said).some(
        ([key, value]) => (key === "code" ? value === code : mentions(value, code)));
}

/** @param {unknown} error */
export function explain(error) {
    if (error instanceof Refusal && error.said) {
        return sentence(error.said);
    }
    return asSentence(error instanceof Error ? error.message : String(error));
}

/** @param {import("./types.js").Objection} objection */
export function objectionText(objection) {
    return t("illegal", `${wordsOf(objection.reason_code)}.`);
}
