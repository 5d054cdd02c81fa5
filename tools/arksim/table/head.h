// The head as it truly is, whatever the controller believes, and the marks that its tools leave.
#pragma once

#include <set>

#include "tools/arksim/table/leather.h"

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

    /// As a change of the steps to the millimetre does, for X (0) or Y (1).
    void stretch(std::size_t axis, double factor);
    void switchKnife(bool down);
    /// By its index among the options' tools.
    void switchTool(std::size_t index, bool on);
    void switchToolsOff();
    /// Also if a selected tool is down in its place.
    bool knifeDown() const { return downAt(at_.z); }
    bool anyToolOn() const { return !toolsOn_.empty(); }

private:
    /// Where the gantry's errors put that place.
    Point onTable(const Axes& place) const { return xAxis_ * place.xy.x + yAxis_ * place.xy.y; }
    bool toolSelected() const;
    bool downAt(double z) const;
    void report(const Axes& from, const Axes& to, bool down);

    std::vector<MachineTool> tools_;
    MachineObserver observer_;
    bool knifeByZ_;
    Point xAxis_;
    Point yAxis_;
    std::optional<Leather> leather_;
    Axes at_;
    Axes strokeStart_;
    long line_ = 0;
    bool knifeOn_ = false;
    std::set<std::size_t> toolsOn_;
};

}  // namespace ark::tools
