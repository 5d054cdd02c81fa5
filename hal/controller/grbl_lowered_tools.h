// Which tools may be down, and whether the driver could lift them.
#pragma once

#include "protocol/gcode/gcode_lines.h"

namespace ark::hal {

/// A tool counts as down from the moment that its line is sent until its lift is confirmed.
class GrblLoweredTools {
public:
    /// The dialect must outlive it.
    explicit GrblLoweredTools(const protocol::GcodeDialect& dialect);

    void sent(protocol::ToolEffect effect);
    void confirmed(protocol::ToolEffect effect);
    /// Nothing is known but that a job was under way.
    void assumeDown();
    /// The operator has seen that all are up.
    void vouchFor();
    /// The controller has restarted, so the height that it reports means nothing.
    void loseHeight() { heightLost_ = byZ_; }
    /// Z has been homed, or the operator has vouched for it.
    void regainHeight() { heightLost_ = false; }
    /// The operator's word holds only until the controller takes codes again.
    void wasUnlocked() { vouched_ = false; }

    bool any() const { return byZ_ || byCode_; }
    bool byZ() const { return byZ_; }
    /// A tool may be down by Z, and no move of Z is sure to lift it without striking the top.
    bool heightLost() const { return heightLost_; }
    /// Whether a tool may be down once a reset has switched the spindle and the coolant off.
    bool downAfterReset() const;

private:
    const protocol::GcodeDialect& dialect_;
    /// The lines that lower a tool.
    std::vector<std::string> downCodes_;
    bool byZ_ = false;
    bool byCode_ = false;
    bool heightLost_ = false;
    bool vouched_ = false;
};

}  // namespace ark::hal
