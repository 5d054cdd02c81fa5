// Boost.Geometry's view of our polygons. Slow to compile: include it in few source files.
#pragma once

#define BOOST_ALLOW_DEPRECATED_HEADERS
#define BOOST_GEOMETRY_NO_ROBUSTNESS  // rescaling to integers would move touching edges
#pragma GCC diagnostic push
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif
#include <boost/geometry.hpp>
#include <boost/geometry/geometries/register/point.hpp>
#include <boost/geometry/index/rtree.hpp>
#pragma GCC diagnostic pop

#include "core/geometry/polygon.h"

BOOST_GEOMETRY_REGISTER_POINT_2D(ark::Point, double, boost::geometry::cs::cartesian, x, y)

namespace ark {

namespace bg = boost::geometry;
using BoostPolygon = bg::model::polygon<Point, false, true>;

inline BoostPolygon toBoost(const Polygon& polygon) {
    BoostPolygon converted;
    converted.outer().assign(polygon.outline.begin(), polygon.outline.end());
    for (const Ring& hole : polygon.holes) {
        converted.inners().emplace_back(hole.begin(), hole.end());
    }
    bg::correct(converted);
    return converted;
}

}  // namespace ark
