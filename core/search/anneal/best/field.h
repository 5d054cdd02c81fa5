// Signed distance to a solid, with its gradient, in one memory read.
#pragma once

#include <cstdint>

#include "core/geometry/edge_tree.h"

namespace ark::best {

/// Each cell holds the plane that fits the distance at its centre: the distance in the high 16
/// bits, then the unit normal's y and x in 8 bits each. Along a straight edge that is exact
/// however large the cells are. Distances are negative inside the solid.
struct Field {
    static constexpr float distanceUnit = 1.0F / 32;
    static constexpr float normalUnit = 1.0F / 127;

    /// With `hollow`, the solid is all that lies outside the edges. The grid reaches `pad` beyond
    /// them.
    Field(const EdgeTree& edges, bool isHollow, double cellSize, double padding);

    /// Beyond the grid, `pad` with the sign it has there.
    double distanceAt(Point p) const {
        const Point g = (p - origin) * perCell;
        if (!(g.x > -0.5 && g.y > -0.5 && g.x < columns - 0.5 && g.y < rows - 0.5)) {
            return hollow ? -pad : std::max(pad, distance(p, middle) - radius);
        }
        const Point positive = g + Point{0.5, 0.5};
        const int x = static_cast<int>(positive.x);
        const int y = static_cast<int>(positive.y);
        const std::int32_t plane = planes[y * columns + x];
        const Point normal{static_cast<double>(static_cast<std::int8_t>(plane)),
                           static_cast<double>(static_cast<std::int8_t>(plane >> 8))};
        return (plane >> 16) * double{distanceUnit} +
               dot(normal, g - Point{1.0 * x, 1.0 * y}) * cell * normalUnit;
    }

    /// The centre of the first cell.
    Point origin;
    Point middle;
    double radius;
    double cell;
    double perCell;
    double pad;
    int columns;
    int rows;
    bool hollow;
    std::vector<std::int32_t> planes;
};

}  // namespace ark::best
