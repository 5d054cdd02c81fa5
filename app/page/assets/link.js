// The WebSocket to the daemon. It reconnects by itself, and never repeats a request.
import {Refusal} from "./sentences.js";
import {t} from "./words.js";

const RETRY_MS = 1000;
const HEARTBEAT_MS = 2000;
const SILENT_BEATS = 3;
const REQUEST_BYTES = 65536;

/**
 * @typedef {object} LinkEvents
 * @property {() => void} opened
 * @property {(why: Refusal | null, needsToken: boolean) => void} closed
 * @property {(status: import("./types.js").Status) => void} status
 */

export class Link {
    /** @param {LinkEvents} events */
    constructor(events) {
        this.events = events;
        this.token = "";
        /** @type {WebSocket | null} */
        this.socket = null;
        /** @type {Map<number, (answer: any) => void>} */
        this.waiting = new Map();
        this.lastNumber = 0;
        this.silentBeats = 0;
        this.admitted = false;
        /** The daemon drops the link at a longer message. */
        this.mostBytes = Infinity;
        setInterval(() => this.beat(), HEARTBEAT_MS);
    }

    connect() {
        if (this.socket) {
            return;
        }
        const socket = new WebSocket(new URL("socket", location.href.replace(/^http/, "ws")));
        this.socket = socket;
        this.silentBeats = 0;
        socket.onmessage = (message) => this.receive(message.data);
        socket.onclose = () => this.drop(null, false);
        socket.onopen = () => this.send({token: this.token}, null, (answer) => {
            if (answer.ok) {
                this.admitted = true;
                this.events.opened();
            } else {
                this.drop(new Refusal(answer), Boolean(answer.needs_token));
            }
        });
    }

    /**
     * Rejects with the daemon's reason.
     * @param {string} command
     * @param {object} members
     * @param {Blob | null} file
     * @returns {Promise<any>}
     */
    ask(command, members = {}, file = null) {
        return new Promise((resolve, reject) => {
            if (!this.admitted) {
                throw new Error(t("linkLost"));
            }
            if (file && file.size > this.mostBytes - REQUEST_BYTES) {
                throw new Error(t("fileTooLarge", Math.round(this.mostBytes / 2 ** 20)));
            }
            this.send({command, ...members}, file,
                (answer) => (answer.ok ? resolve(answer) : reject(new Refusal(answer))));
        });
    }

    /**
     * @param {object} request
     * @param {Blob | null} file
     * @param {(answer: any) => void} answered
     */
    send(request, file, answered) {
        // The daemon refuses a null, so a member without a value is left out.
        const text = JSON.stringify(request, (_key, value) => value === null ? undefined : value);
        const line = `${++this.lastNumber} ${text}`;
        this.waiting.set(this.lastNumber, answered);
        if (this.socket) {
            this.socket.send(file ? new Blob([line, "\n", file]) : line);
        }
    }

    /** @param {string} message */
    receive(message) {
        const space = message.indexOf(" ");
        const number = Number(message.slice(0, space));
        const body = JSON.parse(message.slice(space));
        const answered = this.waiting.get(number);
        this.silentBeats = 0;
        this.waiting.delete(number);
        if (answered) {
            answered(body);
        } else if (number === 0 && this.admitted) {
            this.events.status(body);
        }
    }

    /** A picture that has stopped must not pass for a machine that has. */
    beat() {
        if (this.socket && ++this.silentBeats > SILENT_BEATS) {
            this.drop(null, false);
        } else if (this.admitted) {
            this.ask("status").then((status) => this.events.status(status), () => {});
        }
    }

    /**
     * @param {Refusal | null} why
     * @param {boolean} needsToken
     */
    drop(why, needsToken) {
        if (!this.socket) {
            return;
        }
        this.socket.onopen = this.socket.onmessage = this.socket.onclose = null;
        this.socket.close();
        this.socket = null;
        this.admitted = false;
        const unanswered = [...this.waiting.values()];
        this.waiting.clear();
        unanswered.forEach((answered) => answered({ok: false, error: t("linkLost")}));
        this.events.closed(why, needsToken);
        if (!needsToken) {
            setTimeout(() => this.connect(), RETRY_MS);
        }
    }
}
