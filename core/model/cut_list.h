// What is to be cut: the parts of any number of orders, and how many of each are still wanted.
#pragma once

#include <algorithm>
#include <memory>
#include <optional>

#include "core/model/order.h"

namespace ark {

/// One copy of a matched part that is cut by itself, since the rest of its set is cut already.
struct Replacement {
    /// Index into Order::parts().
    std::size_t part = 0;
    bool mirrored = false;
    int pair = 0;

    friend bool operator==(const Replacement&, const Replacement&) = default;
};

struct ListedOrder {
    Order order;
    /// An order never waits for one with less: that one only fills its waste.
    int urgency = 0;
    /// Wanted on top of the order's own quantities, so count their copies as done there.
    std::vector<Replacement> replacements = {};
    /// For each kit, the numbers of the matched sets that have been begun, in rising order. If it
    /// is empty, the sets that are done have the first numbers.
    std::vector<std::vector<int>> pairsTaken = {};
    /// The copies that begun pairs lack of parts that may come from any hide, by rising number. The
    /// first to be placed get these numbers.
    std::vector<Replacement> pairsOwed = {};
};

struct SetMember {
    /// Index into CutList::parts().
    std::size_t part = 0;
    Copies copies;
};

/// Copies that are wanted only together: a kit, or what must come from one hide.
struct PartSet {
    std::vector<SetMember> members;

    /// False for a loose part, which is a set of one.
    bool isMatched() const { return members.size() > 1 || members[0].copies.total() > 1; }
    /// How many whole ones these copies make, and how many they begin.
    int completeIn(const Tally& copies) const;
    int begunIn(const Tally& copies) const;
};

/// Where a part of the list comes from.
struct PartSource {
    /// Indexes into CutList::orders(), and that order's parts and kits.
    std::size_t order = 0;
    std::size_t part = 0;
    std::optional<std::size_t> kit;
    std::optional<Replacement> replacement;
};

/// Always valid, and cheap to copy. Its parts are those of each order in turn, and then one for
/// each replacement. So with one order, a part has the same index in both.
class CutList {
public:
    CutList(Order order);
    /// Throws InputError if there is no order, if two have one id, or beyond the limits.
    explicit CutList(std::vector<ListedOrder> orders);

    const std::vector<ListedOrder>& orders() const { return data_->orders; }
    /// The orders' ids, for a title.
    std::string name() const;

    const std::vector<Part>& parts() const { return data_->parts; }
    const PartSource& sourceOf(std::size_t part) const { return data_->sources.at(part); }
    const Order& orderOf(std::size_t part) const { return orders()[sourceOf(part).order].order; }
    /// Null outside a kit.
    const Kit* kitOf(std::size_t part) const;
    /// The index here of an order's own part.
    std::size_t indexOf(std::size_t order, std::size_t part) const {
        return data_->firstParts.at(order) + part;
    }
    std::optional<std::size_t> findOrder(std::string_view id) const;
    /// In the first order that has it.
    std::optional<std::size_t> find(std::string_view partId) const;

    /// Higher goes first: by the order's urgency, then replacements, then by the part's priority.
    int priorityOf(std::size_t part) const;
    /// How far the poles of a left and a right copy may lie apart.
    std::optional<double> mateWithin(std::size_t part) const;
    double gapBetween(std::size_t a, std::size_t b) const;
    /// The widest that any of the orders asks for.
    double gap() const { return data_->gap; }
    double margin() const { return data_->margin; }
    double defectMargin() const { return data_->defectMargin; }

    /// Of all the orders.
    const std::vector<PartSet>& kits() const { return data_->kits; }
    /// The units of demand, of which a hide holds only whole ones. Each hand of a part is in one.
    const std::vector<PartSet>& sets() const { return data_->sets; }
    std::size_t setOf(std::size_t part, bool mirrored) const {
        return data_->setIndexes.at(part).of(mirrored);
    }
    bool isMatched(std::size_t part, bool mirrored) const {
        return sets()[setOf(part, mirrored)].isMatched();
    }
    bool hasMatching() const { return std::ranges::any_of(sets(), &PartSet::isMatched); }

    const Tally& ordered() const { return data_->ordered; }
    /// What earlier hides gave.
    const Tally& done() const { return done_; }
    /// What is left to nest of a part, and of all.
    Copies wanted(std::size_t part) const;
    Tally wanted() const;
    double wantedArea() const;
    /// The same list with `more` copies done.
    CutList after(const Tally& more) const;
    /// The same for copies that are indexed like one order's own parts.
    CutList after(std::size_t order, const Tally& more) const;

private:
    struct Data {
        std::vector<ListedOrder> orders;
        std::vector<std::size_t> firstParts;
        std::vector<Part> parts;
        std::vector<PartSource> sources;
        Tally ordered;
        std::vector<PartSet> kits;
        std::vector<PartSet> sets;
        Tally setIndexes;
        double gap = 0;
        double margin = 0;
        double defectMargin = 0;

        void addOrder(std::size_t index);
        void addReplacements(std::size_t index);
        void addSet(const PartSet& set);
        void addSetsOfOnePart();
    };

    std::shared_ptr<const Data> data_;
    Tally done_;
};

}  // namespace ark
