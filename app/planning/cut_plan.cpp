#include "app/planning/cut_plan.h"

#include <fmt/core.h>

#include <chrono>

#include "core/model/placed_shapes.h"
#include "core/verify/cautions.h"

namespace ark::app {
namespace {

double knifeMetresOf(const PartPath& part) {
    double millimetres = 0;
    for (std::size_t i = 1; i < part.moves.size(); ++i) {
        if (const Move& move = part.moves[i]; move.action == Action::Cut && !move.tool) {
            millimetres += distance(part.moves[i - 1].to, move.to);
        }
    }
    return millimetres / 1000;
}

}  // namespace

Plan planCut(VerifiedJob verified, const Settings& settings, hal::Protocol protocol,
             const std::string& material, const std::stop_token& abandon) {
    Knife knife = settings.knife;
    if (protocol == hal::Protocol::Hpgl) {
        // HPGL has no headings: such a cutter turns its own blade.
        knife.kind = knife.kind == KnifeKind::Tangential ? KnifeKind::Plain : knife.kind;
        knife.creases = settings.driver.hpgl.creaseTool != 0;
    }
    Plan plan;
    plan.warnings = unheldGrains(verified.job(), verified.layout().placements);
    const auto start = std::chrono::steady_clock::now();
    plan.cut = std::make_shared<VerifiedCut>(
        std::move(verified), knife, settings.table,
        settings.cutRemnant ? std::optional(settings.leastRemnant * 1e6) : std::nullopt, abandon);
    std::ranges::copy(plan.cut->warnings(), std::back_inserter(plan.warnings));
    plan.planningSeconds =
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    return withMaterial(std::move(plan), settings, material);
}

Plan planCut(const Job& job, const Layout& layout, const Settings& settings, hal::Protocol protocol,
             const std::string& material) {
    return planCut(VerifiedJob(job, layout), settings, protocol, material);
}

Plan withMaterial(Plan plan, const Settings& settings, const std::string& material) {
    plan.feeds = settings.feedsFor(material);
    const double stroke = protocol::strokeSeconds(settings.driver.gcode, plan.feeds);
    plan.seconds.clear();
    plan.knifeMetres.clear();
    Toolpath one(1);
    for (std::size_t step = 0; step < plan.cut->sequence().size(); ++step) {
        const Point here = step == 0 ? Point{} : one[0].moves.back().to;
        one[0] = plan.cut->path(step);
        plan.knifeMetres.push_back(knifeMetresOf(one[0]));
        plan.seconds.push_back(estimateSeconds(one, plan.feeds, stroke, here)[0]);
    }
    return plan;
}

void checkExportSize(const Job& job, const Layout& layout) {
    constexpr std::size_t mostPoints = 400'000;
    if (const std::size_t points = placedPoints(job.list, layout.placements); points > mostPoints) {
        throw InputError(coded("toolpath_export_too_large", points, mostPoints));
    }
}

}  // namespace ark::app
