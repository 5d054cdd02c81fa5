// Planning a list over hides of several lots and colours, and planning it again.
#pragma once

#include "core/search/plan.h"
#include "core/stock/lots/pile.h"

namespace ark {

struct LotPlan {
    /// In the order to cut, and numbered in it: the hides of the order that is due sooner first,
    /// then lot by lot, and last the hide that leaves the largest remnant.
    std::vector<LotStep> steps;
    std::vector<Unplaced> unplaced;
    /// Which orders span lots, and which parts wait for a lot that has run out.
    Messages notes;
    /// The search was too short for its figures to be trusted.
    bool hasty = false;
};

enum class Replanning {
    /// Other hides are taken only for what the fetched ones cannot hold.
    KeepHides,
    /// A plan from nothing is made as well, and wins if it saves enough to be worth the fetching.
    TryOthers
};

/// No kit draws on two lots or colours: an order gets one lot if one is enough, and otherwise a
/// whole number of kits from each. Remnants are used before whole hides. The plan in hand stays
/// unless the new one places more or saves leather.
///
/// `options.seconds` is for each hide that is searched, and `control.start` is not read. Throws
/// like planOrder().
LotPlan planOverLots(LotPile pile, const NestOptions& options, const PlanControl& control = {},
                     Replanning replanning = Replanning::KeepHides);

struct LotLayouts {
    /// As planOrder() gives them.
    std::vector<Layout> layouts;
    /// As in LotPlan.
    Messages notes;
    bool hasty = false;
};

/// The same for jobs that share one list; `leather` has an entry for each. With one lot that suits
/// every order this is planOrder(). Otherwise the layouts have no search record.
LotLayouts planOverLots(std::span<const Job> jobs, std::span<const Provenance> leather,
                        const NestOptions& options, const PlanControl& control = {});

/// What to tell the reader of a hasty plan.
Message warningOfHaste(double secondsForHide);

}  // namespace ark
