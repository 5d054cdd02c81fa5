// The search behind `stock plan`.
#include <unistd.h>

#include <condition_variable>
#include <map>
#include <set>
#include <thread>

#include "app/arkworker/perform.h"
#include "app/arkworker/queue_demand.h"
#include "app/arkworker/stored_plan.h"
#include "app/offline/pile_cost.h"
#include "app/settings/settings.h"
#include "core/model/part_name.h"
#include "core/stock/lot_plan.h"
#include "core/stretch/zoning.h"
#include "protocol/json/layout_json.h"

namespace ark::app {

/// One order's share of a plan.
struct OrderFigures {
    std::string order;
    std::int64_t number = 0;
    std::optional<std::string> due;
    std::optional<std::string> colour;
    std::vector<std::string> lots;
    std::vector<std::string> hides;
    int parts = 0;
    int unplaced = 0;
    protocol::CostReport costing;
};
BOOST_DESCRIBE_STRUCT(OrderFigures, (),
                      (order, number, due, colour, lots, hides, parts, unplaced, costing))

namespace {

bool mayGive(const Provenance& leather, const Order& order,
             const std::optional<std::string>& colour) {
    return colour && sameName(leather.colour, *colour) && suits(leather, order);
}

/// Plans a queue that has something left to cut.
class QueuePlanner {
public:
    QueuePlanner(const StockPlanTask& task, const Settings& settings, const hal::Storage& storage,
                 const QueueDemand& demand)
        : task_(task),
          settings_(settings),
          storage_(storage),
          demand_(demand),
          list_(demand.list.value()),
          inHand_(storedPlanFor(storage, list_)),
          before_(figuresBefore()),
          rows_(storage.stock.list()) {
        std::erase_if(rows_, [](const hal::StockRow& row) { return row.missing; });
    }

    StockPlan plan(const std::stop_token& stop) {
        LotPile pile{.list = list_,
                     .load = [this](std::size_t hide) { return jobOn(hide); },
                     .recuts = recuts(),
                     .inHand = stepsInHand(),
                     .isStock = true};
        for (const hal::StockRow& row : rows_) {
            pile.hides.push_back({row.provenance, row.area, row.remnantOf != 0});
        }
        for (const hal::OrderRecord& record : demand_.orders) {
            expectOneArticle(record.progress.order);
            const std::optional<std::string>& colour = colours_.emplace_back(colourFor(record));
            const auto allows = [&record, colour](const Provenance& leather) {
                return mayGive(leather, record.progress.order, colour);
            };
            pile.terms.push_back({allows,
                                  record.material + '\n' + record.progress.order.patternMaterial(),
                                  lotsCutFor(storage_, record, colour.value_or(""))});
        }
        NestOptions options = settings_.nesting;
        options.method = Method::Best;
        options.seconds = task_.seconds;
        const LotPlan found =
            planOverLots(std::move(pile), options, {.stop = stop},
                         task_.triesOthers ? Replanning::TryOthers : Replanning::KeepHides);
        if (stop.stop_requested() && !isSafeToTake(found)) {
            return {};
        }
        return described(found);
    }

private:
    /// A search that is broken off may open a hide for parts that more time would have fitted in.
    bool isSafeToTake(const LotPlan& found) const {
        int unplaced = 0;
        for (const Unplaced& left : found.unplaced) {
            unplaced += left.copies.total();
        }
        return unplaced <= inHand_.note.figures.unplaced &&
               std::ranges::all_of(found.steps, [&](const LotStep& step) {
                   return std::ranges::count(inHand_.steps, rows_[step.hide].name,
                                             &ListedStep::hide) > 0;
               });
    }

    std::vector<OrderFigures> figuresBefore() const {
        const PlanNote& note = inHand_.note;
        auto figures =
            protocol::fromValue<std::vector<OrderFigures>>(protocol::Field(note.byOrder));
        if (figures.empty() && note.orders.size() == 1) {
            figures.push_back({.number = note.orders.front(), .colour = note.figures.colour});
        }
        return figures;
    }

    /// Null for an order that the plan in hand does not know.
    const OrderFigures* before(const hal::OrderRecord& record) const {
        const auto own = std::ranges::find(before_, record.number, &OrderFigures::number);
        return own == before_.end() ? nullptr : &*own;
    }

    /// Lining is easily taken for upper leather, so the choice is never the planner's.
    void expectOneArticle(const Order& order) const {
        const std::string* first = nullptr;
        for (const hal::StockRow& row : rows_) {
            const std::string& article = row.provenance.kind.article;
            if (article.empty() || !suits(row.provenance, order)) {
                continue;
            }
            if (first != nullptr && areAtOdds(*first, article)) {
                throw InputError(coded("stock_which_article", order.id(), *first, article));
            }
            first = &article;
        }
    }

