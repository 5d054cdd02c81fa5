// A pattern's contour: a closed chain of straight lines and conic arcs.
#pragma once

#include <optional>
#include <vector>

#include "core/geometry/conic.h"
#include "core/geometry/polygon.h"

namespace ark {

/// The end tangents meet at `apex`; the curve crosses the median at the share `f` (0 <= f < 1)
/// of the way from the chord's middle to the apex.
struct Conic {
    Point apex;
    double f = 0;

    friend bool operator==(const Conic&, const Conic&) = default;
};

/// A vertex, and the arc that leads to it from the vertex before (the last, for the first).
struct Vertex {
    Point to;
    std::optional<Conic> arc;

    friend bool operator==(const Vertex&, const Vertex&) = default;
};

using Contour = std::vector<Vertex>;

Contour toContour(const Ring& ring);
bool isCurved(const Contour& contour);
/// The arc that ends at a vertex, unless a straight line does.
std::optional<ConicArc> arcInto(const Contour& contour, std::size_t vertex);

constexpr std::size_t mostFlattenedPoints = 1'000'000;
/// The inscribed polygon that stays within `sagitta` of the curve. Throws InputError if the arcs
/// add more than `mostFlattenedPoints`.
Ring flattened(const Contour& contour, double sagitta);

/// Exact measures. The area is positive for a counter-clockwise contour.
double contourArea(const Contour& contour);
double contourLength(const Contour& contour);
Box contourBounds(const Contour& contour);
/// Overall size along the direction at this angle.
double sizeAlong(const Contour& contour, double degrees);

}  // namespace ark
