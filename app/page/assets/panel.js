// The figures above the hide, and the message and the machine's buttons below it.
import {button, find, write} from "./dom.js";
import {explain, mentions, sentence} from "./sentences.js";
import {duration, number, t, word} from "./words.js";

/** @typedef {import("./table.js").Table} Table */

const NOTHING = "–";

/** @param {Table} table */
function showFigures({status, job}) {
    const order = status && status.order;
    const kits = order ? order.kits : [];
    const done = kits.reduce((sum, kit) => sum + kit.done, 0);
    const ordered = kits.reduce((sum, kit) => sum + kit.ordered, 0);
    const counts = order &&
        (kits.length ? [done, ordered - done] : [order.cut + order.sent, order.remaining]);
    write("hide-name", job ? job.stock_hide || job.hide || `#${job.number}` : NOTHING);
    // The figures are those of the first.
    const open = status ? status.queue.filter((one) => one.remaining > 0).length : 0;
    write("order-name", order && open > 1 ? t("andMoreOrders", order.id, open - 1)
        : (order && order.id) || NOTHING);
    write("yield", job ? `${number(job.yield, 1)} %` : NOTHING);
    write("parts", job ? `${job.cut + job.sent} / ${job.parts}` : NOTHING);
    write("done-label", t(order && !kits.length ? "partsDone" : "pairsDone"));
    write("done", counts ? String(counts[0]) : NOTHING);
    write("remaining", counts ? String(Math.max(0, counts[1])) : NOTHING);
    write("order-yield", order && order.yield !== null ? `${number(order.yield, 1)} %` : NOTHING);
    write("hides-needed", order && order.hides_needed !== null ? `${order.hides_needed}` : NOTHING);
}

/**
 * The time left, which the page counts down by itself while the search runs.
 * @param {Table} table
 */
export function showTime({job, statusTime}) {
    let left = job ? job.seconds_left : undefined;
    let total = job && job.seconds_total;
    if (job && job.method === "best" && job.search_limit !== undefined) {
        const spent = (job.search_seconds || 0) + (performance.now() - statusTime) / 1000;
        left = Math.max(0, job.search_limit - spent);
        total = job.search_limit;
    }
    write("time", left === undefined ? NOTHING : duration(left));
    find("progress", HTMLElement).style.width =
        total && left !== undefined ? `${100 * (1 - left / total)}%` : "0";
}

/**
 * Before a hide is scanned, the machine should be made ready for it.
 * @param {import("./types.js").Status} status
 */
function nextStep({next_step_code: next, obstacle_code: obstacle}) {
    return next && next.code === "advice_scan" && obstacle ? obstacle : next;
}

/** @param {Table} table */
function showMessage({status, state, job, shapes, whyOffline}) {
    const waiting = job && (state === "nesting" || state === "ready");
    const remarks = waiting && job.warning_codes
        ? job.warning_codes.map((said) => sentence(said)).join(" ") : "";
    const question = job ? sentence(job.question_code) : "";
    const refusal = status && status.refused_scan_code && state !== "paused" && state !== "fault"
        ? t("refusedScan", sentence(status.refused_scan_code)) : "";
    const message = status
        ? question || refusal ||
            sentence(status.message_code || status.controller.objection_code) || remarks
        : explain(whyOffline || "");
    document.body.toggleAttribute("data-question", question !== "");
    document.body.dataset.state = state;
    write("state", word(state));
    write("message", message);
    write("advice", status ? sentence(nextStep(status)) : t("adviceReconnect"));
    find("message", HTMLElement).title = message;
    write("blank", shapes && status ? "" : t(status ? "noHide" : "noConnection"));
}

/**
 * @param {Table} table
 * @param {boolean} unsettled
 */
function showButtons(table, unsettled) {
    const {status, state, job} = table;
    const seen = table.current && !table.editing && !unsettled;
    const moving = status !== null &&
        (status.controller.state === "homing" || status.errand !== "");
    const held = status !== null && state === "idle" && status.controller.held;
    const open = job !== null && ["nesting", "ready", "cutting"].includes(job.stage);
    const resumes = state === "paused" || state === "fault" || held ||
        (status !== null && state === "cutting" && status.controller.holding);
    const hindrance = status && status.obstacle_code;
    const step = status && nextStep(status);
    const next = step && step.code;
    const nestingFailed = next === "advice_nest_again";
    const offer = (/** @type {string} */ id, /** @type {unknown} */ shown, enabled = true) =>
        Object.assign(button(id), {hidden: !shown, disabled: !enabled});

    const asks = job !== null && job.question_code !== null;
    const startable = state === "ready" && seen && !hindrance && job !== null && job.parts > 0;
    offer("start", !resumes && !asks, startable);
    offer("anyway", !resumes && asks, startable);
    offer("resume", resumes, seen &&
        (!hindrance || next === "advice_storage" || nestingFailed));
    offer("pause", true, state === "cutting" || state === "nesting" || state === "ready" || moving);
    offer("abort", true, open || moving);
    offer("order", true, status !== null);
    offer("stock", true, status !== null);

    // One place for the step that this state calls for.
    let special = "nest";
    if (state === "nesting") {
        special = "stop-search";
    } else if (table.candidates.length > 0) {
        special = "identify";
    } else if (status && next === "remedied" &&
        (status.controller.needs_home || status.controller.tool_may_be_down)) {
        special = "home";
    } else if (job && mentions(job.question_code, "kits_of_other_lot")) {
        special = "afresh";
    } else if (next === "advice_confirm") {
        special = "confirm";
    } else if (state === "idle" && table.recuts.every(({source}) => source !== "table") &&
        table.recuts.some(({source}) => source === "choice")) {
        special = "recut";
    } else if (state === "idle" && job && table.queue.some((order) => order.remaining > 0)) {
        special = "remnant";
    }
    for (const id of ["stop-search", "identify", "home", "afresh", "confirm", "recut", "remnant"]) {
        offer(id, special === id);
    }
    offer("nest", special === "nest", seen && (state === "ready" || nestingFailed));
    offer("undo", true, seen && status !== null && status.can_undo);
    offer("redo", true, seen && status !== null && status.can_redo);
}

/**
 * @param {Table} table
 * @param {boolean} unsettled Whether a tool shows something that the layout does not hold.
 */
export function showPanel(table, unsettled) {
    showFigures(table);
    showTime(table);
    showMessage(table);
    showButtons(table, unsettled);
}
