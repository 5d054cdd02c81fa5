// The verifier's own geometry, on Boost.Geometry.
#pragma once

#include <memory>
#include <optional>

#include "core/geometry/pose.h"

namespace ark::verifying {

/// The file format's mapping, written out again so that a slip in Motion cannot hide itself.
Point moved(Point p, const Pose& pose);
Polygon moved(Polygon shape, const Pose& pose);

struct Approach {
    double distance = 0;
    Point place;
};

class Figure {
public:
    /// With `outside`, the figure is all that the polygon leaves free.
    explicit Figure(const Polygon& polygon, bool outside = false);

    /// Of the polygon.
    const Box& bounds() const;
    /// Inside, or within `tolerance` of the edge.
    bool covers(Point p, double tolerance) const;
    /// A place where the two overlap by more than `tolerance`.
    std::optional<Point> overlap(const Figure& other, double tolerance) const;
    /// Where the edges come nearest, if that is nearer than `limit`.
    std::optional<Approach> approach(const Figure& other, double limit) const;

private:
    struct Data;
    std::shared_ptr<const Data> data_;
};

}  // namespace ark::verifying
