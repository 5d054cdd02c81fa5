// Affine maps. They take a conic arc to the one of the same f through the mapped ends and apex.
#pragma once

#include "core/geometry/contour.h"

namespace ark {

struct Affine {
    Point xAxis{1, 0};
    Point yAxis{0, 1};
    Point origin;

    static Affine shift(Point by) { return {{1, 0}, {0, 1}, by}; }
    static Affine scale(double x, double y) { return {{x, 0}, {0, y}, {}}; }
    static Affine turn(double degrees) {
        return {direction(degrees), leftOf(direction(degrees)), {}};
    }
    /// The reflection in a line of some length.
    static Affine mirror(const Segment& line) {
        const Point u = (line.to - line.from) / distance(line.from, line.to);
        const Point x{u.x * u.x - u.y * u.y, 2 * u.x * u.y};
        return Affine{x, -leftOf(x), line.from} * shift(-line.from);
    }

    Point vector(Point v) const { return xAxis * v.x + yAxis * v.y; }
    Point operator()(Point p) const { return origin + vector(p); }
    Contour operator()(Contour contour) const {
        for (Vertex& vertex : contour) {
            vertex.to = (*this)(vertex.to);
            if (vertex.arc) {
                vertex.arc->apex = (*this)(vertex.arc->apex);
            }
        }
        return contour;
    }
    /// `first` applies first.
    Affine operator*(const Affine& first) const {
        return {vector(first.xAxis), vector(first.yAxis), (*this)(first.origin)};
    }
};

}  // namespace ark
