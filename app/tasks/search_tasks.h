// The searches for a layout, and for a plan over the stock.
#pragma once

#include "app/tasks/forms.h"
#include "protocol/control/status.h"

namespace ark::app {

struct NestResult {
    Layout layout;
    bool setAside = false;
    bool asPlanned = false;
};
BOOST_DESCRIBE_STRUCT(NestResult, (), (layout, setAside, asPlanned))

/// Its progress is the placements of each better layout.
struct NestTask {
    static constexpr std::string_view name = "nest";
    using Result = NestResult;

    Job job;
    NestOptions options;
    /// They stand for the hides to come.
    std::vector<Hide> others;
    std::string database;
    /// The hide in stock whose planned layout is the place to start from, if it has one.
    std::optional<hal::StockName> planned;
};
BOOST_DESCRIBE_STRUCT(NestTask, (), (job, options, others, database, planned))

struct StockPlan {
    /// In the order to cut.
    std::vector<hal::PlanStep> steps;
    protocol::StockFigures figures;
};
BOOST_DESCRIBE_STRUCT(StockPlan, (), (steps, figures))

struct StockPlanTask {
    static constexpr std::string_view name = "plan";
    using Result = StockPlan;

    std::string database;
    /// As Settings::masked.
    std::string settings;
    std::int64_t orderNumber = 0;
    /// With the parts that are still to come from a hide that is being cut.
    Tally done;
    /// For each hide that is considered.
    double seconds = 0;
    /// For an order that names none. Empty means the hides whose colour is not known.
    std::optional<std::string> colour;
};
BOOST_DESCRIBE_STRUCT(StockPlanTask, (), (database, settings, orderNumber, done, seconds, colour))

}  // namespace ark::app
