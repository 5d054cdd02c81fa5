// The bundles of complete pairs with their tickets, and what the other pairs lack.
import {dialogIsOpen, showDialog, showOutcome} from "./dialogs.js";
import {button, find, make} from "./dom.js";
import {neededNumberIn} from "./fields.js";
import {groupName} from "./labels.js";
import {printPaper, tableOf} from "./printout.js";
import {explain, warningsOf} from "./sentences.js";
import {Newest} from "./tool.js";
import {moment, t} from "./words.js";

/** @typedef {{part: string, side: string, count: number}} PartCount */
/**
 * @typedef {{number: number, issued: number, order: string, kit: string, size: string, lot: string,
 *     colour: string, count: number, pairs: string, hides: string[], parts: PartCount[],
 *     mends: number | null}} Ticket
 */
/**
 * @typedef {{order: string, kit: string, count: number, pairs: string, parts: PartCount[]}} Lack
 */
/** @typedef {{ready: Ticket[], tickets: Ticket[], lacking: Lack[]}} HandOver */

/** @param {PartCount[]} parts */
function partsText(parts) {
    return parts.map((one) => `${groupName(one)} × ${one.count}`).join(", ");
}

/** @param {Ticket} ticket */
function contentsOf({count, mends}) {
    return mends ? t("mendsTicket", mends) : t("pairCount", count);
}

/** @param {Ticket} ticket */
function printed(ticket) {
    const facts = [[t("order"), ticket.order], [t("by_kit"), ticket.kit],
        [t("pairNumbers"), ticket.pairs], [t("lot"), ticket.lot], [t("colour"), ticket.colour],
        [t("hides"), ticket.hides.join(", ")], [t("issued"), moment(ticket.issued)]];
    return make("section", "ticket",
        make("h1", "", t("ticketOf", ticket.number)),
        make("h2", "", [ticket.size && t("ofSize", ticket.size), contentsOf(ticket)]
            .filter(Boolean).join(" · ")),
        make("dl", "", ...facts.filter(([, value]) => value).flatMap(([name, value]) =>
            [make("dt", "", name), make("dd", "", value)])),
        tableOf([t("part"), t("pieceCount")],
            ticket.parts.map((one) => [groupName(one), one.count])),
        make("p", "", t("signatures")));
}

/** @param {Lack[]} lacking */
function lackList(lacking) {
    return [make("h2", "", t("lackTitle")), lacking.length === 0 ? make("p", "note", t("noLack"))
        : tableOf([t("order"), t("by_kit"), t("pairNumbers"), t("eachLacks")],
            lacking.map((one) => [one.order, one.kit, one.pairs, partsText(one.parts)]))];
}

export class HandOverDialog {
    /** @param {import("./table.js").Table} table */
    constructor(table) {
        this.table = table;
        /** @type {HandOver} */
        this.shown = {ready: [], tickets: [], lacking: []};
        /** @type {Ticket[]} For the printer. With none, it gets the list of what is lacking. */
        this.printing = [];
        this.progress = "";
        this.asking = new Newest();
        this.size = find("bundle-size", HTMLInputElement);
        this.size.value = localStorage.getItem("bundle") || "10";
        this.size.oninput = () => this.fetch();
        button("issue-tickets").onclick = () => this.issue();
        button("print-lacking").onclick = () => this.print([]);
        document.addEventListener("spoken", () => this.list());
    }

    show() {
        this.shown = {ready: [], tickets: [], lacking: []};
        this.printing = [];
        this.progress = "";
        find("hand-over-lists", HTMLElement).replaceChildren(t("working"));
        showDialog("hand-over-dialog");
    }

    /** Follows the status while the dialog is open. Parts count once their hide is finished. */
    refresh() {
        const {job, jobIsOpen, status} = this.table;
        const progress = JSON.stringify([job?.number, status?.table_revision, jobIsOpen ||
            this.table.queue.map((order) => order.remaining)]);
        if (dialogIsOpen("#hand-over-dialog") && status && progress !== this.progress) {
            this.progress = progress;
            this.fetch();
        }
    }

    /** @param {boolean} issue */
    ask(issue) {
        const bundle = neededNumberIn(this.size, {least: 1, whole: true});
        localStorage.setItem("bundle", String(bundle));
        return this.table.link.ask("hand_over", {bundle, issue});
    }

    fetch() {
        button("issue-tickets").disabled = true;
        return this.asking.run(async () => {
            try {
                const answer = await this.ask(false);
                this.shown = answer;
                showOutcome("hand-over-outcome", "", "good", warningsOf(answer));
                this.list();
            } catch (error) {
                showOutcome("hand-over-outcome", explain(error), "bad");
            }
        });
    }

    async issue() {
        button("issue-tickets").disabled = true;
        try {
            const {tickets} = await this.ask(true);
            await this.fetch();
            showOutcome("hand-over-outcome", t("ticketsIssued", tickets.length));
            if (tickets.length > 0) {
                this.print(tickets);
            }
        } catch (error) {
            await this.fetch();
            showOutcome("hand-over-outcome", explain(error), "bad");
        }
    }

    /** @param {Ticket[]} tickets */
    print(tickets) {
        this.printing = tickets;
        printPaper(this);
    }

    paper() {
        if (!dialogIsOpen("#hand-over-dialog")) {
            return null;
        }
        return this.printing.length > 0 ? this.printing.map(printed) : lackList(this.shown.lacking);
    }

    list() {
        const {ready, tickets, lacking} = this.shown;
        const again = (/** @type {Ticket} */ ticket) => Object.assign(
            make("button", "", make("b", "", t("ticketOf", ticket.number)),
                `${ticket.order}, ${ticket.kit}`),
            {type: "button", onclick: () => this.print([ticket])});
        find("hand-over-lists", HTMLElement).replaceChildren(
            make("h2", "", t("bundlesTitle")),
            ready.length === 0 ? make("p", "note", t("noBundles"))
                : tableOf([t("order"), t("by_kit"), t("pairNumbers"), t("lot"), t("inBundle")],
                    ready.map((one) => [one.order, one.kit, one.pairs, one.lot, contentsOf(one)])),
            ...lackList(lacking),
            ...tickets.length === 0 ? [] : [make("h2", "", t("printAgain")),
                make("div", "tickets", ...tickets.map(again))]);
        button("issue-tickets").disabled = ready.length === 0;
    }
}
