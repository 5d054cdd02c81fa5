#include <fmt/core.h>

#include "core/model/repair.h"
#include "core/pattern/assemble.h"
#include "core/pattern/loops.h"

namespace ark {
namespace {

// A hide holds no arcs, so its chords must give away next to no leather.
constexpr double hideSagitta = 0.002;

Ring ringOf(const Stroke& stroke, Budget& budget) {
    Ring ring = flattenedPath(stroke.path, hideSagitta, budget);
    chargeForRepair(ring, budget);
    budget.steps(1000 * ring.size());  // Hide takes the defects off by a set operation
    if (ring.size() > 1 && ring.front() == ring.back()) {
        ring.pop_back();
    }
    return ring;
}

double enclosed(const Stroke& stroke) {
    return std::abs(contourArea(stroke.path));
}

/// Takes the largest loop out of `closed`, unless a larger outline is broken.
Stroke takeOutline(std::vector<Stroke>& closed, const std::vector<Stroke>& open, Budget& budget) {
    std::vector<double> areas(closed.size());
    std::ranges::transform(closed, areas.begin(), enclosed);
    const auto largest = std::ranges::max_element(areas);
    for (const Loop& broken : brokenOutlines(open, budget)) {
        if (closed.empty() || broken.area > *largest) {
            failAt(broken.stroke.line, broken.fault);
        }
    }
    if (closed.empty()) {
        failAt(open.empty() ? 1 : open[0].line, "no closed outline was found");
    }
    const auto at = closed.begin() + (largest - areas.begin());
    Stroke outline = std::move(*at);
    closed.erase(at);
    return outline;
}

}  // namespace

HideScan assembleHide(Drawing drawing, const Assembly& how, Intake& intake) {
    // A drawing that names its hide layer, such as a layout, has parts on the others.
    const bool named = std::ranges::count(drawing.strokes, Role::Hide, &Stroke::role) > 0;
    std::map<std::pair<Role, int>, std::vector<Stroke>> groups;
    groups[{Role::Cut, 0}];
    for (Stroke& stroke : drawing.strokes) {
        if (stroke.role == (named ? Role::Hide : Role::Cut)) {
            groups[{Role::Cut, 0}].push_back(std::move(stroke));
        } else if (stroke.role == Role::Zone || stroke.role == Role::Defect ||
                   (!named && (stroke.role == Role::Cutout || stroke.role == Role::Line))) {
            groups[{stroke.role, stroke.quality}].push_back(std::move(stroke));
        } else {
            intake.skip("line", "no part of a hide", stroke.line);
        }
    }
    HideScan scan;
    for (auto& [group, strokes] : groups) {
        const auto [role, quality] = group;
        std::vector<Stroke> open;
        std::vector<Stroke> closed = closeLoops(std::move(strokes), how.widestGap, open, intake);
        if (role == Role::Cut) {
            scan.outline = ringOf(takeOutline(closed, open, intake.budget), intake.budget);
        }
        // A flaw that was not quite circled, or a scratch on the defect layer, is still a flaw.
        for (Stroke& stroke : open) {
            const Point from = stroke.path.front().to;
            const double gap = distance(from, stroke.path.back().to);
            if (role == Role::Defect || role == Role::Zone || enclosed(stroke) > gap * gap / 4) {
                intake.warn(stroke.line, fmt::format("the open line at {} is closed by a straight "
                                                     "one and taken as a flaw",
                                                     describe(from)));
                closed.push_back(std::move(stroke));
            } else {
                intake.skip("open line", "encloses nothing", stroke.line);
            }
        }
        const Box box = bounds(scan.outline);
        for (const Stroke& stroke : closed) {
            intake.budget.at(stroke.line);
            if (!box.meets(contourBounds(stroke.path))) {
                intake.skip("closed line", "off the hide", stroke.line);
            } else if (role == Role::Zone) {
                scan.zones.push_back({quality, ringOf(stroke, intake.budget)});
            } else {
                scan.defects.push_back(ringOf(stroke, intake.budget));
            }
        }
    }
    for (const Label& label : drawing.labels) {
        intake.skip("text", "no part of a hide", label.line);
    }
    return scan;
}

}  // namespace ark
