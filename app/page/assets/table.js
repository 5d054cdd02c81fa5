// What the page knows of the table, kept up to date, and the way to change its layout.
import {Followed} from "./followed.js";
import {Link} from "./link.js";
import {Others, stateNamed} from "./others.js";
import {boxOf, Shapes} from "./shapes.js";
import {t} from "./words.js";

/** The search needs the processor more than the picture does. */
const SEARCH_REFRESH_MS = 200;
const NO_OTHERS = new Others([]);

/**
 * @typedef {object} TableEvents
 * @property {() => void} changed Anything at all.
 * @property {(own: boolean, newHide: boolean) => void} sceneChanged
 * @property {() => void} othersChanged
 * @property {() => void} needsToken
 */

export class Table {
    /** @param {TableEvents} events */
    constructor(events) {
        this.events = events;
        /** @type {import("./types.js").Status | null} Null without a connection. */
        this.status = null;
        this.statusTime = 0;
        /** @type {import("./types.js").Choices | null} */
        this.choices = null;
        /** @type {import("./types.js").Scene | null} */
        this.scene = null;
        /** @type {Shapes | null} */
        this.shapes = null;
        /** @type {Error | null} */
        this.whyOffline = null;
        this.outdated = true;
        this.fetching = false;
        this.editing = false;
        /** @type {Followed<Others>} */
        this.otherJobs = new Followed(() => (this.status && this.status.table.length > 0
            ? `${this.job?.number} ${this.status.table_revision}` : ""),
        async () => new Others((await this.link.ask("others")).jobs), () => events.othersChanged());
        this.link = new Link({
            opened: () => this.greet().catch(() => {}),
            status: (status) => this.take(status),
            closed: (why, needsToken) => {
                this.status = null;
                this.outdated = true;
                this.whyOffline = why;
                events.changed();
                if (needsToken) {
                    events.needsToken();
                }
            },
        });
    }

    /** @param {string} token */
    connect(token) {
        sessionStorage.setItem("token", token);
        this.link.token = token;
        this.link.connect();
    }

    /** With the token of the address or of this tab. A fragment never reaches a server's log. */
    connectAsBefore() {
        const token = new URLSearchParams(location.hash.slice(1)).get("token");
        history.replaceState(null, "", location.pathname + location.search);
        this.connect(token || sessionStorage.getItem("token") || "");
    }

    /** What the parts' colours stand for. */
    get grouping() {
        return this.status ? this.status.picking.by : "part";
    }

    /** The hides in stock that the one on the table may be, until the operator has said which. */
    get candidates() {
        const {job} = this;
        return job && ["nesting", "ready"].includes(job.stage) ? job.stock_candidates : [];
    }

    get state() {
        return this.status ? this.status.state : "offline";
    }

    get job() {
        return this.status && this.status.job;
    }

    /** The order that is due soonest comes first. */
    get queue() {
        return this.status ? this.status.queue : [];
    }

    /** The matched sets that lack a part. */
    get recuts() {
        return this.status ? this.status.recuts : [];
    }

    get spots() {
        return this.scene ? this.scene.spots : [];
    }

    get jobIsOpen() {
        return this.job !== null && ["nesting", "ready", "cutting"].includes(this.job.stage);
    }

    get movesByHand() {
        const {status} = this;
        return status !== null && (status.controller.state === "homing" || status.errand !== "");
    }

    get others() {
        return this.otherJobs.value || NO_OTHERS;
    }

    /** @returns {import("./others.js").LyingPart[]} The others' parts, and then the job's own. */
    get parts() {
        const {scene, shapes} = this;
        return [...this.others.parts, ...scene && shapes ? scene.spots.map((spot, piece) =>
            ({job: scene.job, piece, shapes, spot, state: this.stateOf(piece)})) : []];
    }

    /** Round all the leather on the table. */
    get box() {
        return this.shapes && boxOf([this.shapes, ...this.others.skins].flatMap(({box}) =>
            [box.left, box.bottom, box.right, box.top]));
    }

    /** Whether the picture shows the daemon's layout. */
    get current() {
        return !this.job ||
            (!this.outdated && this.scene !== null && this.scene.revision >= this.job.revision);
    }

    get editable() {
        return this.state === "ready";
    }

    /** @param {number} piece */
    stateOf(piece) {
        return stateNamed(this.status && this.current ? this.status.pieces[piece] : "");
    }

    /**
     * Those of the lower plies at a part's place.
     * @param {{job: number | null, piece: number}} part
     */
    statesUnder(part) {
        const {job} = this;
        return job && job.number === part.job ? Array.from({length: job.plies - 1}, (_, ply) =>
            this.stateOf(part.piece + (ply + 1) * job.parts / job.plies)) : [];
    }

    /**
     * A request about the layout in the picture, which the daemon refuses if it has another.
     * @param {string} command
     * @param {object} members
     */
    ask(command, members = {}) {
        const revision = this.scene && this.scene.revision;
        return this.link.ask(command, {...members, revision});
    }

    /**
     * Resolves when the picture shows the change.
     * @param {string} command
     * @param {object} members
     * @returns {Promise<{removed: number}>}
     */
    async edit(command, members = {}) {
        if (this.editing) {
            throw new Error(t("editUnderWay"));
        }
        this.editing = true;
        this.events.changed();
        try {
            const answer = await this.ask(command, members);
            await this.fetchScene(answer.revision);
            this.take(await this.link.ask("status"));
            return answer;
        } finally {
            this.editing = false;
            this.events.changed();
            this.catchUp();
        }
    }

    async greet() {
        const choices = await this.link.ask("choices");
        this.choices = choices;
        this.link.mostBytes = choices.most_bytes;
        this.take(await this.link.ask("status"));
    }

    /** @param {import("./types.js").Status} status */
    take(status) {
        this.status = status;
        this.statusTime = performance.now();
        if (!status.job && this.scene) {
            this.scene = this.shapes = null;
            this.events.sceneChanged(false, true);
        }
        this.events.changed();
        this.catchUp();
        this.otherJobs.catchUp();
    }

    async catchUp() {
        if (this.fetching) {
            return;
        }
        this.fetching = true;
        try {
            while (!this.current && !this.editing) {
                await this.fetchScene(0);
                if (this.state === "nesting") {
                    await new Promise((resolve) => setTimeout(resolve, SEARCH_REFRESH_MS));
                }
            }
        } catch (error) {
            this.outdated = true; // the next status tries again
        } finally {
            this.fetching = false;
        }
    }

    /** @param {number} ownRevision The one that this page's edit has made. */
    async fetchScene(ownRevision) {
        const before = this.scene;
        const {stock: shapes, ...scene} =
            await this.link.ask("scene", {stock_number: before && before.stock_number});
        this.shapes = shapes ? new Shapes(shapes) : this.shapes;
        this.scene = scene;
        this.outdated = false;
        const newHide = !before || before.job !== scene.job;
        this.events.sceneChanged(scene.revision === ownRevision, newHide);
        this.events.changed();
    }
}
