#include "core/toolpath/cut_route.h"

#include <utility>
#include "core/toolpath/blade.h"
#include "core/toolpath/inner_work.h"
#include "core/toolpath/route.h"

namespace ark {
namespace {

/// Digitised outlines can be denser than a serial link carries; this much is given up to thin them.
constexpr double thinning = 0.01;
constexpr double shortestMove = 0.002;

Ring thinned(const Ring& ring) {
    Ring fewer = simplified(ring, thinning);
    return fewer.size() < 3 ? ring : fewer;
}

void extend(std::vector<Point>& line, Point p) {
    if (line.empty() || distance(line.back(), p) >= shortestMove) {
        line.push_back(p);
    }
}

/// Once round from the entry, and on by the overcut.
std::vector<Point> lap(const Ring& ring, const Entry& entry, double overcut) {
    std::vector<Point> line{entry.at};
    for (std::size_t i = 1; i <= ring.size(); ++i) {
        extend(line, ring[(entry.edge + i) % ring.size()]);
    }
    extend(line, entry.at);
    const std::size_t closed = line.size();
    for (std::size_t i = 1; i < closed && overcut > 0; ++i) {
        const double span = distance(line[i - 1], line[i]);
        extend(line, line[i - 1] + (line[i] - line[i - 1]) * std::min(1.0, overcut / span));
        overcut -= span;
    }
    return line;
}

double squaredWayTo(const std::vector<Point>& line, Point from) {
    return std::min(dot(line.front() - from, line.front() - from),
                    dot(line.back() - from, line.back() - from));
}

void addToolMoves(std::vector<Move>& moves, ToolIndex tool, Point offset,
                  const std::vector<Point>& line, Action down) {
    const auto add = [&](Action action, Point tip) {
        moves.push_back({action, tip - offset, 0, tool});
    };
    add(Action::Travel, line.front());
    add(down, line.front());
    for (std::size_t i = 1; i < line.size(); ++i) {
        add(Action::Cut, line[i]);
    }
    add(Action::Lift, line.back());
}

}  // namespace

CutRoute::CutRoute(const CutList& list, std::vector<Placement> placements, Knife knife,
                   const std::function<void(PartPath)>& onPart)
    : placements_(std::move(placements)),
      knife_(std::move(knife)),
      entries_(placements_.size()),
      starts_(1) {
    for (const Placement& placement : placements_) {
        if (const std::pair hand(placement.part, placement.pose.mirrored); !lines_.contains(hand)) {
            lines_.emplace(hand, linesOf(list.parts().at(hand.first), hand.second));
        }
    }
    for (const Visit& visit :
         planRoute(placements_.size(), [&](std::size_t i) { return outlineAt(i); }, {})) {
        sequence_.push_back(visit.ring);
        entries_[visit.ring] = visit.entry.at;
    }
    cutPartsInHolesFirst(list);
    for (std::size_t step = 0; step < sequence_.size(); ++step) {
        Head head = starts_.back();
        onPart(makePath(step, head));
        starts_.push_back(head);
    }
}

PartPath CutRoute::path(std::size_t step) const {
    Head head = starts_.at(step);
    return makePath(step, head);
}

CutRoute::Round CutRoute::nearestFirst(ToolIndex tool, std::vector<Stroke> strokes, Point from) {
    std::vector<Box> ends;
    for (Stroke& stroke : strokes) {
        for (const Point p : std::exchange(stroke.line, {})) {
            extend(stroke.line, p);
        }
        ends.push_back(bounds({stroke.line.front(), stroke.line.back()}));
    }
    Round round{tool, {}};
    visitNearestFirst(
        ends, from, [&](std::size_t i, Point here) { return squaredWayTo(strokes[i].line, here); },
        [&](std::size_t i) {
            const std::vector<Point>& line = round.strokes.emplace_back(std::move(strokes[i])).line;
            from = distance(from, line.back()) < distance(from, line.front()) ? line.front()
                                                                              : line.back();
            return from;
        });
    return round;
}

// The tools, the marks and then the holes, while the part is still held by the hide around it.
CutRoute::Lines CutRoute::linesOf(const Part& part, bool mirrored) const {
    const Pose hand{{}, 0, mirrored};
    InnerWork work = assignInnerWork(part, hand, knife_.tools, std::nullopt);
    Lines lines{{}, Motion(hand)(thinned(part.shape().outline))};
    if (const std::optional<LabelPlace>& label = part.labelPlace();
        label && label->isNumbered() && findPen(knife_.tools)) {
        lines.numbered = label;
    }
    const Point from = lines.outline.front();
    for (ToolWork& own : work.tools) {
        const bool draws = knife_.tools[own.tool].kind == ToolKind::Pen;
        std::vector<Stroke> strokes;
        for (std::vector<Point>& path : own.paths) {
            strokes.push_back({std::move(path), draws ? Action::Crease : Action::Plunge});
        }
        lines.inner.push_back(nearestFirst(own.tool, std::move(strokes), from));
    }
    std::vector<Stroke> marks;
    for (Mark& mark : work.marks) {
        if (const bool creased = mark.kind == MarkKind::Line; !creased || knife_.creases) {
            marks.push_back({std::move(mark.path), creased ? Action::Crease : Action::Plunge});
        }
    }
    lines.inner.push_back(nearestFirst(std::nullopt, std::move(marks), from));
    std::vector<Ring> holes;
    holes.reserve(work.holes.size());
    for (const std::size_t hole : work.holes) {
        holes.push_back(Motion(hand)(thinned(part.shape().holes[hole])));
    }
    Round& laps = lines.inner.emplace_back();
    for (const Visit& visit : planRoute(holes, from)) {
        laps.strokes.push_back(
            {lap(holes[visit.ring], visit.entry, knife_.overcut), Action::Plunge, false});
    }
    return lines;
}

const CutRoute::Lines& CutRoute::linesAt(std::size_t placement) const {
    return lines_.at({placements_[placement].part, placements_[placement].pose.mirrored});
}

CutRoute::Round CutRoute::numberedLabelAt(std::size_t placement) const {
    const Lines& lines = linesAt(placement);
    if (!lines.numbered) {
        return {};
    }
    const Placement& copy = placements_[placement];
    std::vector<Stroke> strokes;
    for (std::vector<Point>& line :
         labelLines(*lines.numbered, {{}, 0, copy.pose.mirrored}, copy.pair)) {
        strokes.push_back({std::move(line), Action::Crease});
    }
    return nearestFirst(findPen(knife_.tools), std::move(strokes), lines.outline.front());
}

Ring CutRoute::outlineAt(std::size_t placement) const {
    const Pose& pose = placements_[placement].pose;
    return Motion({pose.shift, pose.angle})(linesAt(placement).outline);
}

// The leather in a hole comes loose when the hole is cut, so parts in it go first.
void CutRoute::cutPartsInHolesFirst(const CutList& list) {
    struct Measures {
        Point inside;
        double enclosed = 0;
        double largestHole = 0;
    };
    std::vector<Measures> byPart(list.parts().size());
    double smallest = Box::endless;
    for (const auto& [hand, lines] : lines_) {
        const Polygon& shape = list.parts()[hand.first].shape();
        Measures& own = byPart[hand.first] = {interiorPoint(shape), signedArea(shape.outline)};
        for (const Ring& hole : shape.holes) {
            own.largestHole = std::max(own.largestHole, -signedArea(hole));
        }
        smallest = std::min(smallest, own.enclosed);
    }
    std::vector<Point> inside;
    inside.reserve(placements_.size());
    for (const Placement& placement : placements_) {
        inside.push_back(Motion(placement.pose)(byPart[placement.part].inside));
    }
    for (auto outer = sequence_.begin(); outer != sequence_.end();) {
        const Measures& own = byPart[placements_[*outer].part];
        auto inner = sequence_.end();
        if (own.largestHole > smallest / 2) {
            const Ring outline = outlineAt(*outer);
            const Box box = bounds(outline);
            inner = std::find_if(outer + 1, sequence_.end(), [&](std::size_t other) {
                return box.contains(inside[other]) && contains(outline, inside[other]) &&
                       byPart[placements_[other].part].enclosed < own.enclosed;
            });
        }
        if (inner == sequence_.end()) {
            ++outer;
        } else {
            std::rotate(outer, inner, inner + 1);
        }
    }
}

PartPath CutRoute::makePath(std::size_t step, Head& head) const {
    PartPath path{sequence_.at(step), {}};
    const Pose& pose = placements_[path.placement].pose;
    const Motion place({pose.shift, pose.angle});
    Blade blade(knife_, head.heading);
    std::vector<Point> line;
    const auto make = [&](ToolIndex tool, const std::vector<Stroke>& strokes) {
        const Point offset = tool ? knife_.tools[*tool].offset : Point{};
        const Point tip = Motion({{}, -pose.angle})(head.at + offset - pose.shift);
        const std::size_t first =
            std::ranges::min_element(
                strokes, {}, [&](const Stroke& stroke) { return squaredWayTo(stroke.line, tip); }) -
            strokes.begin();
        for (std::size_t i = 0; i < strokes.size(); ++i) {
            const Stroke& stroke = strokes[(first + i) % strokes.size()];
            line.resize(stroke.line.size());
            std::ranges::transform(stroke.line, line.begin(), place);
            if (stroke.reversible && distance(head.at + offset, line.back()) <
                                         distance(head.at + offset, line.front())) {
                std::ranges::reverse(line);
            }
            if (tool) {
                addToolMoves(path.moves, tool, offset, line, stroke.down);
            } else {
                blade.stroke(line, stroke.down);
            }
            head.at = line.back() - offset;
        }
    };
    const Round label = numberedLabelAt(path.placement);
    make(label.tool, label.strokes);
    for (const auto& [tool, strokes] : linesAt(path.placement).inner) {
        make(tool, strokes);
    }
    const Ring outline = outlineAt(path.placement);
    const Point next = step + 1 < sequence_.size() ? entries_[sequence_[step + 1]] : head.at;
    if (!knife_.marksOnly) {
        line = lap(outline, bestEntry(outline, head.at, next), knife_.overcut);
        blade.stroke(line, Action::Plunge);
        head.at = line.back();
    }
    head.heading = blade.heading();
    std::vector<Move> cuts = blade.takePart();
    cuts.insert(cuts.begin(), path.moves.begin(), path.moves.end());
    path.moves = std::move(cuts);
    return path;
}

}  // namespace ark
