#include "hal/database/schema.h"

#include <fmt/core.h>

#include <array>

namespace ark::hal {
namespace {

/// Entry n leads from version n to n + 1. Append; never edit one that is released.
constexpr std::array migrations{R"sql(
    CREATE TABLE notes (key TEXT PRIMARY KEY, value TEXT NOT NULL) WITHOUT ROWID;
    CREATE TABLE orders (
        number INTEGER PRIMARY KEY AUTOINCREMENT,
        id TEXT NOT NULL,
        fingerprint TEXT NOT NULL,
        material TEXT NOT NULL,
        loaded_at REAL NOT NULL,
        json TEXT NOT NULL);
    CREATE TABLE jobs (
        number INTEGER PRIMARY KEY AUTOINCREMENT,
        order_number INTEGER NOT NULL REFERENCES orders,
        hide TEXT NOT NULL,
        fingerprint TEXT NOT NULL,
        remnant_of INTEGER NOT NULL,
        material TEXT NOT NULL,
        stage TEXT NOT NULL,
        usable_area REAL NOT NULL,
        received_at REAL NOT NULL,
        started_at REAL NOT NULL,
        finished_at REAL NOT NULL,
        nest_seconds REAL NOT NULL,
        cut_seconds REAL NOT NULL);
    CREATE INDEX jobs_by_fingerprint ON jobs (fingerprint);
    CREATE INDEX jobs_by_order ON jobs (order_number);
    CREATE TABLE drawings (
        job INTEGER PRIMARY KEY REFERENCES jobs ON DELETE CASCADE,
        hide_json TEXT NOT NULL,
        layout_json TEXT NOT NULL);
    CREATE TABLE pieces (
        job INTEGER NOT NULL REFERENCES jobs ON DELETE CASCADE,
        piece INTEGER NOT NULL,
        part INTEGER NOT NULL,
        mirrored INTEGER NOT NULL,
        area REAL NOT NULL,
        state TEXT NOT NULL,
        PRIMARY KEY (job, piece)) WITHOUT ROWID;
    -- What pruned jobs gave to an order that is still kept.
    CREATE TABLE carried (
        order_number INTEGER NOT NULL REFERENCES orders ON DELETE CASCADE,
        part INTEGER NOT NULL,
        mirrored INTEGER NOT NULL,
        state TEXT NOT NULL,
        copies INTEGER NOT NULL,
        PRIMARY KEY (order_number, part, mirrored, state)) WITHOUT ROWID;
)sql",
                                R"sql(
CREATE TABLE stock (
    number INTEGER PRIMARY KEY AUTOINCREMENT,
    batch INTEGER NOT NULL, -- 0 once it is in stock
    id TEXT NOT NULL,
    lot TEXT NOT NULL,
    colour TEXT NOT NULL,
    price REAL,
    area REAL NOT NULL,
    remnant_of INTEGER NOT NULL,
    holed INTEGER NOT NULL,
    missing INTEGER NOT NULL,
    added_at REAL NOT NULL,
    fingerprint TEXT NOT NULL,
    UNIQUE (batch, id));
CREATE TABLE stock_scans (
    hide INTEGER PRIMARY KEY REFERENCES stock ON DELETE CASCADE,
    signature BLOB NOT NULL,
    sketch TEXT NOT NULL,
    json TEXT NOT NULL);
CREATE TABLE plan_steps (
    hide INTEGER PRIMARY KEY REFERENCES stock ON DELETE CASCADE,
    order_number INTEGER NOT NULL,
    turn INTEGER NOT NULL,
    placements TEXT NOT NULL);
CREATE TABLE origins (
    job INTEGER PRIMARY KEY REFERENCES jobs ON DELETE CASCADE,
    stock_number INTEGER NOT NULL,
    stock_id TEXT NOT NULL,
    candidates TEXT NOT NULL,
    lot TEXT NOT NULL,
    colour TEXT NOT NULL,
    price REAL,
    reused_area REAL);
CREATE TABLE costings (
    job INTEGER PRIMARY KEY REFERENCES jobs ON DELETE CASCADE,
    parts_area REAL NOT NULL,
    edge_area REAL NOT NULL,
    defects_area REAL NOT NULL,
    between_area REAL NOT NULL,
    remnant_area REAL NOT NULL,
    net_price REAL,
    pair_area REAL);
)sql",
                                R"sql(
-- An order keeps its number when it is amended, and a part its key for as long as its shape lasts.
ALTER TABLE orders ADD version INTEGER NOT NULL DEFAULT 1;
-- Empty while each part's key is its index.
ALTER TABLE orders ADD part_keys TEXT NOT NULL DEFAULT '[]';
ALTER TABLE orders ADD keys_given INTEGER NOT NULL DEFAULT 0;
-- NULL outside the queue.
ALTER TABLE orders ADD place INTEGER;
ALTER TABLE orders ADD cancelled INTEGER NOT NULL DEFAULT 0;
ALTER TABLE orders ADD due TEXT NOT NULL DEFAULT '';
UPDATE orders SET place = 0 WHERE number = (SELECT value FROM notes WHERE key = 'order');
CREATE INDEX orders_by_place ON orders (place);
-- What jobs were nested with, before the order was amended.
CREATE TABLE order_versions (
    order_number INTEGER NOT NULL REFERENCES orders ON DELETE CASCADE,
    version INTEGER NOT NULL,
    part_keys TEXT NOT NULL,
    json TEXT NOT NULL,
    PRIMARY KEY (order_number, version));

-- The first job on this leather.
ALTER TABLE jobs ADD skin INTEGER NOT NULL DEFAULT 0;
UPDATE jobs SET skin = iif(remnant_of = 0, number,
    (SELECT min(number) FROM jobs AS first WHERE first.fingerprint = jobs.fingerprint));
-- The first of several jobs whose hides lay on the table together; 0 for a hide that lay alone.
ALTER TABLE jobs ADD laid_with INTEGER NOT NULL DEFAULT 0;
-- The orders of a job's cut list. jobs.order_number is the first of them.
CREATE TABLE job_orders (
    job INTEGER NOT NULL REFERENCES jobs ON DELETE CASCADE,
    position INTEGER NOT NULL,
    order_number INTEGER NOT NULL REFERENCES orders,
    version INTEGER NOT NULL,
    share REAL NOT NULL,
    pair_area REAL,
    PRIMARY KEY (job, position)) WITHOUT ROWID;
CREATE INDEX job_orders_by_order ON job_orders (order_number, job);
INSERT INTO job_orders SELECT number, 0, order_number, 1, 1, pair_area
    FROM jobs LEFT JOIN costings ON job = number;
ALTER TABLE costings DROP pair_area;
-- Empty for a job of an earlier schema.
ALTER TABLE drawings ADD listing_json TEXT NOT NULL DEFAULT '';
-- A job, for each order that has a share in it. The leather of what was left on the table was
-- counted with its hide, and is not fresh, unless the order had nothing of that.
CREATE VIEW order_jobs AS SELECT job, position, own.order_number, share, pair_area, skin, hide,
    stage, usable_area, received_at, started_at, nest_seconds, cut_seconds,
    started_at > 0 AND (remnant_of = 0 OR NOT EXISTS (
        SELECT 1 FROM jobs AS earlier CROSS JOIN job_orders AS its ON its.job = earlier.number
        WHERE earlier.fingerprint = jobs.fingerprint AND earlier.number < jobs.number
            AND earlier.started_at > 0 AND its.order_number = own.order_number
            AND its.share > 0)) AS fresh
    FROM job_orders AS own JOIN jobs ON number = job WHERE share > 0;

-- From here on, `part` is a key.
ALTER TABLE pieces ADD order_number INTEGER NOT NULL DEFAULT 0;
UPDATE pieces SET order_number = (SELECT order_number FROM jobs WHERE number = job);
ALTER TABLE pieces ADD pair INTEGER NOT NULL DEFAULT 0;
ALTER TABLE pieces ADD replacement INTEGER NOT NULL DEFAULT 0;
ALTER TABLE carried RENAME TO counted;
CREATE TABLE carried (
    order_number INTEGER NOT NULL REFERENCES orders ON DELETE CASCADE,
    skin INTEGER NOT NULL,
    pair INTEGER NOT NULL,
    part INTEGER NOT NULL,
    mirrored INTEGER NOT NULL,
    state TEXT NOT NULL,
    copies INTEGER NOT NULL,
    lot TEXT NOT NULL,
    colour TEXT NOT NULL,
    UNIQUE (order_number, skin, pair, part, mirrored, state));
INSERT INTO carried SELECT order_number, -1, 0, part, mirrored, state, copies, '', '' FROM counted;
DROP TABLE counted;
-- The copies that the operator lets come from another hide than the rest of their matched set.
CREATE TABLE from_lot (
    order_number INTEGER NOT NULL REFERENCES orders ON DELETE CASCADE,
    part INTEGER NOT NULL,
    mirrored INTEGER NOT NULL,
    pair INTEGER NOT NULL,
    PRIMARY KEY (order_number, part, mirrored, pair)) WITHOUT ROWID;
-- A rejected piece opens its order again, and the choice of leather for its matched set.
CREATE TRIGGER piece_rejected AFTER UPDATE OF state ON pieces
WHEN new.state = 'rejected' AND old.state != 'rejected' BEGIN
    UPDATE orders SET place = (SELECT coalesce(max(place), 0) + 1 FROM orders)
        WHERE number = new.order_number AND place IS NULL AND NOT cancelled;
    DELETE FROM from_lot WHERE (order_number, part, mirrored, pair) =
        (new.order_number, new.part, new.mirrored, new.pair);
END;

-- There is one plan, for the whole queue.
DELETE FROM plan_steps WHERE order_number NOT IN (SELECT number FROM orders WHERE place = 0);
ALTER TABLE plan_steps DROP order_number;
)sql",
                                R"sql(
