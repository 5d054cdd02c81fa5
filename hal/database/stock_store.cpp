#include "hal/database/stock_store.h"

#include <span>

#include "protocol/json/costing_json.h"
#include "protocol/json/hide_json.h"

namespace ark::hal {
namespace {

template <class... Values>
std::vector<StockRow> stockRows(const Database& database, std::string_view condition,
                                const Values&... values) {
    const std::string sql =
        "SELECT number, id, lot, colour, price, area, remnant_of, holed, missing, added_at, "
        "fingerprint, purchase, outline_area FROM stock WHERE " +
        std::string(condition);
    std::vector<StockRow> rows;
    for (Statement row = database.query(sql.c_str(), values...); row.next();) {
        rows.push_back({{row.integer(0), row.text(1)},
                        withPurchase({row.text(2), row.text(3), row.optionalReal(4)}, row.text(11)),
                        row.real(5),
                        row.integer(6),
                        row.integer(7) != 0,
                        row.integer(8) != 0,
                        row.real(9),
                        row.text(10),
                        row.optionalReal(12)});
    }
    return rows;
}

std::optional<StockRow> firstOf(const std::vector<StockRow>& rows) {
    return rows.empty() ? std::nullopt : std::optional(rows.front());
}

std::string sketchOf(const Hide& hide) {
    constexpr std::size_t mostDefects = 200;
    const double tolerance = std::max(hide.bounds().width(), hide.bounds().height()) / 300;
    const auto coarse = [&](const Ring& ring) {
        protocol::json::array numbers;
        for (const Point p : simplified(ring, tolerance)) {
            numbers.insert(numbers.end(), {std::lround(p.x), std::lround(p.y)});
        }
        return numbers;
    };
    protocol::json::object sketch;
    sketch["outline"] = coarse(hide.outline());
    sketch["defects"] = protocol::jsonList(
        std::span(hide.defects()).first(std::min(mostDefects, hide.defects().size())), coarse);
    return protocol::toJsonLine(sketch);
}

}  // namespace

StockScan::StockScan(const Hide& hide, std::string itsSignature)
    : signature(std::move(itsSignature)),
      sketch(sketchOf(hide)),
      json(protocol::toJsonLine(protocol::toJson(hide.scan()))),
      outlineArea(signedArea(hide.outline())) {}

std::string purchaseText(const Provenance& provenance) {
    protocol::json::object purchase;
    protocol::putPurchase(purchase, provenance);
    return purchase.empty() ? "" : protocol::toJsonLine(purchase);
}

Provenance withPurchase(const Provenance& known, const std::string& text) {
    return text.empty()
               ? known
               : completed(known,
                           protocol::readProvenance(protocol::Field(protocol::parseJson(text))));
}

std::vector<StockRow> StockStore::list(std::int64_t batch) const {
    return stockRows(database_, "batch = ? ORDER BY number", batch);
}

std::optional<StockRow> StockStore::find(const std::string& id, std::int64_t batch) const {
    return firstOf(stockRows(database_, "batch = ? AND id = ?", batch, id));
}

std::optional<StockRow> StockStore::read(std::int64_t number) const {
    return firstOf(stockRows(database_, "batch = 0 AND number = ?", number));
}

std::optional<StockRow> StockStore::remnantOf(std::int64_t job) const {
    return firstOf(stockRows(database_, "batch = 0 AND remnant_of = ?", job));
}

std::int64_t StockStore::count(std::int64_t batch) const {
    return database_.number("SELECT count(*) FROM stock WHERE batch = ?", batch);
}

std::vector<StockEntry> StockStore::signatures(std::int64_t batch) const {
    std::vector<StockEntry> entries;
    Statement row = database_.query(
        "SELECT number, signature FROM stock JOIN stock_scans ON hide = number WHERE batch = ? "
        "ORDER BY number",
        batch);
    while (row.next()) {
        entries.push_back({row.integer(0), row.text(1)});
    }
    return entries;
}

Hide StockStore::hide(std::int64_t number) const {
    Statement row = database_.query("SELECT json FROM stock_scans WHERE hide = ?", number);
    try {
        if (!row.next()) {
            throw InputError(coded("database_record_missing"));
        }
        Messages reported;
        return protocol::parseHide(row.text(0), reported);
    } catch (const InputError& error) {
        const std::optional<StockRow> known = read(number);
        throw UnreadableRecord(coded("stock_hide_damaged",
                                     known ? known->name.id : std::to_string(number),
                                     error.message()));
    }
}

std::string StockStore::sketch(std::int64_t number) const {
    Statement row = database_.query("SELECT sketch FROM stock_scans WHERE hide = ?", number);
    return row.next() ? row.text(0) : "null";
}

void StockStore::add(const StockRow& row, const StockScan& scan, std::int64_t batch) const {
    database_.transaction([&] {
        database_.execute("INSERT INTO stock VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, 0, ?, ?, ?, ?)",
                          batch, row.name.id, row.provenance.lot, row.provenance.colour,
                          row.provenance.price, row.area, row.remnantOf, row.holed, row.addedAt,
                          row.fingerprint, purchaseText(row.provenance), scan.outlineArea);
        database_.execute("INSERT INTO stock_scans VALUES (last_insert_rowid(), ?, ?, ?)",
                          Bytes{scan.signature}, scan.sketch, scan.json);
    });
}

std::optional<std::string> StockStore::clash(std::int64_t batch) const {
    const auto row = firstOf(stockRows(
        database_, "batch = ? AND id IN (SELECT id FROM stock WHERE batch = 0) LIMIT 1", batch));
    return row ? std::optional(row->name.id) : std::nullopt;
}

void StockStore::sign(const StockEntry& entry) const {
    database_.execute("UPDATE stock_scans SET signature = ? WHERE hide = ?", Bytes{entry.signature},
                      entry.number);
}

void StockStore::commit(std::int64_t batch) const {
    database_.execute("UPDATE stock SET batch = 0 WHERE batch = ?", batch);
}

void StockStore::discard(std::int64_t batch) const {
    database_.execute("DELETE FROM stock WHERE batch = ? AND batch > 0", batch);
}

void StockStore::discardBatchesBefore(double time) const {
    database_.execute("DELETE FROM stock WHERE batch > 0 AND added_at < ?", time);
}

void StockStore::takeOut(std::int64_t number, std::int64_t job) const {
    database_.transaction([&] {
        database_.execute("DELETE FROM stock WHERE batch < 0 AND batch != ?", -job);
        database_.execute("UPDATE stock SET batch = ? WHERE number = ? AND batch = 0", -job,
                          number);
    });
}

void StockStore::putBack(std::int64_t job) const {
    database_.execute("UPDATE OR IGNORE stock SET batch = 0 WHERE batch = ?", -job);
}

void StockStore::replaceScan(const StockRow& row, const StockScan& scan) const {
    database_.transaction([&] {
        const std::int64_t number = row.name.number;
        database_.execute("UPDATE stock SET area = ? WHERE number = ?", row.area, number);
        database_.execute("REPLACE INTO stock_scans VALUES (?, ?, ?, ?)", number,
                          Bytes{scan.signature}, scan.sketch, scan.json);
        database_.execute("DELETE FROM plan_steps WHERE hide = ?", number);
    });
}

void StockStore::describe(std::int64_t number, const Provenance& provenance) const {
    database_.execute(
        "UPDATE stock SET lot = ?, colour = ?, price = ?, purchase = ? WHERE number = ?",
        provenance.lot, provenance.colour, provenance.price, purchaseText(provenance), number);
}

void StockStore::remove(std::int64_t number) const {
    database_.execute("DELETE FROM stock WHERE number = ?", number);
}

void StockStore::setMissing(std::int64_t number, bool missing) const {
    database_.execute("UPDATE stock SET missing = ? WHERE number = ?", missing, number);
}

}  // namespace ark::hal
