#include "hal/controller/grbl_lowered_tools.h"

#include <algorithm>

namespace ark::hal {

using protocol::ToolEffect;

GrblLoweredTools::GrblLoweredTools(const protocol::GcodeDialect& dialect)
    : dialect_(dialect), downCodes_{dialect.downCode, dialect.creaseCode} {
    for (const protocol::ToolCodes& tool : dialect.tools) {
        downCodes_.push_back(tool.downCode);
    }
    std::erase(downCodes_, "");
}

void GrblLoweredTools::sent(ToolEffect effect) {
    byZ_ = byZ_ || effect == ToolEffect::LowersByZ;
    byCode_ = byCode_ || effect == ToolEffect::LowersByCode;
}

void GrblLoweredTools::confirmed(ToolEffect effect) {
    byZ_ = byZ_ && (effect != ToolEffect::LiftsByZ || heightLost_);
    byCode_ = byCode_ && effect != ToolEffect::LiftsByCode;
}

void GrblLoweredTools::assumeDown() {
    byZ_ = dialect_.hasZ();
    byCode_ = !downCodes_.empty();
}

void GrblLoweredTools::vouchFor() {
    byZ_ = byCode_ = heightLost_ = false;
    vouched_ = true;
}

bool GrblLoweredTools::downAfterReset() const {
    return !vouched_ && std::ranges::any_of(downCodes_, [&](const std::string& line) {
        const bool downWhenOff = protocol::hasCode(line, {5, 9, 63, 65});
        const bool keptOverReset = std::ranges::any_of(protocol::valuesOf('M', line),
                                                       [](double code) { return code > 9; });
        return downWhenOff || (byCode_ && keptOverReset);
    });
}

}  // namespace ark::hal
