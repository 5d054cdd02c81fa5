// The head as it truly is, whatever the controller believes, and the marks that its tools leave.
#pragma once

#include <set>

#include "tools/arksim/table/options.h"

namespace ark::tools {

class Head {
public:
    /// With `knifeByZ` the knife is down at Z below 0, and otherwise by switchKnife().
    Head(const MachineOptions& options, MachineObserver observer, bool knifeByZ);

    const Axes& at() const { return at_; }
    /// Goes on along a straight stroke, which is reported when it ends or a tool is switched.
    void moveTo(const Axes& place, long line);
    void endStroke();
    /// Leaves no mark.
    void putAt(const Axes& place);

    void switchKnife(bool down);
    /// By its index among the options' tools.
    void switchTool(std::size_t index, bool on);
    void switchToolsOff();
    /// Also if a selected tool is down in its place.
    bool knifeDown() const { return downAt(at_.z); }
    bool anyToolOn() const { return !toolsOn_.empty(); }

private:
    bool toolSelected() const;
    bool downAt(double z) const;
    void report(const Axes& from, const Axes& to, bool down);

    std::vector<MachineTool> tools_;
    MachineObserver observer_;
    bool knifeByZ_;
    Axes at_;
    Axes strokeStart_;
    long line_ = 0;
    bool knifeOn_ = false;
    std::set<std::size_t> toolsOn_;
};

}  // namespace ark::tools
