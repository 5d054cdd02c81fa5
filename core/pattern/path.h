// Open chains of lines and conic arcs, and the curves of drawing formats turned into them.
#pragma once

#include <functional>

#include "core/geometry/contour.h"
#include "core/pattern/budget.h"

namespace ark {

/// The first vertex has no arc. A closed path repeats its first point at the end.
using Path = std::vector<Vertex>;

/// Cubics and splines are replaced by conic arcs within this many millimetres.
constexpr double curveTolerance = 0.005;

void lineTo(Path& path, Point to);
/// The points centre + u cos(a) + v sin(a), from a = `start` through `sweep` radians, at most a
/// full turn. An empty path starts on the ellipse; any other must end there already.
void ellipseTo(Path& path, Point centre, Point u, Point v, double start, double sweep);
Path ellipse(Point centre, Point u, Point v);
/// A circular arc; `bulge` is the tangent of a quarter of its counter-clockwise angle.
void bulgeTo(Path& path, Point to, double bulge);
/// A smooth curve in millimetres, from the path's end at 0 to its new end at 1.
void curveTo(Path& path, const std::function<Point(double)>& curve, Budget& budget);
void cubicTo(Path& path, Point first, Point second, Point to, Budget& budget);

/// Goes on along `more`, whose start is taken to be the path's end.
void extend(Path& path, const Path& more);
Path reversed(const Path& path);
/// The contour of a closed path; it starts with a plain point.
Contour closedContour(Path path);
std::vector<Point> flattenedPath(const Path& path, double sagitta, Budget& budget);
double polylineLength(const std::vector<Point>& points);

}  // namespace ark
