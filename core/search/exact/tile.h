// A straight-edged part, made ready to be laid corner to corner.
#pragma once

#include "core/geometry/offset.h"
#include "core/search/exact/wants.h"

namespace ark::exact {

/// Without the vertices that are no corners.
Polygon cornersOf(const Polygon& polygon);
std::size_t vertexCount(const Polygon& polygon);
/// Degrees, from 0 up to 360, counter-clockwise from one vector to the other.
double angleFrom(Point from, Point to);
/// The same for points that round to the same fiftieth of a millimetre.
std::uint64_t hashOf(Point p);

/// A convex corner of a tile's cell.
struct TileCorner {
    Point at;
    double angle = 0;
    /// The edges from here: counter-clockwise along the cell, and back.
    Point ahead;
    Point behind;
    double aheadLength = 0;
    double behindLength = 0;
};

struct Tile {
    /// Holes of less than `leastHole` mm2 are filled, since nothing fits in them.
    Tile(const CutList& list, const Want& source, double gap, double leastHole);

    Want want;
    /// Mirrored as wanted, like the next two.
    Polygon shape;
    /// The shape less the tolerance: what meets this overlaps too much.
    Polygon core;
    /// The shape with half the gap around it. Cells touch where parts keep the gap.
    Polygon cell;
    double cellArea = 0;
    std::vector<TileCorner> corners;
    double sharpest = 180;
    std::vector<double> edgeLengths;
    /// Equal for tiles that can stand in for each other on plain leather.
    std::uint64_t family = 0;
};

}  // namespace ark::exact
