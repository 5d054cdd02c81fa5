// What loading, adding and amending an order do in the database, on its own thread.
#pragma once

#include "app/commands/amendment_report.h"
#include "app/settings/settings.h"
#include "hal/database/storage.h"

namespace ark::app {

/// What an absent one leaves as it was.
struct OrderTerms {
    std::optional<std::string> material;
    /// Empty for no date.
    std::optional<std::string> due;
};

/// What the session knows of a queued order, so that the database need not read it.
struct QueuedOrder {
    std::int64_t number = 0;
    std::string id;
    std::size_t parts = 0;
    std::size_t vertices = 0;
    /// Nothing is left to cut or to confirm.
    bool finished = false;
};

QueuedOrder queuedOrderOf(const hal::OrderRecord& record);

struct OrderRequest {
    OrderTerms terms;
    /// Cut parts count from zero.
    bool again = false;
    std::vector<QueuedOrder> queue;
};

struct OrderOutcome {
    std::int64_t number = 0;
    hal::QueueUpdate update = {};
    Messages warnings = {};
    /// Of an amendment.
    std::optional<std::vector<OrderChange>> changes = std::nullopt;
};

/// Each is one transaction, and throws protocol::Refusal or InputError. An order that is partly cut
/// goes on where it was.
OrderOutcome storeLoaded(const hal::Storage& storage, const Order& order,
                         const OrderRequest& request, const Settings& settings);
OrderOutcome storeAdded(const hal::Storage& storage, const Order& order,
                        const OrderRequest& request, const Settings& settings);

struct Amendment {
    std::string id;
    /// 0 if no queued order has the id. The newest that has had it then comes back.
    std::int64_t number = 0;
    /// Makes the new order of the one that is stored.
    std::function<Order(const Order&)> apply;
    /// By the number of their order, the keys of the parts that the cut under way has yet to make.
    std::vector<std::pair<std::int64_t, int>> underWay;
};

OrderOutcome storeAmended(const hal::Storage& storage, const Amendment& amendment,
                          const OrderRequest& request, const Settings& settings);

}  // namespace ark::app
