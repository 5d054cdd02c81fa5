// The plan over the stock, as the database keeps it.
#pragma once

#include "app/planning/plan_figures.h"
#include "hal/database/storage.h"
#include "protocol/control/status.h"

namespace ark::app {

/// The plan's facts beyond its steps.
struct PlanNote {
    /// The numbers of the orders that it was made for; empty if there is no plan.
    std::vector<std::int64_t> orders;
    /// Tells whether the queue has changed since. Empty in a plan from before there was a queue.
    std::string queue;
    /// For each hide.
    double seconds = 0;
    bool outdated = false;
    protocol::StockFigures figures;
    /// JSON for each order, as `stock_plan` answers it.
    protocol::json::value byOrder = protocol::json::array();
    /// Empty in a plan that an earlier release made.
    std::vector<HideFigures> byHide = {};
};

/// Throws InputError.
PlanNote readPlanNote(const hal::Storage& storage);
void writePlanNote(const hal::Storage& storage, const PlanNote& note);

/// A placement by the ids of its order and its part, which outlast any one cut list.
struct NamedPlacement {
    /// Empty in a plan from before there was a queue.
    std::string order;
    std::string part;
    Pose pose;
    int pair = 0;
    bool replacement = false;
};

/// Throws InputError.
std::vector<NamedPlacement> placementsOf(const hal::PlanStep& step);
/// Why the steps cannot be read; empty if they can.
Message damageOfPlan(const std::vector<hal::PlanStep>& steps);

}  // namespace ark::app
