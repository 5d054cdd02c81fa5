// What each lot gives to each kit, so that no kit draws on two.
#pragma once

#include "core/stock/lots/pile.h"

namespace ark::stock {

/// The lots are numbered, those of the pile first. A lot is of one colour.
class KitLedger {
public:
    /// The pile must outlive it, and have terms for each order.
    explicit KitLedger(const LotPile& pile);

    std::size_t lots() const { return lots_.size(); }
    const Provenance& leather(std::size_t lot) const { return lots_[lot]; }
    std::size_t lotOf(std::size_t hide) const { return lotOfHide_[hide]; }

    /// For each lot, the copies that are cut or planned in it. An order that is neither is
    /// taken to begin in `next`.
    std::vector<Tally> given(const std::vector<LotStep>& steps, std::size_t next) const;
    /// The copies that would complete the kits which `given` has begun.
    Tally owed(const Tally& given) const;
    /// What the steps leave of the list that may be cut from this lot.
    Tally openTo(std::size_t lot, const std::vector<LotStep>& steps) const;
    /// `copies`, less those that would begin a kit beside `given` and not complete it.
    Tally inWholeKits(const Tally& given, const Tally& copies) const;
    /// `from`, and then whole kits and loose sets of `most` in equal shares, until it has `area`.
    /// What is owed comes first.
    Tally grown(const Tally& given, Tally from, const Tally& most, double area) const;

private:
    std::size_t numberOf(const Provenance& leather);
    std::size_t numberOfCut(const Provenance& leather, const OrderTerms& terms);
    void enterCuts(std::size_t order);
    void settle(const PartSet& kit, std::size_t latest);

    const LotPile* pile_;
    std::vector<Provenance> lots_;
    std::vector<std::size_t> lotOfHide_;
    std::vector<Tally> cut_;
    /// Cut from leather whose lot is not known. They count in the first lot of their order's plan.
    Tally unbound_;
};

}  // namespace ark::stock
