// The groups in which the parts are picked. The daemon keeps which one is shown, so that the
// operator's page and the projector agree.

/** @typedef {import("./types.js").PickGroup} PickGroup */

export class Picking {
    /**
     * @param {import("./table.js").Table} table
     * @param {() => void} changed
     */
    constructor(table, changed) {
        this.table = table;
        this.changed = changed;
        /** @type {import("./types.js").PickList | null} */
        this.list = null;
        this.listed = "";
        this.asking = false;
    }

    /** What the list depends on. */
    get wanted() {
        const {job, grouping} = this.table;
        return job ? `${job.revision} ${job.number} ${job.rejected} ${grouping}` : "";
    }

    /** @returns {PickGroup[]} None while the list is behind the picture. */
    get groups() {
        const {shapes, spots, grouping, current} = this.table;
        if (!this.list || !shapes || this.listed !== this.wanted || !current) {
            return [];
        }
        return this.list.groups.map((group) => {
            const {part, pair} = spots[group.pieces[0]];
            return {...group, order: shapes.parts[part].label.order,
                pair: grouping === "pair" ? pair : 0};
        });
    }

    /** An index into the groups, or -1 for all of them. */
    get chosen() {
        const {status} = this.table;
        const group = status ? status.picking.group : null;
        return group !== null && group < this.groups.length ? group : -1;
    }

    /** @returns {PickGroup | null} */
    get group() {
        return this.groups[this.chosen] || null;
    }

    async catchUp() {
        const {wanted, table} = this;
        if (this.asking || wanted === this.listed || !table.job || table.state === "nesting") {
            return;
        }
        this.asking = true;
        const list = await table.link.ask("pick_list", {by: table.grouping}).catch(() => null);
        this.asking = false;
        if (list) {
            this.list = list;
            this.listed = wanted;
            this.changed();
        }
    }

    /**
     * @param {import("./types.js").Grouping} by
     * @param {number} group
     */
    async choose(by, group) {
        this.table.take(await this.table.link.ask("pick", {by, group: group < 0 ? null : group}));
    }

    /** @param {number} by After the last group come all of them again. */
    step(by) {
        const places = this.groups.length + 1;
        return this.choose(this.table.grouping, (this.chosen + 1 + by + places) % places - 1);
    }
}
