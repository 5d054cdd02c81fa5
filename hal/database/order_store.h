// The orders that have been loaded.
#pragma once

#include "hal/database/note_store.h"
#include "hal/database/records.h"

namespace ark::hal {

/// What is known of a stored order without reading it.
struct OrderBrief {
    std::int64_t number = 0;
    std::string material;
    /// Cut or sent.
    std::int64_t parts = 0;
};

class OrderStore {
public:
    explicit OrderStore(const Database& database) : database_(database) {}

    OrderRecord read(std::int64_t number) const;
    std::optional<OrderRecord> inHand() const;
    /// The newest record of this same order, with what has been cut for it.
    std::optional<OrderRecord> find(const Order& order) const;
    /// The order in hand if it has this id, or else the newest that has.
    std::optional<OrderBrief> lastNamed(const std::string& id) const;
    /// 0 if there is none.
    std::int64_t numberInHand() const;
    /// The lots and colours of the hides that have been cut for it, the latest first.
    std::vector<Provenance> leatherCut(std::int64_t number) const;
    /// Stores it as the order in hand, and returns its number. One without a number is new.
    std::int64_t takeInHand(const OrderRecord& record, double now) const;
    /// Counts all that was sent for an order as cut.
    void confirmSent(std::int64_t number) const;

private:
    void readProgress(OrderRecord& record) const;

    const Database& database_;
};

}  // namespace ark::hal
