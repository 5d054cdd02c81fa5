// What the pattern dialog was told of a file, kept by the daemon for the style's next order.

/**
 * How the lines are read. It holds only for the very file that it was given for.
 * @typedef {{checksum: string, fields: Record<string, string>, layers: [string, string][],
 *     answers: import("./pattern-questions.js").Given[]}} Reading
 */
/**
 * The rules of one material.
 * @typedef {{fields: Record<string, string>, without: string[],
 *     rules: import("./pattern-parts.js").PartRule[]}} Style
 */

/**
 * FNV-1a. A page that is served without TLS has no crypto.subtle.
 * @param {File} file
 */
async function checksumOf(file) {
    const bytes = new Uint8Array(await file.arrayBuffer());
    const hash = bytes.reduce((sum, byte) => Math.imul(sum ^ byte, 16777619), 2166136261);
    return `${bytes.length}-${hash >>> 0}`;
}

export class PatternMemory {
    /**
     * @param {import("./link.js").Link} link
     * @param {File} file
     */
    constructor(link, file) {
        this.link = link;
        this.file = file;
        this.checksum = "";
        /** @type {Reading | null} */
        this.reading = null;
        /** @type {Map<string, Style>} By material. */
        this.styles = new Map();
    }

    async load() {
        this.checksum = await checksumOf(this.file);
        const {settings} = await this.link.ask("pattern_settings", {name: this.file.name});
        const {reading = null, styles = []} = JSON.parse(settings || "{}");
        this.reading = reading && reading.checksum === this.checksum ? reading : null;
        this.styles = new Map(styles);
    }

    /**
     * @param {Omit<Reading, "checksum">} reading
     * @param {string} material
     * @param {Style} style
     */
    keep(reading, material, style) {
        this.reading = {...reading, checksum: this.checksum};
        this.styles.set(material, style);
        return this.save();
    }

    /** @param {string} material */
    forget(material) {
        this.reading = null;
        this.styles.delete(material);
        return this.save();
    }

    save() {
        return this.link.ask("pattern_settings", {name: this.file.name,
            settings: JSON.stringify({reading: this.reading, styles: [...this.styles]})});
    }
}
