#include "core/toolpath/cut_check.h"

#include <fmt/core.h>

#include <span>
#include "core/model/checks.h"
#include "core/model/part_name.h"
#include "core/model/placed_shapes.h"

namespace ark {
namespace {

constexpr double usualPartSize = 100;

struct TipStroke {
    Segment line;
    ToolIndex tool;
};

/// The lines that a part's moves leave in the leather; a plunge is a line of no length.

std::vector<TipStroke> tipStrokes(const PartPath& part, const Knife& knife, Point& heading) {
    const double trail = knife.kind == KnifeKind::Drag ? knife.dragOffset : 0;
    std::vector<TipStroke> strokes;
    strokes.reserve(part.moves.size());
    Point tip;
    bool down = false;
    for (const Move& move : part.moves) {
        if (trail > 0 && down && !move.tool && move.to != tip) {
            heading = (move.to - tip) / distance(move.to, tip);
        }
        const Point next =
            move.tool ? move.to + knife.tools.at(*move.tool).offset : move.to - heading * trail;
        const bool plunges = move.action == Action::Plunge || move.action == Action::Crease;
        if (down || plunges) {
            strokes.push_back({{down ? tip : next, next}, move.tool});
        }
        down = plunges || (down && move.action != Action::Lift);
        tip = next;
    }
    return strokes;
}

/// The edge that a punch cuts.
Ring punchRim(Point centre, double radius) {
    constexpr double sagitta = 0.01;
    const int sides = 4 + static_cast<int>(std::numbers::pi * std::sqrt(radius / (2 * sagitta)));
    Ring rim;
    for (int i = 0; i < sides; ++i) {
        rim.push_back(centre + direction(360.0 * i / sides) * radius);
    }
    return rim;
}

/// The point of an edge of the shape that is nearer to the stroke than `limit`, if there is one.
std::optional<Point> nearEdge(const EdgeTree& shape, const Segment& stroke, double limit) {
    std::optional<Point> place;
    shape.forEachNear(stroke.bounds().grown(limit), [&](const Segment& edge) {
        if (!place && squaredDistance(edge, stroke) < limit * limit) {
            place = nearestPoint(edge, nearestPoint(stroke, edge.from));
        }
    });
    return place;
}

/// A point of the stroke that lies in the shape by more than the tolerance.
std::optional<Point> deepIn(const EdgeTree& shape, const Segment& stroke) {
    // A stroke that keeps clear of the edges is all inside or all outside.
    constexpr double probeSpacing = 2 * cutTolerance;
    const int steps =
        nearEdge(shape, stroke, cutTolerance)
            ? static_cast<int>(std::ceil(distance(stroke.from, stroke.to) / probeSpacing))
            : 0;
    for (int i = 0; i <= steps; ++i) {
        const Point p = stroke.to + (stroke.from - stroke.to) * i / std::max(steps, 1);
        if (shape.bounds().contains(p) && !nearEdge(shape, {p, p}, cutTolerance) &&
            shape.contains(p)) {
            return p;
        }
    }
    return std::nullopt;
}

}  // namespace

CutCheck::CutCheck(const Job& job, const std::vector<Placement>& placements, const Knife& knife)
    : list_(job.list),
      placements_(placements),
      knife_(knife),
      shapes_(placedTrees(job.list, placements)),
      grid_(job.hide.bounds(), usualPartSize) {
    for (const Ring& defect : job.hide.defects()) {
        shapes_.emplace_back(Polygon{defect, {}});
    }
    for (std::uint32_t i = 0; i < shapes_.size(); ++i) {
        grid_.insert(i, shapes_[i].bounds().grown(isDefect(i) ? list_.defectMargin() : 0));
    }
}

void CutCheck::refuse(std::size_t cut, ToolIndex tool, std::size_t other, Point place) const {
    const auto nameOf = [&](std::size_t i) {
        return fmt::format("#{} {}", i, partName(list_, placements_.at(i).part));
    };
    throw InputError(coded(
        "toolpath_check_failed", nameOf(cut),
        tool ? coded("toolpath_by_tool", knife_.tools[*tool].name) : coded("toolpath_by_knife"),
        isDefect(other) ? coded("toolpath_near_defect", defectMarginOf(cut))
        : tool          ? coded("toolpath_onto_part", nameOf(other))
                        : coded("toolpath_into_part", nameOf(other)),
        describe(place)));
}

void CutCheck::checkLine(std::size_t cut, ToolIndex tool, const Segment& line) const {
    const double margin = defectMarginOf(cut);
    grid_.forEachNear(line.bounds(), [&](std::uint32_t other) {
        if (other == cut || (isDefect(other) && !heedsDefects_)) {
            return;
        }
        const PlacedTree& shape = shapes_[other];
        const Segment own{shape.toOwn(line.from), shape.toOwn(line.to)};
        std::optional<Point> place = deepIn(shape.own(), own);
        if (!place && isDefect(other) && margin > cutTolerance) {
            place = nearEdge(shape.own(), own, margin - cutTolerance);
        }
        if (place) {
            refuse(cut, tool, other, shape.fromOwn(*place));
        }
    });
}

void CutCheck::checkPunch(std::size_t cut, ToolIndex tool, Point centre, double radius) const {
    if (isClear(cut, Box{centre, centre}.grown(radius))) {
        return;
    }
    const Ring rim = punchRim(centre, radius);
    forEachEdge(rim, [&](const Segment& edge) { checkLine(cut, tool, edge); });
    // A small part may lie wholly within the rim.
    grid_.forEachNear(bounds(rim), [&](std::uint32_t other) {
        const Point corner = shapes_[other].fromOwn(shapes_[other].own().corner());
        if (other != cut && !isDefect(other) && distance(corner, centre) < radius - cutTolerance) {
            refuse(cut, tool, other, corner);
        }
    });
}

bool CutCheck::isClear(std::size_t cut, const Box& box) const {
    const double radius = distance(box.low, box.high) / 2;
    bool clear = true;
    grid_.forEachNear(box, [&](std::uint32_t other) {
        const Point centre = shapes_[other].toOwn(box.centre());
        clear = clear &&
                (other == cut || (!isDefect(other) &&
                                  !shapes_[other].own().bounds().grown(radius).contains(centre)));
    });
    return clear;
}

void CutCheck::follow(const PartPath& part) {
    // Most strokes inside a part are near nothing else, which one look shows for many.
    constexpr std::size_t atOnce = 24;
    const std::vector<TipStroke> strokes = tipStrokes(part, knife_, heading_);
    for (std::size_t first = 0; first < strokes.size(); first += atOnce) {
        const auto some =
            std::span(strokes).subspan(first, std::min(atOnce, strokes.size() - first));
        Box box;
        for (const TipStroke& stroke : some) {
            box.add(stroke.line.bounds());
        }
        const bool clear = isClear(part.placement, box);
        for (const auto& [line, tool] : some) {
            if (tool && knife_.tools[*tool].kind == ToolKind::Punch) {
                checkPunch(part.placement, tool, line.to, knife_.tools[*tool].diameter / 2);
            } else if (!clear) {
                checkLine(part.placement, tool, line);
            }
        }
    }
}

}  // namespace ark