    /// The one colour that the order is cut from; none if there is no hide to choose. Throws
    /// InputError if the operator must say which.
    std::optional<std::string> colourFor(const hal::OrderRecord& record) const {
        const Order& order = record.progress.order;
        if (!order.colour().empty()) {
            return order.colour();
        }
        // Among several orders, the choice is taken to be meant for those that have none yet.
        if (task_.colour && (record.colour.empty() || demand_.orders.size() == 1)) {
            return task_.colour;
        }
        if (!record.colour.empty()) {
            return record.colour;
        }
        if (const OrderFigures* const planned = before(record);
            planned != nullptr && planned->colour) {
            return planned->colour;
        }
        std::map<std::string, std::string> colours;
        for (const hal::StockRow& row : rows_) {
            if (suits(row.provenance, order)) {
                colours.try_emplace(nameKey(row.provenance.colour), row.provenance.colour);
            }
        }
        if (colours.size() > 1) {
            Messages names;
            for (const auto& [key, colour] : colours) {
                names.emplace_back('"' + colour + '"');
            }
            throw InputError(coded("stock_which_colour", joined(names, ", "), order.id()));
        }
        return colours.empty() ? std::nullopt : std::optional(colours.begin()->second);
    }

    std::optional<std::size_t> indexOf(const hal::StockName& hide) const {
        const auto row = std::ranges::find(rows_, hide, &hal::StockRow::name);
        return row == rows_.end() ? std::nullopt : std::optional<std::size_t>(row - rows_.begin());
    }

    std::vector<Recut> recuts() const {
        const std::vector<hal::StockedRemnant> remnants = storage_.jobs.remnants();
        std::vector<Recut> found;
        for (const auto& [part, skin, fromLot] : demand_.recuts) {
            const auto remnant =
                std::ranges::find(remnants, skin.number, &hal::StockedRemnant::skin);
            const auto hide = remnant == remnants.end() ? std::nullopt : indexOf(remnant->name);
            if (fromLot) {
                found.push_back({part, std::nullopt, {skin.lot, skin.colour}});
            } else if (hide) {
                found.push_back({part, hide});
            }
        }
        return found;
    }

    /// Whether an order would now wait for one that was planned ahead of it, but is due later.
    bool isOutOfTurn() const {
        bool plannedLater = false;
        for (std::size_t i = demand_.orders.size(); i-- > 0;) {
            const hal::OrderRecord& record = demand_.orders[i];
            const OrderFigures* const planned = before(record);
            if (planned == nullptr ? plannedLater && record.due != demand_.orders.back().due
                                   : planned->due.value_or("") != record.due) {
                return demand_.orders.size() > 1;
            }
            plannedLater = plannedLater || planned != nullptr;
        }
        return false;
    }

    std::vector<LotStep> stepsInHand() const {
        const bool afresh = isOutOfTurn();
        std::vector<LotStep> steps;
        for (const ListedStep& step : inHand_.steps) {
            if (const std::optional<std::size_t> hide = indexOf(step.hide)) {
                steps.push_back({*hide, afresh ? std::vector<Placement>() : step.placements});
            }
        }
        return steps;
    }

    /// A hide in stock may be laid anywhere, so the knife's reach is left to the table.
    Job jobOn(std::size_t hide) const {
        const hal::StockName& name = rows_[hide].name;
        Messages reported;
        return within(name.id, reported, [&](Messages& own) {
            return Job{
                hideToNestOn(storage_.stock.hide(name.number), list_, settings_.stretch, own),
                list_};
        });
    }

    /// Throws InputError if nothing is planned because a matched set fits nowhere.
    Messages warningsOf(const LotPlan& found) const {
        constexpr std::size_t mostNamed = 5;
        Messages warnings;
        int recuts = 0;
        for (const Unplaced& left : found.unplaced) {
            if (list_.sourceOf(left.part).replacement) {
                ++recuts;
            } else if (left.reason != UnplacedReason::NoRoom) {
                const Message why = coded("plan_part_unplaceable", partName(list_, left.part),
                                          protocol::reasonMessage(left.reason));
                if (found.steps.empty() && left.reason == UnplacedReason::NoWholeSet) {
                    throw InputError(why);
                }
                if (warnings.size() < mostNamed) {
                    warnings.push_back(why);
                }
            }
        }
        if (recuts > 0) {
            warnings.push_back(coded("plan_recuts_left", recuts));
        }
        for (const Messages* more : {&found.notes, &demand_.warnings}) {
            warnings.insert(warnings.end(), more->begin(), more->end());
        }
        // A short look at a plan takes nothing from the long search that made it.
        const bool wasSound = inHand_.note.queue == task_.queue && !inHand_.steps.empty() &&
                              std::ranges::count(inHand_.note.figures.warnings,
                                                 warningOfHaste(0).code(), &Message::code) == 0;
        if (found.hasty && !wasSound) {
            warnings.push_back(
                warningOfHaste(task_.mostSeconds ? inHand_.note.seconds : task_.seconds));
        }
        return warnings;
    }

