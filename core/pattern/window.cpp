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

Window::Window(std::vector<ClipShape> shapes, std::shared_ptr<const Window> outer, Budget& budget)
    : outer_(std::move(outer)), depth_(outer_ ? outer_->depth_ + 1 : 1) {
    if (depth_ > Budget::deepestNesting) {
        throw InputError(coded("pattern_clips_too_deep", Budget::deepestNesting));
    }
    for (ClipShape& shape : shapes) {
        std::erase_if(shape.paths, [](const Path& path) { return path.size() < 3; });
        for (Path& path : shape.paths) {
            if (!inRange(path)) {
                // Exporters write such a window to mean everything.
                const Ring all = toRing(Box{{}, {}}.grown(limits::coordinate));
                path = toContour(contourArea(path) < 0 ? clockwise(all) : all);
            }
            lineTo(path, path.front().to);
        }
        const auto paneOf = [&](std::size_t path) {
            Ring ring = flattenedPath(shape.paths[path], flatteningSagitta, budget);
            ring.resize(std::max<std::size_t>(ring.size(), 2) - 1);
            return Pane{shape.paths[path], std::move(ring), {}};
        };
        for (const FilledArea& area : filledAreas(shape.paths, shape.rule, budget)) {
            Pane& pane = panes_.emplace_back(paneOf(area.outline));
            std::ranges::transform(area.holes, std::back_inserter(pane.holes), paneOf);
            box_.add(bounds(pane.ring));
        }
    }
    rectangle_ = panes_.size() == 1 && panes_[0].holes.empty() && isRectangle(panes_[0].path);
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
    const bool closed = isClosed(stroke.path);
    for (const Pane& pane : panes_) {
        const Clipped clipped = clip(line, pane.ring, budget);
        double inHoles = 0;
        bool pierced = false;
        for (const Pane& hole : pane.holes) {
            inHoles += clip(line, hole.ring, budget).inside;
            pierced = pierced || (closed && !stroke.look.stroked && box.meets(bounds(hole.ring)));
        }
        const double seen = clipped.inside + clipped.along - inHoles;
        if (!pierced && clipped.outside + inHoles <= std::min(overhang, seen)) {
            return {std::move(stroke)};
        }
        if (seen > std::min(overhang, inHoles / 100)) {
            std::ranges::transform(clipped.kept, std::back_inserter(pieces), toContour);
        }
    }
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
    for (const Pane& pane : panes_) {
        budget.steps(pane.ring.size());
        if (!bounds(ring).meets(bounds(pane.ring))) {
            continue;
        }
        if (clip(closedLine(pane.ring), ring, budget).outside <= overhang) {
            pieces.push_back(pane.path);  // with its arcs
            std::ranges::transform(pane.holes, std::back_inserter(pieces), &Pane::path);
            continue;
        }
        std::vector<Polygon> rings{{ring, {}}, {pane.ring, {}}};
        std::ranges::transform(pane.holes, std::back_inserter(rings), [](const Pane& hole) {
            return Polygon{hole.ring, {}};
        });
        for (Polygon& one : rings) {
            const Loop loop = makeLoop({toContour(one.outline)}, budget);
            if (!loop.fault.empty()) {
                return {toContour(closedLine(ring))};
            }
            budget.steps(1500 * loop.ring.size());
            one.outline = loop.ring;
        }
        const Region within = intersection({rings[0]}, {rings[1]});
        for (const Polygon& piece :
             pane.holes.empty() ? within : difference(within, {rings.begin() + 2, rings.end()})) {
            pieces.push_back(toContour(closedLine(piece.outline)));
            for (const Ring& hole : piece.holes) {
                pieces.push_back(toContour(closedLine(hole)));
            }
        }
    }
    return pieces;
}

}  // namespace ark
