#include "core/geometry/polygon.h"

#include <algorithm>
#include <utility>

namespace ark {

double signedArea(const Ring& ring) {
    double twice = 0;
    forEachEdge(ring, [&](const Segment& e) { twice += cross(e.from - ring[0], e.to - ring[0]); });
    return twice / 2;
}

double area(const Polygon& polygon) {
    double sum = std::abs(signedArea(polygon.outline));
    for (const Ring& hole : polygon.holes) {
        sum -= std::abs(signedArea(hole));
    }
    return sum;
}

double area(const Region& region) {
    double sum = 0;
    for (const Polygon& polygon : region) {
        sum += area(polygon);
    }
    return sum;
}

double perimeter(const Ring& ring) {
    double sum = 0;
    forEachEdge(ring, [&](const Segment& e) { sum += distance(e.from, e.to); });
    return sum;
}

Point centroid(const Ring& ring) {
    Point moment;
    forEachEdge(ring, [&](const Segment& e) {
        const Point a = e.from - ring[0];
        const Point b = e.to - ring[0];
        moment = moment + (a + b) * cross(a, b);
    });
    return ring[0] + moment / (6 * signedArea(ring));
}

Box bounds(const Ring& ring) {
    Box box;
    for (const Point p : ring) {
        box.add(p);
    }
    return box;
}

namespace {

bool straddles(const Segment& e, double y) {
    return (e.from.y > y) != (e.to.y > y);
}

double xAt(const Segment& e, double y) {
    return e.from.x + (y - e.from.y) * (e.to.x - e.from.x) / (e.to.y - e.from.y);
}

}  // namespace

bool contains(const Ring& ring, Point p) {
    bool inside = false;
    forEachEdge(ring, [&](const Segment& e) {
        if (straddles(e, p.y) && p.x < xAt(e, p.y)) {
            inside = !inside;
        }
    });
    return inside;
}

bool contains(const Polygon& polygon, Point p) {
    return contains(polygon.outline, p) &&
           std::ranges::none_of(polygon.holes, [&](const Ring& hole) { return contains(hole, p); });
}

double distanceToEdge(const Ring& ring, Point p) {
    double least = Box::endless;
    forEachEdge(ring, [&](const Segment& e) { least = std::min(least, squaredDistance(e, p)); });
    return std::sqrt(least);
}

Point interiorPoint(const Polygon& polygon) {
    // Of the chords on a few lines, take the middle that lies farthest from every edge.
    const Box box = bounds(polygon.outline);
    Point best = box.centre();
    double deepest = -1;
    for (const double share : {0.4871, 0.2713, 0.7319}) {
        const double y = box.low.y + share * box.height();
        std::vector<double> xs;
        forEachEdge(polygon, [&](const Segment& e) {
            if (straddles(e, y)) {
                xs.push_back(xAt(e, y));
            }
        });
        std::ranges::sort(xs);
        for (std::size_t i = 0; i + 1 < xs.size() && i < 16; i += 2) {
            const Point middle{(xs[i] + xs[i + 1]) / 2, y};
            double depth = Box::endless;
            forEachEdge(polygon, [&](const Segment& e) {
                depth = std::min(depth, squaredDistance(e, middle));
            });
            if (depth > deepest) {
                deepest = depth;
                best = middle;
            }
        }
    }
    return best;
}

Ring counterClockwise(Ring ring) {
    if (signedArea(ring) < 0) {
        std::reverse(ring.begin() + 1, ring.end());
    }
    return ring;
}

Ring clockwise(Ring ring) {
    if (signedArea(ring) > 0) {
        std::reverse(ring.begin() + 1, ring.end());
    }
    return ring;
}

Ring toRing(const Box& box) {
    return {box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}};
}

Ring convexHull(std::vector<Point> points) {
    std::sort(points.begin(), points.end());
    Ring hull;
    for (int side = 0; side < 2 && !points.empty(); ++side) {
        const std::size_t start = hull.size();
        for (const Point p : points) {
            while (hull.size() >= start + 2 &&
                   cross(hull.back() - hull[hull.size() - 2], p - hull.back()) <= 0) {
                hull.pop_back();
            }
            hull.push_back(p);
        }
        hull.pop_back();
        std::ranges::reverse(points);
    }
    return hull;
}

Ring simplified(const Ring& ring, double tolerance) {
    const std::size_t count = ring.size();
    if (count <= 4) {
        return ring;
    }
    // Start from an extreme point, which is a true corner.
    const std::size_t start = std::min_element(ring.begin(), ring.end()) - ring.begin();
    const auto at = [&](std::size_t i) { return ring[(start + i) % count]; };
    std::vector<bool> keep(count, false);
    keep[0] = true;
    std::vector<std::pair<std::size_t, std::size_t>> spans{{0, count}};
    while (!spans.empty()) {
        const auto [first, last] = spans.back();
        spans.pop_back();
        std::size_t farthest = first;
        double worst = tolerance * tolerance;
        for (std::size_t i = first + 1; i < last; ++i) {
            const double off = squaredDistance(Segment{at(first), at(last)}, at(i));
            if (off > worst) {
                worst = off;
                farthest = i;
            }
        }
        if (farthest != first) {
            keep[farthest] = true;
            spans.emplace_back(first, farthest);
            spans.emplace_back(farthest, last);
        }
    }
    Ring kept;
    for (std::size_t i = 0; i < count; ++i) {
        if (keep[i]) {
            kept.push_back(at(i));
        }
    }
    return kept.size() >= 3 ? kept : ring;
}

}  // namespace ark
