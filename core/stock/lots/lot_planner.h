// Gives each order its lots, and each lot its hides.
#pragma once

#include <set>

#include "core/stock/lots/hide_runs.h"
#include "core/stock/lots/kit_ledger.h"

namespace ark::stock {

/// Makes one plan. The arguments must outlive it.
class LotPlanner {
public:
    LotPlanner(const LotPile& pile, const KitLedger& ledger, HideRuns& runs, double shareOfTime)
        : pile_(pile), ledger_(ledger), runs_(runs), shareOfTime_(shareOfTime) {}

    /// Takes over what still holds of the plan in hand. Its hides are then used before others.
    void adopt(const std::vector<LotStep>& inHand);
    /// Improves what it has, and plans the rest.
    void plan();
    /// In the order in which the hides were taken. Some may have no placements.
    const std::vector<LotStep>& steps() const { return steps_; }

private:
    /// Orders of one material on the hides of one lot.
    struct Party {
        std::size_t lot = 0;
        Indexes orders;
    };

    void placeRecuts();
    void improveAdopted();
    void planOrderOf(std::size_t order);
    Indexes lotsFor(std::size_t order) const;
    Party partyOf(std::size_t lot, Indexes orders) const;
    /// Tries to place all that is open to the party.
    void fill(const Party& party);
    void fillRecutHide(const Party& party, std::size_t hide);
    void fillFrom(const Party& party, Indexes hides, bool remnants);
    /// For a lot that cannot take all: leaves it a whole number of kits.
    void close(const Party& party);
    bool growKits(const Party& party, const Indexes& orders, double shareOfTime);
    void keepWithin(const Party& party, Tally allowed);

    bool allows(std::size_t order, std::size_t lot) const;
    bool hasChoice(std::size_t order) const;
    bool hasBegunIn(std::size_t order, std::size_t lot) const;
    bool suits(const Party& party, const LotStep& step) const;
    bool isOwn(const Party& party, const LotStep& step) const {
        return suits(party, step) && !recutHides_.contains(step.hide);
    }
    Indexes ownHides(const Party& party) const;
    Indexes spareHides(std::size_t lot) const;
    double areaOfHides(const Indexes& hides) const;
    /// All the leather that it has or may take.
    double roomOf(const Party& party) const;
    /// The spare leather of a lot, less what the orders need that have no other.
    double roomFor(std::size_t order, std::size_t lot) const;
    Tally open(const Party& party) const;
    double need(std::size_t order, std::size_t lot) const;
    Tally placedOn(std::size_t hide) const;
    Tally placedBy(const Party& party) const;
    /// What the lot has given beside the party's own hides.
    Tally givenBefore(const Party& party) const;

    const LotPile& pile_;
    const KitLedger& ledger_;
    HideRuns& runs_;
    double shareOfTime_;
    std::vector<LotStep> steps_;
    /// Hides that hold replacements which no other may take.
    std::set<std::size_t> recutHides_;
    /// Orders, with the lots that have no more room for them.
    std::set<std::pair<std::size_t, std::size_t>> exhausted_;
};

}  // namespace ark::stock
