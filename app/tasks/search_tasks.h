// The searches for a layout, and for a plan over the stock.
#pragma once

#include "app/tasks/forms.h"
#include "protocol/control/status.h"

namespace ark::app {

struct NestResult {
    Layout layout;
    bool setAside = false;
    bool asPlanned = false;
    Messages warnings = {};
};
BOOST_DESCRIBE_STRUCT(NestResult, (), (layout, setAside, asPlanned, warnings))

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
    /// These are as in PlanNote.
    std::vector<std::int64_t> orders;
    protocol::StockFigures figures;
    protocol::json::value byOrder = protocol::json::array();
    std::vector<HideFigures> byHide = {};
};
BOOST_DESCRIBE_STRUCT(StockPlan, (), (steps, orders, figures, byOrder, byHide))

/// Plans the queue that the database has, from the plan that it has.
struct StockPlanTask {
    static constexpr std::string_view name = "plan";
    /// It has no orders if it was asked to finish before it had anything better.
    using Result = StockPlan;

    std::string database;
    /// As Settings::masked.
    std::string settings;
    /// As in PlanNote.
    std::string queue;
    /// For each hide that is considered.
    double seconds = 0;
    /// For the orders that name none. Empty means the hides whose colour is not known.
    std::optional<std::string> colour;
    /// Also make a plan from nothing, which may take other hides.
    bool triesOthers = false;
    /// Set for a search that only improves the plan in hand.
    std::optional<double> mostSeconds;
};
BOOST_DESCRIBE_STRUCT(StockPlanTask, (),
                      (database, settings, queue, seconds, colour, triesOthers, mostSeconds))

}  // namespace ark::app
