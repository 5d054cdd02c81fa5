// The orders, their earlier versions, and the queue.
#pragma once

#include "hal/database/note_store.h"
#include "hal/database/records.h"

namespace ark::hal {

/// What is known of a stored order without reading it.
struct OrderBrief {
    std::int64_t number = 0;
    std::string material;
    std::string due;
    bool queued = false;
    /// Cut or sent.
    std::int64_t parts = 0;
};

class OrderStore {
public:
    explicit OrderStore(const Database& database) : database_(database) {}

    /// Throws UnreadableRecord.
    OrderRecord read(std::int64_t number) const;
    /// As it was before an amendment, without its progress. Throws UnreadableRecord.
    OrderRecord readVersion(std::int64_t number, int version) const;
    /// Counts what has been cut, into a record that has none.
    void readProgress(OrderRecord& record) const;
    /// The newest record of this same order, with what has been cut for it.
    std::optional<OrderRecord> find(const Order& order) const;
    /// The queued order of this id, or else the newest that has it.
    std::optional<OrderBrief> lastNamed(const std::string& id) const;
    LeatherUpdate leatherOf(std::int64_t number) const;
    /// The lots and colours of the hides that have been cut for it, the latest first.
    std::vector<Provenance> leatherCut(std::int64_t number) const;

    /// Returns its number. One without a number is new. Its parts must be those that are stored.
    std::int64_t save(const OrderRecord& record, double now) const;
    /// Makes `order` the next version. Parts whose shape any kept version has keep their keys.
    void amend(const OrderRecord& before, const Order& order) const;

    /// The numbers of the queued orders, by their places.
    std::vector<std::int64_t> queued() const;
    /// The order that was loaded last, whose place the next load takes; 0 if there is none.
    std::int64_t loaded() const;
    /// At the head of the queue.
    void load(std::int64_t number) const;
    /// At its end, unless it is queued.
    void enqueue(std::int64_t number) const;
    /// A rejected part brings it back, unless it is `cancelled`.
    void dequeue(std::int64_t number, bool cancelled = false) const;

    /// Counts all that was sent for an order as cut.
    void confirmSent(std::int64_t number) const;
    /// Lets these copies come from another hide of their lot, until one of them is rejected again.
    void allowFromLot(const OrderRecord& record, const std::vector<Replacement>& copies) const;
    /// Rejects its good copies, so that it is cut again as a whole.
    void giveUp(const OrderRecord& record, const BrokenSet& set) const;

private:
    const Database& database_;
};

}  // namespace ark::hal
