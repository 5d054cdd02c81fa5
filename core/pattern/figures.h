// What kind of figure a closed line is.
#pragma once

#include "core/pattern/path.h"

namespace ark {

inline double longSide(const Box& box) {
    return std::max(box.width(), box.height());
}
inline double shortSide(const Box& box) {
    return std::min(box.width(), box.height());
}
/// 0 inside the box.
double distanceToBox(const Box& box, Point p);
/// Whether each side of one lies within `slack` of the other's.
bool sameBox(const Box& a, const Box& b, double slack);

bool isClosed(const Path& path);
/// With its sides along the axes, and sharp corners.
bool isRectangle(const Path& closed);
/// The same, or with slightly rounded corners.
bool isNearlyRectangle(const Path& closed);
bool isCircle(const Path& closed);
bool isConvex(const Ring& ring);

}  // namespace ark