-- The first job on this leather since it came onto the table. Remnants that are nested where they
-- lie, and the sections of a long hide, share it.
ALTER TABLE jobs ADD laying INTEGER NOT NULL DEFAULT 0;
UPDATE jobs SET laying = iif(remnant_of = 0, number, coalesce((SELECT max(number) FROM jobs AS first
    WHERE first.fingerprint = jobs.fingerprint AND first.remnant_of = 0
    AND first.number < jobs.number), skin));
CREATE INDEX jobs_by_laying ON jobs (laying);
-- The usable leather that no earlier job of the laying had; NULL if that is all of it.
ALTER TABLE jobs ADD fresh_area REAL;
UPDATE jobs SET fresh_area = 0 WHERE EXISTS (SELECT 1 FROM jobs AS earlier
    WHERE earlier.laying = jobs.laying AND earlier.number < jobs.number AND earlier.started_at > 0);
-- How far the leather has moved since the section before; NULL unless it is a later section.
ALTER TABLE jobs ADD feed REAL;
ALTER TABLE jobs ADD knife_metres REAL NOT NULL DEFAULT 0;

-- The area of the order's pieces in the layout, and of those that the knife takes: all of them
-- until the job is closed, and then those that it has touched.
ALTER TABLE job_orders ADD planned_area REAL NOT NULL DEFAULT 0;
ALTER TABLE job_orders ADD taken_area REAL NOT NULL DEFAULT 0;
UPDATE job_orders SET (planned_area, taken_area) = (
    SELECT total(area), total(iif(state != 'planned' OR stage = 'cutting', area, 0))
    FROM pieces JOIN jobs ON number = pieces.job
    WHERE pieces.job = job_orders.job AND pieces.order_number = job_orders.order_number);
