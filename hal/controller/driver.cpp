#include "hal/controller/driver.h"

#include <fmt/core.h>

#include <array>

#include "hal/controller/driver_names.h"
#include "hal/controller/grbl_driver.h"
#include "hal/controller/hpgl_driver.h"
#include "hal/controller/template_driver.h"

namespace ark::hal {
namespace {

struct DriverKind {
    std::string_view name;
    std::unique_ptr<Driver> (*make)(const DriverOptions&, Wire&, DriverEvents&);
};

template <class Kind>
std::unique_ptr<Driver> construct(const DriverOptions& options, Wire& wire, DriverEvents& events) {
    return std::make_unique<Kind>(options, wire, events);
}

/// A Protocol is an index into this list, so a new driver goes at its end.
constexpr std::array driverKinds{
    DriverKind{"grbl", construct<GrblDriver>},
    DriverKind{"jsonl", construct<TemplateDriver>},
    DriverKind{"hpgl", construct<HpglDriver>},
};

}  // namespace

std::string describe(const protocol::GrblPosition& position) {
    return fmt::format("X{:.3f} Y{:.3f} Z{:.3f}", position.xy.x, position.xy.y, position.z);
}

Message objectionToCutting(const ControllerStatus& controller) {
    if (controller.emergencyStop) {
        return coded("remedied", coded("controller_emergency_stop"),
                     coded("controller_release_and_home"));
    }
    if (!controller.contradiction.empty()) {
        return controller.contradiction;
    }
    if (const std::optional<ErasedOffset>& erased = controller.memory.erased) {
        return coded("remedied", coded("controller_offset_erased", describe(erased->was)),
                     coded("controller_store_offset", describe(erased->left)));
    }
    if (controller.toolMayBeDown) {
        return coded("remedied", coded("controller_tool_may_be_down"),
                     coded("controller_confirm_tools_up"));
    }
    return controller.needsHome ? coded("remedied", coded("controller_position_in_doubt"),
                                        coded("controller_run_home"))
                                : Message();
}

Message offsetChange(const ControllerStatus& controller, const std::optional<Point>& expected) {
    const std::optional<Point>& now = controller.workOffset;
    if (!now || !expected || distance(*now, *expected) <= positionTolerance) {
        return {};
    }
    return coded("controller_offset_changed", expected->x, expected->y, now->x, now->y);
}

std::vector<std::string> driverNames() {
    std::vector<std::string> names;
    names.reserve(driverKinds.size());
    for (const DriverKind& kind : driverKinds) {
        names.emplace_back(kind.name);
    }
    return names;
}

std::unique_ptr<Driver> makeDriver(const DriverOptions& options, Wire& wire, DriverEvents& events) {
    return driverKinds.at(static_cast<std::size_t>(options.protocol)).make(options, wire, events);
}

}  // namespace ark::hal
