#include "app/offline/export_cut.h"

#include "protocol/dxf/layout_dxf.h"

namespace ark::app {

std::string exportCut(const VerifiedJob& verified, const Settings& settings,
                      std::string_view format, const std::string& material) {
    if (format == "dxf") {
        return protocol::layoutToDxf(verified.job(), verified.layout(), settings.knife.tools);
    }
    if (format == "hpgl") {
        const Plan plan = planCut(verified, settings, hal::Protocol::Hpgl, material);
        return protocol::toHpgl(settings.driver.hpgl, plan.cut->toolpath());
    }
    if (format != "gcode") {
        throw InputError(coded("export_unknown_format", format));
    }
    const Plan plan = planCut(verified, settings, hal::Protocol::Grbl, material);
    protocol::GcodeDialect dialect = settings.driver.gcode;
    dialect.exactPath = true;
    return protocol::toGcode(dialect, plan.feeds, plan.cut->toolpath());
}

}  // namespace ark::app
