// Rings, polygons with holes, and their measures.
#pragma once

#include <vector>

#include "core/geometry/segment.h"

namespace ark {

/// A closed chain; the first point is not repeated.
using Ring = std::vector<Point>;

/// The outline runs counter-clockwise and the holes clockwise: material is always on the left.
struct Polygon {
    Ring outline;
    std::vector<Ring> holes;
};

/// Polygons that do not overlap.
using Region = std::vector<Polygon>;

template <class Visit>
void forEachEdge(const Ring& ring, Visit&& visit) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
        visit(Segment{ring[i], ring[i + 1 < ring.size() ? i + 1 : 0]});
    }
}

template <class Visit>
void forEachEdge(const Polygon& polygon, Visit&& visit) {
    forEachEdge(polygon.outline, visit);
    for (const Ring& hole : polygon.holes) {
        forEachEdge(hole, visit);
    }
}

/// Positive for a counter-clockwise ring.
double signedArea(const Ring& ring);
double area(const Polygon& polygon);
double area(const Region& region);
double perimeter(const Ring& ring);
Point centroid(const Ring& ring);
Box bounds(const Ring& ring);

/// Even-odd rule; a point on the boundary may go either way.
bool contains(const Ring& ring, Point p);
bool contains(const Polygon& polygon, Point p);
double distanceToEdge(const Ring& ring, Point p);
/// A point well inside the polygon.
Point interiorPoint(const Polygon& polygon);

Ring counterClockwise(Ring ring);
Ring clockwise(Ring ring);
Ring toRing(const Box& box);
Ring convexHull(std::vector<Point> points);
/// Drops vertices while the ring stays within `tolerance` of the original (Douglas-Peucker).
Ring simplified(const Ring& ring, double tolerance);

}  // namespace ark
