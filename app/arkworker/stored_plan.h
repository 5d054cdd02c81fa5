// Between the stored plan and a cut list, which need not be the one that it was made for.
#pragma once

#include "app/planning/stock_plan.h"
#include "core/stock/carry_over.h"

namespace ark::app {

hal::PlanStep planStep(const hal::StockName& hide, const CutList& list,
                       const std::vector<Placement>& placements);

struct ListedStep {
    hal::StockName hide;
    /// Without those whose order, part or replacement the list does not have.
    std::vector<Placement> placements;
};

struct StoredPlan {
    PlanNote note;
    /// In the order to cut.
    std::vector<ListedStep> steps;
};

/// It is empty if it is damaged, or was made for none of the list's orders.
StoredPlan storedPlanFor(const hal::Storage& storage, const CutList& list);

/// What the stored plan has of the list on this hide, if anything.
std::optional<PlannedHide> plannedHide(const hal::Storage& storage, const CutList& list,
                                       const hal::StockName& hide);

}  // namespace ark::app
