// The curve is part of the convolution of the two outlines: every edge of one, slid along every
// convex corner of the other that can touch it. The convolution is cut wherever it meets itself,
// and the pieces along which the shapes really are clear of each other are kept.
#include "core/search/lattice/hodograph.h"

#include "core/geometry/contact.h"
#include "core/geometry/pose.h"

namespace ark {
namespace {

constexpr double roundingSlack = 1e-9;
constexpr double widestArcStep = toRadians(15);

/// A convex vertex, with the unit directions of the edges into it and out of it.
struct Corner {
    Point at;
    Point in;
    Point out;

    bool turnsThrough(Point heading) const {
        return cross(in, heading) >= -roundingSlack && cross(heading, out) >= -roundingSlack &&
               dot(heading, in + out) >= -roundingSlack;
    }
};

Point headingOf(const Segment& edge) {
    return (edge.to - edge.from) / distance(edge.from, edge.to);
}

std::vector<Corner> convexCorners(const Ring& ring) {
    std::vector<Corner> corners;
    Point in = headingOf({ring.back(), ring.front()});
    forEachEdge(ring, [&](const Segment& edge) {
        const Point out = headingOf(edge);
        if (cross(in, out) > 0) {
            corners.push_back({edge.from, in, out});
        }
        in = out;
    });
    return corners;
}

void addSlides(const Ring& ring, const std::vector<Corner>& corners, double gap,
               std::vector<Segment>& slides) {
    forEachEdge(ring, [&](const Segment& edge) {
        const Point heading = headingOf(edge);
        for (const Corner& corner : corners) {
            if (corner.turnsThrough(heading)) {
                const Point offset = corner.at - leftOf(heading) * gap;
                slides.push_back({edge.from + offset, edge.to + offset});
            }
        }
    });
}

/// Where corner passes corner at the gap's distance: tangents around that arc.
void addArc(const Corner& a, const Corner& b, double gap, std::vector<Segment>& slides) {
    if (!a.turnsThrough(b.in) && !b.turnsThrough(a.in)) {
        return;
    }
    const Point first = a.turnsThrough(b.in) ? b.in : a.in;
    const Point last = a.turnsThrough(b.out) ? b.out : a.out;
    const double sweep = std::atan2(cross(first, last), dot(first, last));
    if (sweep < roundingSlack) {
        return;
    }
    const auto steps = static_cast<int>(std::ceil(sweep / widestArcStep));
    const double step = sweep / steps;
    const Point centre = a.at + b.at;
    Point from = centre - leftOf(first) * gap;
    for (int i = 0; i < steps; ++i) {
        const double turn = (i + 0.5) * step;
        const Point outward = first * std::sin(turn) - leftOf(first) * std::cos(turn);
        const Point to = centre + outward * (gap / std::cos(step / 2));
        slides.push_back({from, to});
        from = to;
    }
    slides.push_back({from, centre - leftOf(last) * gap});
}

std::vector<Segment> convolution(const Ring& a, const Ring& b, double gap) {
    const std::vector<Corner> cornersOfA = convexCorners(a);
    const std::vector<Corner> cornersOfB = convexCorners(b);
    std::vector<Segment> slides;
    addSlides(a, cornersOfB, gap, slides);
    addSlides(b, cornersOfA, gap, slides);
    for (std::size_t i = 0; gap > 0 && i < cornersOfA.size(); ++i) {
        for (const Corner& other : cornersOfB) {
            addArc(cornersOfA[i], other, gap, slides);
        }
    }
    std::erase_if(slides, [](const Segment& s) { return distance(s.from, s.to) < roundingSlack; });
    return slides;
}

Box boundsOf(const std::vector<Segment>& segments) {
    Box box;
    for (const Segment& segment : segments) {
        box.add(segment.bounds());
    }
    return box;
}

BoxGrid gridOf(const std::vector<Segment>& segments) {
    const Box box = boundsOf(segments);
    const double cells = std::sqrt(static_cast<double>(segments.size()));
    BoxGrid grid(box, (box.width() + box.height()) / 2 / cells);
    for (std::size_t i = 0; i < segments.size(); ++i) {
        grid.insert(i, segments[i].bounds());
    }
    return grid;
}

/// Where another slide meets this one, as a share of its length.
struct Cut {
    double at = 0;
    bool blockedBefore = false;
    bool blockedAfter = false;
};

std::vector<Cut> cutsOf(const Segment& slide, const std::vector<Segment>& slides,
                        const BoxGrid& grid) {
    constexpr double nearEnd = 1e-7;
    const Point u = slide.to - slide.from;
    std::vector<Cut> cuts{{0}, {1}};
    grid.forEachNear(slide.bounds().grown(roundingSlack), [&](std::uint32_t id) {
        const Point v = slides[id].to - slides[id].from;
        const double turn = cross(u, v);
        if (turn * turn < roundingSlack * roundingSlack * dot(u, u) * dot(v, v)) {
            return;
        }
        const double ours = cross(slides[id].from - slide.from, v) / turn;
        const double theirs = cross(slides[id].from - slide.from, u) / turn;
        if (ours > 0 && ours < 1 && theirs > -nearEnd && theirs < 1 + nearEnd) {
            // The left of any slide is blocked, which settles most pieces without a test.
            const bool crossed = theirs > nearEnd && theirs < 1 - nearEnd;
            cuts.push_back({ours, crossed && turn > 0, crossed && turn < 0});
        }
    });
    std::ranges::sort(cuts, {}, &Cut::at);
    return cuts;
}

std::vector<Segment> touchingCurve(const Ring& fixed, const Ring& moving, double gap) {
    const std::vector<Segment> slides = convolution(fixed, Motion({{}, 180})(moving), gap);
    const BoxGrid grid = gridOf(slides);
    const EdgeTree fixedTree(Polygon{fixed, {}});
    const EdgeTree movingTree(Polygon{moving, {}});
    std::vector<Segment> curve;
    for (const Segment& slide : slides) {
        const Point outward = leftOf(headingOf(slide)) * -Hodograph::touching;
        const auto at = [&](double t) { return slide.from + (slide.to - slide.from) * t; };
        const std::vector<Cut> cuts = cutsOf(slide, slides, grid);
        for (std::size_t i = 0; i + 1 < cuts.size(); ++i) {
            const Segment piece{at(cuts[i].at), at(cuts[i + 1].at)};
            const auto isClear = [&](double t) {
                const Point shift = piece.from + (piece.to - piece.from) * t + outward;
                return !tooClose(fixedTree, movingTree, shift, gap);
            };
            // A piece can dip under an arc's tangents, so with a gap its ends are tried too.
            if (!cuts[i].blockedAfter && !cuts[i + 1].blockedBefore &&
                distance(piece.from, piece.to) > roundingSlack && isClear(0.5) &&
                (gap == 0 || cuts.size() == 2 || (isClear(0.02) && isClear(0.98)))) {
                curve.push_back(piece);
            }
        }
    }
    return curve;
}

}  // namespace

Hodograph::Hodograph(const Ring& fixed, const Ring& moving, double gap)
    : curve_(touchingCurve(fixed, moving, gap)), bounds_(boundsOf(curve_)), grid_(gridOf(curve_)) {}

bool Hodograph::blocks(Point shift) const {
    if (!bounds_.contains(shift)) {
        return false;
    }
    // The first piece straight above tells the side. The ray runs a little to the right, since
    // lattice points like to lie right under vertices.
    const double x = shift.x + 0.37 * touching;
    double nearest = Box::endless;
    bool inside = false;
    bool onCurve = false;
    const Box column = Box{shift, {shift.x, bounds_.high.y}}.grown(touching);
    forEachNear(column, [&](const Segment& piece) {
        onCurve = onCurve || squaredDistance(piece, shift) <= touching * touching;
        if ((piece.from.x > x) != (piece.to.x > x)) {
            const Point along = piece.to - piece.from;
            const double y = piece.from.y + (x - piece.from.x) * along.y / along.x;
            if (y >= shift.y && y < nearest) {
                nearest = y;
                inside = along.x < 0;
            }
        }
    });
    return inside && !onCurve;
}

}  // namespace ark
