#include "app/settings/planning.h"

#include <fmt/core.h>

#include <chrono>

#include "core/verify/verify.h"
#include "protocol/dxf/layout_dxf.h"

namespace ark::app {
namespace {

void expectLegal(const Job& job, const Layout& layout) {
    const std::vector<Violation> violations = verify(job, layout.placements);
    if (!violations.empty()) {
        throw InputError("the layout fails its check: " + violations.front().message);
    }
}

}  // namespace

Plan planCut(const Job& job, const Layout& layout, const Settings& settings, hal::Protocol protocol,
             const std::string& material) {
    expectLegal(job, layout);
    Knife knife = settings.knife;
    if (protocol == hal::Protocol::Hpgl) {
        // HPGL has no headings: such a cutter turns its own blade.
        knife.kind = knife.kind == KnifeKind::Tangential ? KnifeKind::Plain : knife.kind;
        knife.creases = settings.driver.hpgl.creaseTool != 0;
    }
    const auto start = std::chrono::steady_clock::now();
    Plan plan{planToolpath(job.order, layout.placements, knife), settings.feedsFor(material)};
    keepOnTable(plan.toolpath, settings.table);
    plan.seconds = estimateSeconds(plan.toolpath, plan.feeds,
                                   protocol::strokeSeconds(settings.driver.gcode, plan.feeds));
    plan.planningSeconds =
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    return plan;
}

std::string exportCut(const Job& job, const Layout& layout, const Settings& settings,
                      std::string_view format, const std::string& material) {
    if (format == "dxf") {
        expectLegal(job, layout);
        return protocol::layoutToDxf(job, layout);
    }
    if (format == "hpgl") {
        const Plan plan = planCut(job, layout, settings, hal::Protocol::Hpgl, material);
        return protocol::toHpgl(settings.driver.hpgl, plan.toolpath);
    }
    if (format != "gcode") {
        throw InputError(fmt::format("unknown format \"{}\"; choose gcode, hpgl or dxf", format));
    }
    const Plan plan = planCut(job, layout, settings, hal::Protocol::Grbl, material);
    return protocol::toGcode(settings.driver.gcode, plan.feeds, plan.toolpath);
}

}  // namespace ark::app
