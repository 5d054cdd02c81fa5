// Set operations that never fail: on integers, with vertices rounded to `booleanGrid`.
#pragma once

#include "core/geometry/polygon.h"

namespace ark {

constexpr double booleanGrid = 1e-4;

/// The polygons of one operand may overlap each other. Coordinates lie within 100 m of the origin.
Region unionOf(const std::vector<Polygon>& polygons);
Region difference(const std::vector<Polygon>& kept, const std::vector<Polygon>& removed);
Region intersection(const std::vector<Polygon>& a, const std::vector<Polygon>& b);

std::vector<Polygon> toPolygons(const std::vector<Ring>& rings);

}  // namespace ark
