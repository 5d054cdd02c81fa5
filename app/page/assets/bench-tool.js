// The lattice bench: choose one part or two, push the copies together, then look through the
// variants.
import {fullName} from "./mates.js";
import {boxOf} from "./shapes.js";
import {Newest, Tool, cycled} from "./tool.js";
import {number, t, word} from "./words.js";

/** @typedef {import("./types.js").Point} Point */
/** @typedef {import("./types.js").Spot} Spot */
/** @typedef {import("./types.js").Control} Control */
/** @typedef {{kind: string, density: number, copies: Spot[]}} Bench */
/** @typedef {{angle: number, parts: number, yield: number}} Variant */

/** Rows and columns of the lattice that are shown around the copies. */
const ECHO_REACH = 5;

export class BenchTool extends Tool {
    /** @param {import("./tool.js").Host} host */
    constructor(host) {
        super(host);
        /** @type {Bench[]} One of each kind, or of each angle between two parts. */
        this.benches = [];
        this.kind = 0;
        this.choosingSecond = false;
        this.selected = -1;
        this.offset = {x: 0, y: 0};
        /** @type {{list: number, variants: Variant[], at: number, spots: Spot[]} | null} */
        this.listing = null;
        this.working = false;
        this.asking = new Newest();
    }

    /** @returns {Bench | null} */
    get bench() {
        return this.listing ? null : this.benches[this.kind] || null;
    }

    get unsettled() {
        return this.benches.length > 0;
    }

    extent() {
        const {bench, table: {shapes}} = this;
        if (!bench || !shapes) {
            return super.extent();
        }
        const room = 1.5 * Math.max(...bench.copies.map(({part}) => shapes.parts[part].radius));
        return boxOf(bench.copies.flatMap(({x, y}) => [x - room, y - room, x + room, y + room]));
    }

    /**
     * A slow request. Its answer is dropped if the bench was left meanwhile.
     * @param {string} command
     * @param {object} members
     * @param {(answer: any) => void} use
     */
    async work(command, members, use) {
        const {benches} = this;
        this.working = true;
        this.host.refresh();
        await this.attempt(async () => {
            const answer = await this.table.ask(command, members).finally(() => {
                this.working = false;
            });
            if (this.benches === benches) {
                use(answer);
                this.stage.fit();
            }
        });
    }

    /** @param {{part: number, second?: number}} parts */
    open(parts) {
        return this.work("bench", parts, ({benches}) =>
            Object.assign(this, {benches, kind: 0, selected: -1, choosingSecond: false}));
    }

    /** @param {boolean} densest */
    tighten(densest) {
        return this.work("tighten", {copies: this.benches[this.kind].copies, densest}, (bench) => {
            this.benches[this.kind] = bench;
        });
    }

    list() {
        return this.work("variants", {copies: this.benches[this.kind].copies}, (answer) => {
            if (answer.variants.length === 0) {
                this.host.tell(t("noVariants"), "bad");
            } else {
                this.listing = {...answer, at: 0, spots: []};
                this.cycle(0);
            }
        });
    }

    async take() {
        const {listing} = this;
        if (listing && await this.edit("take_variant", {list: listing.list, variant: listing.at})) {
            this.host.choose("move");
            this.host.tell(t("variantTaken"), "good");
        }
    }

    back() {
        this.benches = this.listing || this.choosingSecond ? this.benches : [];
        this.choosingSecond = false;
        this.listing = null;
        this.stage.fit();
    }

    cancel() {
        this.selected = -1;
    }

    sceneChanged() {
        const wasOpen = this.unsettled;
        this.benches = [];
        this.choosingSecond = false;
        this.listing = null;
        if (wasOpen) {
            this.stage.fit();
        }
    }

    /** @param {Point} at */
    tap(at) {
        const {bench, table: {shapes}} = this;
        this.selected = bench && shapes ? shapes.spotAt(bench.copies, at) : -1;
        this.host.refresh();
    }

    /** @param {Point} at */
    grab(at) {
        this.tap(at);
        const copy = this.bench && this.bench.copies[this.selected];
        if (copy) {
            this.offset = {x: copy.x - at.x, y: copy.y - at.y};
        }
        return Boolean(copy);
    }

    /** @param {Point} to */
    drag(to) {
        this.push({x: to.x + this.offset.x, y: to.y + this.offset.y});
    }

    /** @param {Point} to */
    push(to) {
        const {benches, kind, selected: copy} = this;
        if (copy >= 0 && this.bench && !this.working) {
            this.asking.run(() => this.attempt(async () => {
                benches[kind] = await this.table.ask("push_copy",
                    {copies: benches[kind].copies, copy, to: [to.x, to.y]});
                this.stage.repaint();
            }));
        }
    }

    /** @param {Point} by */
    nudge(by) {
        const copy = this.bench && this.bench.copies[this.selected];
        if (copy) {
            this.push({x: copy.x + by.x, y: copy.y + by.y});
        } else if (this.listing) {
            this.cycle(Math.sign(by.x - by.y));
        }
        return Boolean(copy || this.listing);
    }

    /** @param {number} by */
    cycle(by) {
        const {listing, bench} = this;
        if (bench) {
            this.selected = cycled(this.selected, by, bench.copies.length);
        } else if (listing) {
            listing.at = cycled(listing.at, by, listing.variants.length);
            this.asking.run(() => this.attempt(async () => {
                const {spots} =
                    await this.table.ask("variant", {list: listing.list, variant: listing.at});
                listing.spots = spots;
                this.stage.repaint();
            }));
        }
    }