-- The leather of a laying is shared by the area that each job takes of it for each order. Of a hide
-- with old cuts, only what those left as a remnant counts, unless the parts take more.
CREATE VIEW leather_rates AS
    SELECT laying, max(total(iif(position = 0, coalesce(fresh_area, own_area), 0)),
        max(own_area), total(taken_area)) / total(taken_area) AS rate
    FROM (SELECT jobs.*, min(usable_area, coalesce(reused_area, usable_area)) AS own_area
        FROM jobs LEFT JOIN origins ON job = number)
    JOIN job_orders ON job = number WHERE started_at > 0 GROUP BY laying;
ALTER TABLE job_orders ADD leather REAL NOT NULL DEFAULT 0;
UPDATE job_orders SET leather = coalesce(taken_area * rate, 0)
    FROM jobs JOIN leather_rates USING (laying) WHERE number = job AND started_at > 0;

-- A job, for each order that has a share in it. `fresh` counts each laying once for each order.
DROP VIEW order_jobs;
CREATE VIEW order_jobs AS
    SELECT job, position, own.order_number, share, pair_area, skin, laying, hide, stage,
        usable_area, planned_area, leather, received_at, started_at, finished_at, nest_seconds,
        cut_seconds, knife_metres,
        started_at > 0 AND (laying = number OR NOT EXISTS (
            SELECT 1 FROM jobs AS earlier CROSS JOIN job_orders AS its ON its.job = earlier.number
            WHERE earlier.laying = jobs.laying AND earlier.number < jobs.number
            AND earlier.started_at > 0 AND its.order_number = own.order_number AND its.share > 0))
        AS fresh
    FROM job_orders AS own JOIN jobs ON number = job WHERE share > 0;

-- Why a piece was rejected, if that was said.
CREATE TABLE rejects (
    job INTEGER NOT NULL REFERENCES jobs ON DELETE CASCADE,
    piece INTEGER NOT NULL,
    reason TEXT NOT NULL,
    at REAL NOT NULL,
    PRIMARY KEY (job, piece)) WITHOUT ROWID;
-- The newest is in the head.
CREATE TABLE blades (
    number INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    fitted_at REAL NOT NULL,
    metres REAL NOT NULL);
INSERT INTO blades VALUES (1, '', CAST(strftime('%s') AS REAL), 0);
-- Of the hides on the table, by the fingerprints of their scans.
CREATE TABLE photos (fingerprint TEXT PRIMARY KEY, json TEXT NOT NULL);

