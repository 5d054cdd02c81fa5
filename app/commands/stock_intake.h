// Writes scanned hides to the stock, on the database's thread.
#pragma once

#include "app/commands/scan.h"

namespace ark::app {

struct StockAddition {
    /// Other than 0, the hide enters the stock only when the whole batch is committed.
    std::int64_t batch = 0;
    /// The same scan, sent twice, is then answered as a duplicate and not refused.
    bool mayBeRetry = false;
    /// It is other leather, though it looks like a hide that is in stock.
    bool again = false;
};

/// Returns whether it was there already. Throws InputError.
bool storeHide(const hal::Storage& storage, const hal::StockRow& row, const hal::StockScan& scan,
               StockAddition addition, std::size_t mostHides);
/// Takes all `count` hides of the batch, or throws InputError.
void commitBatch(const hal::Storage& storage, std::int64_t batch, std::int64_t count,
                 std::size_t mostHides);

}  // namespace ark::app
