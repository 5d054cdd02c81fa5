#include "core/pattern/window.h"

#include "core/geometry/boolean.h"
#include "core/model/checks.h"
#include "core/model/limits.h"
#include "core/pattern/figures.h"
#include "core/pattern/loops.h"

namespace ark {
namespace {

constexpr double overhang = 0.5;  // mm of a line that may be hidden unremarked

bool inRange(const Box& box) {
    return Box{{}, {}}.grown(limits::coordinate).contains(box);
}

bool inRange(const Path& path) {
    return std::ranges::all_of(path, [](const Vertex& v) {
        return inRange(Box{v.to, v.to}) && (!v.arc || inRange(Box{v.arc->apex, v.arc->apex}));
    });
}

Polyline closedLine(Ring ring) {
    ring.push_back(ring.front());
    return ring;
}

}  // namespace

Window::Window(std::vector<Path> paths, std::shared_ptr<const Window> outer, Budget& budget)
    : outer_(std::move(outer)), depth_(outer_ ? outer_->depth_ + 1 : 1) {
    if (depth_ > Budget::deepestNesting) {
        throw InputError(coded("pattern_clips_too_deep", Budget::deepestNesting));
    }
    for (Path& path : paths) {
        if (path.size() < 3) {
            continue;
        }
        if (!inRange(path)) {
            // Exporters write such a window to mean everything.
            path = toContour(toRing(Box{{}, {}}.grown(limits::coordinate)));
        }
        lineTo(path, path.front().to);
        rings_.push_back(flattenedPath(path, flatteningSagitta, budget));
        rings_.back().pop_back();
        box_.add(bounds(rings_.back()));
        paths_.push_back(std::move(path));
    }
    rectangle_ = paths_.size() == 1 && isRectangle(paths_[0]);
}

std::vector<Stroke> Window::show(Stroke stroke, Intake& intake) const {
    std::vector<Stroke> shown = trim(std::move(stroke), intake);
    if (!outer_) {
        return shown;
    }
    std::vector<Stroke> all;
    for (Stroke& piece : shown) {
        std::ranges::move(outer_->show(std::move(piece), intake), std::back_inserter(all));
    }
    return all;
}

std::vector<Stroke> Window::trim(Stroke stroke, Intake& intake) const {
    Budget& budget = intake.budget;
    budget.steps(20 * stroke.path.size());
    if (!inRange(stroke.path)) {
        return {std::move(stroke)};
    }
    const Box box = contourBounds(stroke.path);
    if (rectangle_ && box_.grown(overhang).contains(box)) {
        return {std::move(stroke)};
    }
    const Polyline line = flattenedPath(stroke.path, flatteningSagitta, budget);
    std::vector<Path> pieces;
    for (const Ring& ring : rings_) {
        const Clipped clipped = clip(line, ring, budget);
        if (clipped.outside <= std::min(overhang, clipped.inside + clipped.along)) {
            return {std::move(stroke)};
        }
        std::ranges::transform(clipped.kept, std::back_inserter(pieces), toContour);
    }
    const bool closed = isClosed(stroke.path);
    if (closed && (!stroke.look.stroked || (pieces.empty() && !stroke.look.fill.empty()))) {
        pieces = filledWithin({line.begin(), line.end() - 1}, budget);
    } else if (closed && !pieces.empty()) {
        stroke.role =
            stroke.role != Role::Cut
                ? stroke.role
                : intake.guess(Guess::Clipped, Role::Cut, stroke.line,
                               coded("guess_clipped", describe(line[0])), "skip", line[0]);
        pieces = stroke.role == Role::Skip ? std::vector<Path>() : std::vector<Path>{stroke.path};
    }
    if (pieces.empty()) {
        intake.skip(coded("skipped_line"), coded("skipped_clipped"), stroke.line);
    }
    stroke.path.clear();
    std::vector<Stroke> shown(pieces.size(), stroke);
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        shown[i].path = std::move(pieces[i]);
    }
    return shown;
}

std::vector<Path> Window::filledWithin(const Ring& ring, Budget& budget) const {
    std::vector<Path> pieces;
    for (std::size_t i = 0; i < rings_.size(); ++i) {
        budget.steps(rings_[i].size());
        if (!bounds(ring).meets(bounds(rings_[i]))) {
            continue;
        }
        if (clip(closedLine(rings_[i]), ring, budget).outside <= overhang) {
            pieces.push_back(paths_[i]);  // with its arcs
            continue;
        }
        const Loop area = makeLoop({toContour(ring)}, budget);
        const Loop window = makeLoop({paths_[i]}, budget);
        if (!area.fault.empty() || !window.fault.empty()) {
            return {toContour(closedLine(ring))};
        }
        budget.steps(1500 * (area.ring.size() + window.ring.size()));
        for (const Polygon& piece : intersection({{area.ring, {}}}, {{window.ring, {}}})) {
            pieces.push_back(toContour(closedLine(piece.outline)));
        }
    }
    return pieces;
}

}  // namespace ark
