// What an order still needs, pair by pair, and how much of that one hide may give.
#pragma once

#include <array>

#include "core/model/progress.h"

namespace ark {

/// A matched set of which only some parts are good: others were rejected, or never cut.
struct BrokenSet {
    /// Index into Order::kits(); none for mates outside a kit.
    std::optional<std::size_t> kit;
    int pair = 0;
    /// Where its good parts come from.
    Skin skin;
    std::vector<PairedCopies> good;
    std::vector<Replacement> missing;
    /// The operator lets all that is missing come from another hide of the lot.
    bool fromLot = false;
};

/// Without those that the order no longer needs.
std::vector<BrokenSet> brokenSetsOf(const OrderProgress& progress);

/// The unfinished kits that were begun in another lot or colour than this hide's, each as a whole.
std::vector<BrokenSet> foreignKitsOf(const OrderProgress& progress, const Skin& hide);

struct Backlog {
    ListedOrder listed;
    /// With all that this hide may not give, and all that is wanted as a replacement.
    Tally done;

    /// The unfinished kits that were begun in another lot or colour, and the hide of one of them.
    int foreignKits = 0;
    Skin foreignSkin = {};

    bool wantsParts() const;
};

/// What is missing of a kit of another lot or colour is held back, unless `mixesLots`.
Backlog backlogOf(const OrderProgress& progress, const Skin& hide, bool mixesLots = false);

/// Throws InputError.
CutList listOf(const std::vector<Backlog>& backlogs);

}  // namespace ark