    std::vector<OrderFigures> figuresByOrder(const LotPlan& found, const CutPile& pile) const {
        std::vector<OrderFigures> all;
        all.reserve(demand_.orders.size());
        for (const hal::OrderRecord& record : demand_.orders) {
            all.push_back({record.progress.order.id(), record.number,
                           record.due.empty() ? std::nullopt : std::optional(record.due)});
        }
        const auto addOnce = [](std::vector<std::string>& names, const std::string& name) {
            if (!name.empty() && std::ranges::count(names, name) == 0) {
                names.push_back(name);
            }
        };
        for (const auto& [hide, placements] : found.steps) {
            for (const Placement& placement : placements) {
                const std::size_t order = list_.sourceOf(placement.part).order;
                ++all[order].parts;
                // A colour of which nothing could be planned does not bind the next plan.
                all[order].colour = colours_[order];
                addOnce(all[order].hides, rows_[hide].name.id);
                const std::string& lot = rows_[hide].provenance.lot;
                if (std::ranges::none_of(all[order].lots, std::bind_front(sameName, lot))) {
                    addOnce(all[order].lots, lot);
                }
            }
        }
        for (const Unplaced& left : found.unplaced) {
            all[list_.sourceOf(left.part).order].unplaced += left.copies.total();
        }
        if (!pile.jobs.empty()) {
            for (std::size_t order = 0;
                 const protocol::CostReport& cost : costsByOrder(pile, settings_.leastRemnant)) {
                all[order++].costing = cost;
            }
        }
        return all;
    }

    Message whyEmpty() const {
        if (rows_.empty()) {
            return storage_.stock.count() == 0 ? coded("plan_no_stock") : coded("plan_all_missing");
        }
        for (std::size_t i = 0; i < colours_.size(); ++i) {
            if (std::ranges::any_of(rows_, [&](const hal::StockRow& row) {
                    return mayGive(row.provenance, demand_.orders[i].progress.order, colours_[i]);
                })) {
                return coded("plan_nothing_fits");
            }
        }
        const Order& order = demand_.orders.front().progress.order;
        const std::string colour = colours_.front().value_or("");
        Messages wanted{colour.empty() ? Message() : coded("plan_wants_colour", colour),
                        order.lot().empty() ? Message() : coded("plan_wants_lot", order.lot()),
                        order.kind() == LeatherKind() ? Message() : describe(order.kind())};
        return coded("plan_no_such_leather", order.id(), joined(wanted, ", "));
    }

    StockPlan described(const LotPlan& found) const {
        StockPlan plan{.orders = demand_.numbers};
        CutPile pile;
        CutList rest = list_;
        for (const auto& [hide, placements] : found.steps) {
            const hal::StockRow& row = rows_[hide];
            pile.add({jobOn(hide).hide, rest}, {placements}, row.provenance.price,
                     row.reusedArea());
            plan.steps.push_back(planStep(row.name, list_, placements));
            rest = rest.after(tally(rest, placements));
        }
        const std::vector<OrderFigures> byOrder = figuresByOrder(found, pile);
        plan.byHide = figuresByHide(pile, settings_.leastRemnant);
        for (std::size_t i = 0; i < plan.steps.size(); ++i) {
            plan.byHide[i].number = plan.steps[i].hide.number;
        }
        plan.figures = {sumOf(plan.byHide, copiesWanted(rest)), byOrder.front().colour,
                        protocol::WarningList{warningsOf(found)},
                        plan.steps.empty() ? whyEmpty() : Message()};
        plan.byOrder = protocol::toValue(byOrder);
        return plan;
    }

    const StockPlanTask& task_;
    const Settings& settings_;
    const hal::Storage& storage_;
    const QueueDemand& demand_;
    CutList list_;
    StoredPlan inHand_;
    std::vector<OrderFigures> before_;
    /// Those that can be found. The pile has them in this order.
    std::vector<hal::StockRow> rows_;
    /// For each order.
    std::vector<std::optional<std::string>> colours_;
};

}  // namespace

StockPlan perform(const StockPlanTask& task, const Caller& caller) {
    // The search for the hide on the table goes first.
    [[maybe_unused]] const int niceness = nice(19);
    const Settings settings = parseSettings(task.settings, "");
    const hal::Storage storage(task.database, hal::Access::Read);
    const QueueDemand demand = readQueueDemand(storage, reachOf(settings.table, settings.knife));
    if (!demand.list) {
        return {.orders = demand.numbers};
    }
    const std::stop_source stop;
    const std::stop_callback finish(caller.finish, [&] { stop.request_stop(); });
    std::jthread timer;
    if (task.mostSeconds) {
        timer = std::jthread([&, time = std::chrono::duration<double>(*task.mostSeconds)](
                                 const std::stop_token& ended) {
            std::mutex mutex;
            std::unique_lock lock(mutex);
            std::condition_variable_any().wait_for(lock, ended, time, [] { return false; });
            stop.request_stop();
        });
    }
    return QueuePlanner(task, settings, storage, demand).plan(stop.get_token());
}

}  // namespace ark::app
