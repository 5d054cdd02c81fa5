#include "tools/arksim/table/head.h"

#include <algorithm>

namespace ark::tools {

Head::Head(const MachineOptions& options, MachineObserver observer, bool knifeByZ)
    : tools_(options.tools),
      observer_(std::move(observer)),
      knifeByZ_(knifeByZ),
      xAxis_{options.scale.x, 0},
      yAxis_(direction(90 - options.skew) * options.scale.y),
      at_(options.start.value_or(options.home())),
      strokeStart_(at_) {
    if (options.thickness > 0 || options.bladeLag > 0) {
        leather_.emplace(options);
    }
}

void Head::stretch(std::size_t axis, double factor) {
    Point& unit = axis == 0 ? xAxis_ : yAxis_;
    unit = unit * factor;
}

bool Head::toolSelected() const {
    return std::ranges::any_of(toolsOn_, [&](std::size_t i) { return tools_[i].selected; });
}

bool Head::downAt(double z) const {
    // A pen writes on the leather's top, and a knife must enter it.
    constexpr double hair = 1e-6;
    return knifeByZ_ ? z < (toolSelected() ? hair : -hair) : knifeOn_;
}

void Head::moveTo(const Axes& place, long line) {
    at_ = place;
    line_ = line;
}

void Head::putAt(const Axes& place) {
    endStroke();
    at_ = strokeStart_ = place;
}

void Head::endStroke() {
    // A knife this far below the leather's top is in the table.
    constexpr double crashDepth = 10;
    const Axes from = std::exchange(strokeStart_, at_);
    const bool plunges = knifeByZ_ && at_.z < from.z && knifeDown();
    if (downAt(from.z) != knifeDown() && from.xy != at_.xy) {
        const Axes surface = from + (at_ - from) * std::clamp(from.z / (from.z - at_.z), 0.0, 1.0);
        report(from, surface, downAt(from.z));
        report(surface, at_, knifeDown());
    } else if (from.xy != at_.xy || from.a != at_.a || plunges) {
        report(from, at_, downAt(from.z) || knifeDown());
    }
    if (plunges && at_.z < -crashDepth) {
        observer_.happened("crash", line_);
    }
}

void Head::report(const Axes& from, const Axes& to, bool down) {
    for (const std::size_t index : toolsOn_) {
        const MachineTool& tool = tools_[index];
        if (!tool.selected || down) {
            observer_.moved({onTable(from) + tool.offset, onTable(to) + tool.offset, true, 0, line_,
                             tool.name, 0, to.z});
        }
    }
    const Stroke stroke{onTable(from), onTable(to), down && !toolSelected(), to.a, line_, "",
                        from.a,        to.z};
    observer_.moved(stroke);
    if (leather_) {
        std::ranges::for_each(leather_->follow(stroke), observer_.parted);
    }
}

void Head::switchKnife(bool down) {
    if (!knifeByZ_ && down != knifeOn_) {
        endStroke();
        knifeOn_ = down;
        if (down) {
            report(at_, at_, true);
        }
    }
}

void Head::switchTool(std::size_t index, bool on) {
    if (on == toolsOn_.contains(index)) {
        return;
    }
    endStroke();
    const MachineTool& tool = tools_[index];
    if (on) {
        toolsOn_.insert(index);
    } else {
        toolsOn_.erase(index);
    }
    if (tool.selected && knifeDown()) {
        report(at_, at_, true);
    } else if (on && !tool.selected) {
        const Point tip = onTable(at_) + tool.offset;
        observer_.moved({tip, tip, true, 0, line_, tool.name, 0, at_.z});
    }
}

void Head::switchToolsOff() {
    while (anyToolOn()) {
        switchTool(*toolsOn_.begin(), false);
    }
}

}  // namespace ark::tools