-- The supplier's article, grade, thickness and stated area, as JSON; empty if nothing is known.
ALTER TABLE stock ADD purchase TEXT NOT NULL DEFAULT '';
ALTER TABLE origins ADD purchase TEXT NOT NULL DEFAULT '';
-- Within the outline, as a tannery measures; NULL for a hide that was entered before.
ALTER TABLE stock ADD outline_area REAL;

-- What a job's remnant is made of. Quality 0 is flawless, and the region is empty if unknown.
CREATE TABLE remnant_areas (
    job INTEGER NOT NULL REFERENCES jobs ON DELETE CASCADE,
    quality INTEGER NOT NULL,
    region TEXT NOT NULL,
    area REAL NOT NULL,
    PRIMARY KEY (job, quality, region)) WITHOUT ROWID;
-- A bundle that was handed over, as its ticket reads.
CREATE TABLE tickets (
    number INTEGER PRIMARY KEY AUTOINCREMENT,
    order_number INTEGER NOT NULL REFERENCES orders ON DELETE CASCADE,
    issued_at REAL NOT NULL,
    json TEXT NOT NULL);
CREATE INDEX tickets_by_order ON tickets (order_number);
-- Parts that were cut from waste used to show as negative waste. Their leather is now taken off
-- the waste of the hide's first job.
UPDATE costings SET between_area = max(0, between_area + (
    SELECT total(min(0, later.between_area)) FROM costings AS later
    JOIN jobs ON number = later.job WHERE skin = costings.job AND number > skin))
    WHERE job IN (SELECT skin FROM jobs JOIN costings ON job = number WHERE between_area < 0);
UPDATE costings SET between_area = 0 WHERE between_area < 0;
)sql",
                                R"sql(
-- Which of its order's schemes a job cuts, or 0. Its pieces and its usable area are those of all
-- its plies.
ALTER TABLE jobs ADD scheme INTEGER NOT NULL DEFAULT 0;
ALTER TABLE jobs ADD plies INTEGER NOT NULL DEFAULT 1;
CREATE TABLE schemes (
    order_number INTEGER NOT NULL REFERENCES orders ON DELETE CASCADE,
    number INTEGER NOT NULL,
    version INTEGER NOT NULL,
    fingerprint TEXT NOT NULL,
    plies INTEGER NOT NULL,
    sheets INTEGER NOT NULL,
    sheets_cut INTEGER NOT NULL,
    price REAL,
    hide_json TEXT NOT NULL,
    layout_json TEXT NOT NULL,
    PRIMARY KEY (order_number, number));
CREATE TRIGGER scheme_cut AFTER UPDATE OF stage ON jobs
WHEN new.stage = 'done' AND old.stage != 'done' AND new.started_at > 0 BEGIN
    UPDATE schemes SET sheets_cut = sheets_cut + new.plies
        WHERE order_number = new.order_number AND number = new.scheme;
END;
-- `fresh` now counts each ply.
DROP VIEW order_jobs;
CREATE VIEW order_jobs AS
    SELECT job, position, own.order_number, share, pair_area, skin, laying, hide, stage,
        usable_area, planned_area, leather, received_at, started_at, finished_at, nest_seconds,
        cut_seconds, knife_metres, plies,
        plies * (started_at > 0 AND (laying = number OR NOT EXISTS (
            SELECT 1 FROM jobs AS earlier CROSS JOIN job_orders AS its ON its.job = earlier.number
            WHERE earlier.laying = jobs.laying AND earlier.number < jobs.number
            AND earlier.started_at > 0 AND its.order_number = own.order_number AND its.share > 0)))
        AS fresh
    FROM job_orders AS own JOIN jobs ON number = job WHERE share > 0;
)sql"};

}  // namespace

void checkIntegrity(const Database& database) {
    if (Statement check = database.query("PRAGMA quick_check(1)");
        check.next() && check.text(0) != "ok") {
        database.damaged(check.text(0));
    }
}

void prepareSchema(const Database& database) {
    const std::int64_t version = database.number("PRAGMA user_version");
    if (version > std::ssize(migrations)) {
        throw StorageError(coded("database_newer", database.path(), version, migrations.size()));
    }
    if (version < 0 ||
        (version == 0 && database.number("SELECT count(*) FROM sqlite_schema") > 0)) {
        database.damaged(coded("database_foreign"));
    }
    checkIntegrity(database);
    database.script(
        "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON;"
        "PRAGMA journal_size_limit = 4194304");
    for (std::size_t step = version; step < migrations.size(); ++step) {
        database.transaction([&] {
            database.script(migrations.at(step));
            database.script(fmt::format("PRAGMA user_version = {}", step + 1).c_str());
        });
    }
}

}  // namespace ark::hal