    /** @param {import("./painter.js").Painter} painter */
    paintStill(painter) {
        const {bench, listing, table: {shapes}} = this;
        if (!bench || !shapes) {
            this.paintTable(painter, listing ? listing.spots : this.table.spots, -1);
            return;
        }
        const [origin, first, second, ...shifted] = bench.copies;
        for (let n = -ECHO_REACH; n <= ECHO_REACH; ++n) {
            for (let m = -ECHO_REACH; m <= ECHO_REACH; ++m) {
                const x = n * (first.x - origin.x) + m * (second.x - origin.x);
                const y = n * (first.y - origin.y) + m * (second.y - origin.y);
                for (const copy of [origin, ...shifted]) {
                    painter.part(shapes, {...copy, x: copy.x + x, y: copy.y + y}, "echo");
                }
            }
        }
        bench.copies.forEach((copy) => painter.part(shapes, copy, "planned"));
    }

    /** @param {import("./painter.js").Painter} painter */
    paintMoving(painter) {
        const {bench, table: {shapes}} = this;
        if (bench && shapes && bench.copies[this.selected]) {
            painter.ring(shapes, bench.copies[this.selected], "ink");
        }
    }

    /** @returns {Control[]} */
    controls() {
        const {bench, listing, working} = this;
        /** @type {Control[]} */
        let controls;
        if (listing) {
            controls = this.variantControls(listing.variants, listing.at);
        } else if (bench && this.choosingSecond) {
            const {part} = bench.copies[0];
            controls = [
                {kind: "note", text: t(working ? "working" : "benchChooseSecond")},
                ...this.partButtons((second) => this.open({part, second}), part),
                {kind: "button", id: "back", text: t("back"), act: () => this.back()},
            ];
        } else if (bench) {
            controls = this.pushingControls(bench);
        } else {
            controls = this.partButtons((part) => this.open({part}), -1);
            controls.unshift({kind: "heading", text: t("benchTitle")},
                {kind: "note", text: t("benchChoose")});
        }
        return controls.map((control) => ({...control, disabled: working}));
    }

    /**
     * A button for each part that is still wanted, but for one.
     * @param {(part: number) => void} choose
     * @param {number} except
     * @returns {Control[]}
     */
    partButtons(choose, except) {
        const {shapes} = this.table;
        return !shapes ? [] : shapes.parts.flatMap(({wanted}, part) =>
            (wanted[0] + wanted[1] === 0 || part === except ? [] : [
                {kind: "button", id: `bench-${part}`, text: fullName(shapes, part, false),
                    act: () => choose(part)}]));
    }

    /**
     * @param {Bench} bench
     * @returns {Control[]}
     */
    pushingControls(bench) {
        const {part} = bench.copies[0];
        const mixed = bench.copies.some((copy) => copy.part !== part);
        /** @type {Control[]} */
        const kinds = this.benches.map(({kind, copies}, i) => ({
            kind: "button", id: `kind-${mixed ? i : kind}`, pressed: i === this.kind,
            text: mixed ? t("secondAt", number(copies[3].angle, 0)) : word(kind),
            act: () => {
                Object.assign(this, {kind: i, selected: -1});
                this.stage.fit();
            },
        }));
        if (!mixed && this.partButtons(() => {}, part).length > 0) {
            kinds.push({kind: "button", id: "second", text: t("benchSecond"), act: () => {
                this.choosingSecond = true;
            }});
        }
        return [
            {kind: "figure", id: "density", text: t("density"),
                value: `${number(100 * bench.density, 1)} %`},
            ...kinds,
            {kind: "note", text: t(this.working ? "working" : "benchHint")},
            {kind: "button", id: "tighten", text: t("tighten"), act: () => this.tighten(false)},
            {kind: "button", id: "densest", text: t("densest"), act: () => this.tighten(true)},
            {kind: "button", id: "variants", tone: "main", text: t("variants"),
                act: () => this.list()},
            {kind: "button", id: "back", text: t("back"), act: () => this.back()},
        ];
    }

    /**
     * @param {Variant[]} variants
     * @param {number} at
     * @returns {Control[]}
     */
    variantControls(variants, at) {
        const shown = variants[at];
        const {listing, table: {shapes}} = this;
        // With matching, what would be laid is not the bare lattice that the list describes.
        const laid = shapes && shapes.hasMatching && listing &&
            listing.spots.filter((spot) => !spot.pinned);
        /** @type {Control[]} */
        const share =
            laid ? [] : [{kind: "figure", text: t("yield"), value: `${number(shown.yield, 1)} %`}];
        return [
            {kind: "heading", id: "variant", text: t("variantOf", at + 1, variants.length)},
            {kind: "button", id: "earlier", share: "half", icon: "earlier", text: t("earlier"),
                act: () => this.cycle(-1)},
            {kind: "button", id: "later", share: "half", icon: "later", text: t("later"),
                act: () => this.cycle(1)},
            ...share,
            {kind: "figure", id: "variant-parts", text: t("parts"),
                value: String(laid ? laid.length : shown.parts)},
            {kind: "figure", text: t("angle"), value: `${number(shown.angle, 0)}°`},
            {kind: "button", id: "take", tone: "main", text: t("take"), act: () => this.take()},
            {kind: "button", id: "back", text: t("back"), act: () => this.back()},
            {kind: "note", text: t(laid ? "variantInSets" : "variantHint")},
        ];
    }
}
