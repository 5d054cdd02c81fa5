// The search behind `stock plan`.
#include <unistd.h>

#include <map>
#include <set>

#include "app/arkworker/perform.h"
#include "app/offline/pile_cost.h"
#include "app/planning/stock_plan.h"
#include "app/settings/settings.h"
#include "core/search/plan.h"
#include "core/stretch/zoning.h"

namespace ark::app {
namespace {

double areaWanted(const CutList& order) {
    double area = 0;
    for (std::size_t part = 0; part < order.parts().size(); ++part) {
        area += order.parts()[part].area() * order.wanted(part).total();
    }
    return area;
}

/// The one colour that the order is cut from; none if there is no hide to choose. Throws InputError
/// if the operator must say which.
std::optional<std::string> colourToPlan(const StockPlanTask& task, const hal::OrderRecord& order,
                                        const std::vector<hal::StockRow>& rows) {
    if (!order.progress.order.colour().empty()) {
        return order.progress.order.colour();
    }
    if (task.colour) {
        return task.colour;
    }
    if (!order.colour.empty()) {
        return order.colour;
    }
    std::set<std::string> colours;
    for (const hal::StockRow& row : rows) {
        colours.insert(row.provenance.colour);
    }
    if (colours.size() > 1) {
        Messages names;
        for (const std::string& colour : colours) {
            names.emplace_back('"' + colour + '"');
        }
        throw InputError(coded("stock_which_colour", joined(names, ", ")));
    }
    return colours.empty() ? std::nullopt : std::optional(*colours.begin());
}

/// Lots differ in shade, so one is taken alone if it has enough leather: that which the order has
/// had, or else the oldest. Empty if none has.
std::vector<hal::StockRow> takeOneLot(std::vector<hal::StockRow>& rows, const CutList& order,
                                      std::vector<Provenance> preferred) {
    constexpr double modestYield = 0.6;
    std::map<std::string, double> areas;
    for (const hal::StockRow& row : rows) {
        areas[row.provenance.lot] += row.area;
        preferred.push_back(row.provenance);
    }
    const double needed = areaWanted(order) / modestYield;
    const auto chosen = std::ranges::find_if(
        preferred, [&](const Provenance& leather) { return areas[leather.lot] >= needed; });
    const auto isChosen = [&](const hal::StockRow& row) {
        return chosen != preferred.end() && row.provenance.lot == chosen->lot;
    };
    std::vector<hal::StockRow> taken;
    std::ranges::copy_if(rows, std::back_inserter(taken), isChosen);
    std::erase_if(rows, isChosen);
    return taken;
}

/// Takes the next hides from `rows`: enough for a choice, but not so many that a large stock costs
/// hours.
std::vector<hal::StockRow> takeShortlist(std::vector<hal::StockRow>& rows, const CutList& order) {
    constexpr double leatherForParts = 2.5;
    constexpr std::size_t fewest = 4;
    constexpr std::size_t most = 200;
    constexpr std::size_t mostRemnants = 8;
    double wanted = leatherForParts * areaWanted(order);
    std::vector<hal::StockRow> taken;
    std::size_t hides = 0;
    std::erase_if(rows, [&](const hal::StockRow& row) {
        const bool remnant = row.remnantOf != 0;
        if (remnant ? taken.size() - hides == mostRemnants
                    : hides == most || (hides >= fewest && wanted <= 0)) {
            return false;
        }
        taken.push_back(row);
        hides += remnant ? 0 : 1;
        wanted -= remnant ? 0 : row.area;
        return true;
    });
    return taken;
}

/// A hide in stock may be laid anywhere, so the knife's reach is left to the table.
Job jobOnStock(const hal::Storage& storage, const hal::StockRow& row, const CutList& order,
               const Settings& settings) {
    Messages reported;
    return within(row.name.id, reported, [&](Messages& own) {
        return Job{hideToNestOn(storage.stock.hide(row.name.number), order, settings.stretch, own),
                   order};
    });
}

}  // namespace

StockPlan perform(const StockPlanTask& task, const Caller& /*caller*/) {
    // The search for the hide on the table goes first.
    [[maybe_unused]] const int niceness = nice(19);
    const Settings settings = parseSettings(task.settings, "");
    const hal::Storage storage(task.database, hal::Access::Read);
    const hal::OrderRecord order = storage.orders.read(task.orderNumber);
    CutList rest = CutList(order.progress.order).after(task.done);
    std::vector<hal::StockRow> rows = storage.stock.list();
    std::erase_if(rows, [&](const hal::StockRow& row) {
        return row.missing || !suits(row.provenance, order.progress.order);
    });
    const std::optional<std::string> colour = colourToPlan(task, order, rows);
    std::erase_if(rows, [&](const hal::StockRow& row) { return row.provenance.colour != colour; });
    std::vector<hal::StockRow> lot =
        takeOneLot(rows, rest, storage.orders.leatherCut(order.number));
    NestOptions options = settings.nesting;
    options.method = Method::Best;
    options.seconds = task.seconds;

    std::vector<hal::StockName> names;
    CutPile pile;
    // Further hides are tried for as long as they take parts.
    for (bool gaining = true; gaining && lot.size() + rows.size() > 0 && copiesWanted(rest) > 0;) {
        const bool withinLot = !lot.empty();
        const std::vector<hal::StockRow> shortlist = takeShortlist(withinLot ? lot : rows, rest);
        std::vector<Job> jobs;
        jobs.reserve(shortlist.size());
        for (const hal::StockRow& row : shortlist) {
            jobs.push_back(jobOnStock(storage, row, rest, settings));
        }
        const std::vector<Layout> layouts = planOrder(jobs, options);
        const std::vector<std::size_t> turns = cuttingOrder(jobs, layouts);
        for (const std::size_t i : turns) {
            names.push_back(shortlist[i].name);
            pile.add(jobs[i], layouts[i], shortlist[i].provenance.price);
            rest = rest.after(tally(rest, layouts[i].placements));
        }
        gaining = withinLot || !turns.empty();
        if (turns.empty()) {
            lot.clear();
        }
    }
    StockPlan plan;
    // A colour of which nothing could be planned does not bind the next plan.
    plan.figures = {pileFigures(pile, rest, settings.leastRemnant),
                    names.empty() ? std::nullopt : colour};
    for (std::size_t i = 0; i < names.size(); ++i) {
        plan.steps.push_back(planStep(names[i], rest, pile.layouts[i].placements));
    }
    return plan;
}

}  // namespace ark::app
