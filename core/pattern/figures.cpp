#include "core/pattern/figures.h"

#include "core/pattern/chain.h"

namespace ark {

double distanceToBox(const Box& box, Point p) {
    return length({std::max({box.low.x - p.x, p.x - box.high.x, 0.0}),
                   std::max({box.low.y - p.y, p.y - box.high.y, 0.0})});
}

bool sameBox(const Box& a, const Box& b, double slack) {
    return a.grown(slack).contains(b) && b.grown(slack).contains(a);
}

bool isClosed(const Path& path) {
    return path.size() > 2 && distance(path.front().to, path.back().to) <= sameEnd;
}

bool isRectangle(const Path& closed) {
    const Box box = contourBounds(closed);
    return !isCurved(closed) && std::abs(contourArea(closed)) > 0.999 * box.width() * box.height();
}

bool isNearlyRectangle(const Path& closed) {
    const Box box = contourBounds(closed);
    return std::abs(contourArea(closed)) > 0.98 * box.width() * box.height();
}

bool isCircle(const Path& closed) {
    const double diameter = longSide(contourBounds(closed));
    const double full = std::numbers::pi / 4 * diameter * diameter;
    const double around = contourLength(closed);
    return std::abs(std::abs(contourArea(closed)) / full - 1) < 0.06 &&
           around < 1.02 * std::numbers::pi * diameter;
}

bool isConvex(const Ring& ring) {
    return ring.size() < 4 ||
           std::abs(signedArea(ring)) > 0.95 * std::abs(signedArea(convexHull(ring)));
}

}  // namespace ark
