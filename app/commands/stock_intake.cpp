#include "app/commands/stock_intake.h"

namespace ark::app {
namespace {

/// Seconds after which the sender of a batch is taken to have gone.
constexpr double batchLife = 3600;

InputError idTaken(const std::string& id) {
    return InputError(coded("stock_id_taken", id));
}

void expectRoom(const hal::Storage& storage, std::int64_t added, std::size_t mostHides) {
    if (const std::int64_t held = storage.stock.count();
        std::cmp_greater(held + added, mostHides)) {
        throw InputError(coded("stock_full", held, added, mostHides));
    }
}

}  // namespace

bool storeHide(const hal::Storage& storage, const hal::StockRow& row, const hal::StockScan& scan,
               StockAddition addition, std::size_t mostHides) {
    if (const std::optional<hal::StockRow> known = storage.stock.find(row.name.id)) {
        if (addition.mayBeRetry && known->fingerprint == row.fingerprint &&
            known->provenance == row.provenance) {
            return true;
        }
        throw idTaken(row.name.id);
    }
    if (storage.stock.find(row.name.id, addition.batch)) {
        throw InputError(coded("stock_id_repeated", row.name.id));
    }
    expectRoom(storage, 1 + (addition.batch == 0 ? 0 : storage.stock.count(addition.batch)),
               mostHides);
    storage.database.transaction([&] {
        storage.stock.discardBatchesBefore(row.addedAt - batchLife);
        storage.stock.add(row, scan, addition.batch);
    });
    return false;
}

void commitBatch(const hal::Storage& storage, std::int64_t batch, std::int64_t count,
                 std::size_t mostHides) {
    if (const std::int64_t held = storage.stock.count(batch); held != count) {
        throw InputError(coded("stock_batch_incomplete", held, count));
    }
    if (const std::optional<std::string> id = storage.stock.clash(batch)) {
        throw idTaken(*id);
    }
    expectRoom(storage, count, mostHides);
    storage.stock.commit(batch);
}

}  // namespace ark::app
