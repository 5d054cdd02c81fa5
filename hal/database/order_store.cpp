#include "hal/database/order_store.h"

#include "hal/database/fingerprint.h"
#include "protocol/json/order_json.h"

namespace ark::hal {

void OrderStore::readProgress(OrderRecord& record) const {
    OrderProgress& progress = record.progress;
    // GROUP BY would sort every piece of a long order, which delays the daemon's start.
    Statement row = database_.query(
        "SELECT part, mirrored, state FROM jobs JOIN pieces ON job = number WHERE order_number = ?",
        record.number);
    while (row.next()) {
        progress.count(row.integer(0), row.integer(1) != 0, pieceStateNamed(row.text(2)), 1);
    }
    Statement carried = database_.query(
        "SELECT part, mirrored, state, copies FROM carried WHERE order_number = ?", record.number);
    while (carried.next()) {
        progress.count(carried.integer(0), carried.integer(1) != 0,
                       pieceStateNamed(carried.text(2)), static_cast<int>(carried.integer(3)));
        progress.earlierArea +=
            progress.order.parts().at(carried.integer(0)).area() * carried.real(3);
    }
    Statement used = database_.query(
        "SELECT count(*), total(usable_area) FROM jobs"
        " WHERE order_number = ?1 AND started_at > 0 AND (remnant_of = 0 OR NOT EXISTS ("
        " SELECT 1 FROM jobs AS earlier WHERE earlier.fingerprint = jobs.fingerprint"
        " AND earlier.order_number = ?1 AND earlier.number < jobs.number"
        " AND earlier.started_at > 0))",
        record.number);
    used.next();
    progress.hides = static_cast<int>(used.integer(0));
    progress.leather = used.real(1);
    const std::vector<Provenance> cut = leatherCut(record.number);
    const auto coloured =
        std::ranges::find_if(cut, [](const Provenance& hide) { return !hide.colour.empty(); });
    record.colour = coloured == cut.end() ? "" : coloured->colour;
}

OrderRecord OrderStore::read(std::int64_t number) const {
    Statement row = database_.query("SELECT json, material FROM orders WHERE number = ?", number);
    const auto unreadable = [&](const Message& how) {
        return UnreadableRecord(coded("database_order_damaged", number, database_.path(), how));
    };
    if (!row.next()) {
        throw unreadable(coded("database_record_missing"));
    }
    try {
        Messages reported;
        OrderRecord record{number, row.text(1),
                           OrderProgress(protocol::parseOrder(row.text(0), reported))};
        readProgress(record);
        return record;
    } catch (const InputError& error) {
        throw unreadable(error.message());
    } catch (const std::out_of_range&) {
        throw unreadable(coded("database_foreign_piece"));
    }
}

std::int64_t OrderStore::numberInHand() const {
    return database_.number("SELECT value FROM notes WHERE key = 'order'");
}

std::optional<OrderRecord> OrderStore::inHand() const {
    const std::int64_t number = numberInHand();
    return number == 0 ? std::nullopt : std::optional(read(number));
}

std::optional<OrderRecord> OrderStore::find(const Order& order) const {
    Statement row = database_.query(
        "SELECT number, material FROM orders WHERE fingerprint = ? ORDER BY number DESC",
        fingerprint(order.spec()));
    if (!row.next()) {
        return std::nullopt;
    }
    OrderRecord record{row.integer(0), row.text(1), OrderProgress(order)};
    readProgress(record);
    return record;
}

std::optional<OrderBrief> OrderStore::lastNamed(const std::string& id) const {
    Statement row = database_.query(
        "SELECT number, material FROM orders WHERE id = ? ORDER BY number = ? DESC, number DESC",
        id, numberInHand());
    if (!row.next()) {
        return std::nullopt;
    }
    return OrderBrief{row.integer(0), row.text(1),
                      database_.number("SELECT count(*) + (SELECT total(copies) FROM carried WHERE"
                                       " order_number = ?1) FROM jobs JOIN pieces ON job = number"
                                       " WHERE order_number = ?1 AND state IN ('cut', 'sent')",
                                       row.integer(0))};
}

std::vector<Provenance> OrderStore::leatherCut(std::int64_t number) const {
    Statement row = database_.query(
        "SELECT lot, colour FROM jobs JOIN origins ON job = number WHERE order_number = ?"
        " AND started_at > 0 GROUP BY lot, colour ORDER BY max(number) DESC",
        number);
    std::vector<Provenance> found;
    while (row.next()) {
        found.push_back({row.text(0), row.text(1)});
    }
    return found;
}

std::int64_t OrderStore::takeInHand(const OrderRecord& record, double now) const {
    const OrderSpec spec = record.progress.order.spec();
    const std::string json = protocol::toJsonLine(protocol::toJson(spec));
    std::int64_t number = record.number;
    database_.transaction([&] {
        if (number == 0) {
            database_.execute("INSERT INTO orders VALUES (NULL, ?, ?, ?, ?, ?)", spec.id,
                              fingerprint(spec), record.material, now, json);
            number = database_.number("SELECT last_insert_rowid()");
        } else {
            database_.execute(
                "UPDATE orders SET material = ?, loaded_at = ?, json = ? WHERE number = ?",
                record.material, now, json, number);
        }
        NoteStore(database_).set("order", std::to_string(number));
    });
    return number;
}

void OrderStore::confirmSent(std::int64_t number) const {
    database_.transaction([&] {
        database_.execute(
            "UPDATE pieces SET state = 'cut' WHERE state = 'sent'"
            " AND job IN (SELECT number FROM jobs WHERE order_number = ?)",
            number);
        database_.execute(
            "INSERT INTO carried SELECT order_number, part, mirrored, 'cut', copies FROM carried"
            " WHERE order_number = ? AND state = 'sent'"
            " ON CONFLICT DO UPDATE SET copies = copies + excluded.copies",
            number);
        database_.execute("DELETE FROM carried WHERE order_number = ? AND state = 'sent'", number);
    });
}

}  // namespace ark::hal
