// What has happened without the operator's doing: a scan that was not taken, a finished order.
// A notice stays above the hide until it is closed or no longer true.
import {button, find, write} from "./dom.js";
import {sentence} from "./sentences.js";

export class Notices {
    /** @param {import("./tool.js").Host} host */
    constructor(host) {
        this.host = host;
        /** @type {number | null} Of the last scan; null until the first status. */
        this.scanNumber = null;
        /** @type {Record<string, string>} What each notice is about, and what was closed. */
        this.subjects = {};
        /** @type {Record<string, string>} */
        this.closed = {};
        for (const name of ["scan", "order"]) {
            button(`close-${name}-notice`).onclick = () => {
                this.closed[name] = this.subjects[name];
                this.refresh();
            };
        }
    }

    /**
     * @param {string} name
     * @param {string} text
     * @param {unknown} subject
     */
    show(name, text, subject) {
        this.subjects[name] = JSON.stringify(subject);
        if (text === "") {
            delete this.closed[name];
        }
        find(`${name}-notice`, HTMLElement).hidden =
            text === "" || this.closed[name] === this.subjects[name];
        write(`${name}-news`, text);
    }

    refresh() {
        const {status} = this.host.table;
        if (!status) {
            return;
        }
        const {last_scan: scan, announcement_code: announcement} = status;
        const news = sentence(scan && scan.message_code);
        const turnedDown = scan !== null && ["refused", "duplicate"].includes(scan.outcome);
        const number = scan ? scan.number : 0;
        if (news && !turnedDown && this.scanNumber !== null && this.scanNumber !== number) {
            this.host.tell(news);
        }
        this.scanNumber = number;
        this.show("scan", turnedDown ? news : "", number);
        this.show("order", sentence(announcement), announcement);
    }
}
