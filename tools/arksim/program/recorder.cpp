#include "tools/arksim/program/recorder.h"

#include <fmt/core.h>

#include <chrono>

#include "core/model/input_error.h"
#include "hal/storage/files.h"
#include "protocol/json/json_text.h"
#include "protocol/svg/svg_canvas.h"

namespace ark::tools {
namespace {

/// With its comma; nothing for an empty text.
std::string member(std::string_view key, std::string_view text) {
    return text.empty() ? ""
                        : fmt::format(R"(,"{}":{})", key,
                                      protocol::toJsonLine(protocol::json::string(text)));
}

}  // namespace

Recorder::Recorder(const std::string& logPath, std::string picturePath)
    : picturePath_(std::move(picturePath)) {
    if (!logPath.empty()) {
        log_.open(logPath);
        if (!log_) {
            throw InputError(logPath + ": cannot write it");
        }
    }
}

MachineObserver Recorder::observer() {
    const auto moved = [this](const Stroke& s) {
        log_ << fmt::format(R"({{"from":[{:.4f},{:.4f}],"to":[{:.4f},{:.4f}],"down":{},"z":{:.3f},)"
                            R"("heading_from":{:.3f},"heading":{:.3f},"line":{}{}}})",
                            s.from.x, s.from.y, s.to.x, s.to.y, s.down, s.z, s.headingFrom,
                            s.heading, s.line, member("tool", s.tool))
             << '\n';
        if (!picturePath_.empty()) {
            (s.tool.empty() ? strokes_ : toolStrokes_).push_back(s);
        }
    };
    const auto happened = [this](std::string_view event, long line) {
        const std::chrono::duration<double> now =
            std::chrono::steady_clock::now().time_since_epoch();
        const std::string_view name = event.substr(0, event.find(' '));
        log_ << fmt::format(R"({{"event":"{}","line":{},"clock":{:.6f}{}}})", name, line,
                            now.count(),
                            member("detail", event.substr(std::min(name.size() + 1, event.size()))))
             << '\n';
    };
    const auto parted = [this](const Segment& s) {
        log_ << fmt::format(R"({{"parted":[[{:.4f},{:.4f}],[{:.4f},{:.4f}]]}})", s.from.x, s.from.y,
                            s.to.x, s.to.y)
             << '\n';
    };
    return {moved, happened, parted};
}

void Recorder::draw() {
    if (drawn_ == strokes_.size() + toolStrokes_.size()) {
        return;
    }
    drawn_ = strokes_.size() + toolStrokes_.size();
    Box view;
    double cut = 0;
    double travel = 0;
    for (const Stroke& stroke : strokes_) {
        view.add(Segment{stroke.from, stroke.to}.bounds());
        (stroke.down ? cut : travel) += distance(stroke.from, stroke.to);
    }
    for (const Stroke& stroke : toolStrokes_) {
        view.add(Segment{stroke.from, stroke.to}.bounds());
    }
    const double unit = std::max({view.width(), view.height(), 100.0}) / 1000;
    protocol::SvgCanvas canvas(view.grown(50 * unit), "Knife paths");
    std::vector<Point> run;
    for (std::size_t i = 0; i < strokes_.size(); ++i) {
        const Stroke& stroke = strokes_[i];
        run.push_back(stroke.from);
        if (i + 1 == strokes_.size() || strokes_[i + 1].down != stroke.down ||
            strokes_[i + 1].from != stroke.to) {
            run.push_back(stroke.to);
            canvas.line(run,
                        fmt::format(R"(stroke-linecap="round" stroke="{}" stroke-width="{:.2f}")",
                                    stroke.down ? "#1b2a41" : "#e08a1e", unit));
            run.clear();
        }
    }
    for (const Stroke& stroke : toolStrokes_) {
        canvas.line({stroke.from, stroke.to},
                    fmt::format(R"(stroke-linecap="round" stroke="#1f6fd0" stroke-width="{:.2f}")",
                                2 * unit));
    }
    canvas.text({view.low.x, view.low.y - 35 * unit}, 18 * unit,
                fmt::format("Cut {:.1f} m (dark), knife up {:.1f} m (orange){}", cut / 1000,
                            travel / 1000, toolStrokes_.empty() ? "" : ", punches and pen (blue)"));
    hal::writeFile(picturePath_, canvas.finish());
}

}  // namespace ark::tools
