#include "core/pattern/marks.h"

#include "core/model/checks.h"
#include "core/pattern/path.h"

namespace ark {
namespace {

constexpr double onEdge = 0.02;

/// The stroke's ends, and between them the points where it meets the edges.
Polyline stopsOf(const Segment& stroke, const std::vector<Segment>& edges) {
    Polyline stops;
    const Box box = stroke.bounds().grown(onEdge);
    for (const Segment& edge : edges) {
        if (!box.meets(edge.bounds())) {
            continue;
        }
        if (crosses(stroke, edge)) {
            stops.push_back(nearestPoint(stroke, crossing(stroke, edge)));
        }
        for (const Point end : {edge.from, edge.to}) {
            if (squaredDistance(stroke, end) <= onEdge * onEdge) {
                stops.push_back(nearestPoint(stroke, end));
            }
        }
    }
    std::ranges::sort(stops, {}, [&](Point p) { return distance(p, stroke.from); });
    stops.insert(stops.begin(), stroke.from);
    stops.push_back(stroke.to);
    stops.erase(std::unique(stops.begin(), stops.end()), stops.end());
    return stops;
}

bool touches(const std::vector<Segment>& edges, Point p) {
    return std::ranges::any_of(
        edges, [&](const Segment& edge) { return squaredDistance(edge, p) <= onEdge * onEdge; });
}

}  // namespace

Clipped clip(const Polyline& line, const Ring& ring, Budget& budget) {
    const Box box = bounds(line).grown(onEdge);
    std::vector<Segment> near;
    budget.steps(2 * ring.size() + 20 * line.size());
    forEachEdge(ring, [&](const Segment& edge) {
        if (box.meets(edge.bounds())) {
            near.push_back(edge);
        }
    });
    Clipped clipped;
    bool inside = false;
    bool known = false;  // `inside` holds until the line next comes near the ring
    bool running = false;
    for (std::size_t i = 1; i < line.size(); ++i) {
        budget.steps(2 * near.size());
        const Polyline stops = stopsOf({line[i - 1], line[i]}, near);
        budget.steps(3 * near.size() * stops.size());
        const bool clear = stops.size() <= 2 && !touches(near, line[i - 1]);
        for (std::size_t s = 1; s < stops.size(); ++s) {
            const Point middle = (stops[s - 1] + stops[s]) / 2;
            const bool along = !clear && touches(near, middle);
            if (!clear || !known) {
                budget.steps(ring.size());
                inside = contains(ring, middle);
            }
            (along    ? clipped.along
             : inside ? clipped.inside
                      : clipped.outside) += distance(stops[s - 1], stops[s]);
            const bool keep = along || inside;
            if (keep && !running) {
                clipped.kept.push_back({stops[s - 1]});
            } else if (keep && s > 1) {
                clipped.kept.back().pop_back();  // the same stroke goes on
            }
            if (keep) {
                clipped.kept.back().push_back(stops[s]);
            }
            running = keep;
        }
        known = clear && (known || stops.size() == 2);
    }
    std::erase_if(clipped.kept, [](const Polyline& p) { return polylineLength(p) < 3 * onEdge; });
    return clipped;
}

Point nearestOnEdge(const Ring& ring, Point p) {
    Point nearest = ring.front();
    forEachEdge(ring, [&](const Segment& edge) {
        const Point q = nearestPoint(edge, p);
        if (dot(q - p, q - p) < dot(nearest - p, nearest - p)) {
            nearest = q;
        }
    });
    return nearest;
}

std::optional<Mark> notchAt(const Ring& outline, Point at, Point heading, double depth,
                            Budget& budget) {
    budget.steps(8 * outline.size());
    const Point start = nearestOnEdge(outline, at);
    Point inward;  // at a corner, between the normals of both edges
    forEachEdge(outline, [&](const Segment& edge) {
        if (squaredDistance(edge, start) <= onEdge * onEdge && edge.from != edge.to) {
            inward = inward + leftOf(edge.to - edge.from) / distance(edge.from, edge.to);
        }
    });
    for (const Point way : {heading, -heading, inward}) {
        if (length(way) < 1e-9) {
            continue;
        }
        const Clipped cut = clip({start, start + way * (depth / length(way))}, outline, budget);
        if (cut.inside > depth / 2 && !cut.kept.empty() &&
            distance(cut.kept[0].front(), start) <= onEdge) {
            return Mark{MarkKind::Notch, cut.kept[0]};
        }
    }
    return std::nullopt;
}

void seatMarks(PartSpec& part, Messages& warnings) {
    if (part.marks.empty()) {
        return;
    }
    const Ring outline = flattened(part.outline, flatteningSagitta);
    std::vector<Mark> seated;
    for (Mark& mark : part.marks) {
        if (mark.kind == MarkKind::Notch) {
            const Point first = nearestOnEdge(outline, mark.path.front()) - mark.path.front();
            const Point last = nearestOnEdge(outline, mark.path.back()) - mark.path.back();
            for (Point& p : mark.path) {
                p = p + (length(first) <= length(last) ? first : last);
            }
        }
        const std::size_t before = seated.size();
        if (mark.kind == MarkKind::Punch) {
            if (punchLiesWithin(mark, outline)) {
                seated.push_back(mark);
            }
        } else if (mark.kind != MarkKind::Drill) {
            Budget budget;
            for (Polyline& piece : clip(mark.path, outline, budget).kept) {
                seated.push_back({mark.kind, std::move(piece)});
            }
        } else if (contains(outline, mark.path[0]) ||
                   distanceToEdge(outline, mark.path[0]) <= onEdge) {
            seated.push_back(mark);
        }
        if (seated.size() == before) {
            warnings.push_back(coded("pattern_mark_dropped", part.id, describe(mark.path[0])));
        }
    }
    part.marks = std::move(seated);
}

}  // namespace ark
