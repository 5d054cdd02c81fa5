// An answer of the daemon that is fetched again whenever what it depends on has changed.

/** @template Value */
export class Followed {
    /**
     * @param {() => string} key What the value depends on; empty while there is none to fetch.
     * @param {() => Promise<Value>} fetch
     * @param {() => void} changed
     */
    constructor(key, fetch, changed) {
        this.key = key;
        this.fetch = fetch;
        this.changed = changed;
        /** @type {{key: string, value: Value} | null} */
        this.held = null;
        this.asking = false;
    }

    /** Null while it is out of date. */
    get value() {
        return this.held && this.held.key === this.key() ? this.held.value : null;
    }

    get current() {
        return this.key() === "" || this.value !== null;
    }

    /** After a failure, the next status tries again. */
    async catchUp() {
        const key = this.key();
        if (this.asking || this.current) {
            return;
        }
        this.asking = true;
        const value = await this.fetch().catch(() => null);
        this.asking = false;
        if (value !== null) {
            this.held = {key, value};
            this.changed();
        }
    }
}
