// Where a part lies: mirror (x to -x) if asked, rotate about (0, 0), then shift.
#pragma once

#include "core/geometry/polygon.h"

namespace ark {

struct Pose {
    Point shift;
    double angle = 0;
    bool mirrored = false;

    friend bool operator==(const Pose&, const Pose&) = default;
};

/// A pose made ready to apply. Rings keep their first point and their winding.
class Motion {
public:
    explicit Motion(const Pose& pose) : pose_(pose), axis_(direction(pose.angle)) {}

    Point operator()(Point p) const {
        const double x = pose_.mirrored ? -p.x : p.x;
        return Point{x * axis_.x - p.y * axis_.y, x * axis_.y + p.y * axis_.x} + pose_.shift;
    }
    Ring operator()(Ring ring) const {
        for (Point& p : ring) {
            p = (*this)(p);
        }
        if (pose_.mirrored && !ring.empty()) {
            std::reverse(ring.begin() + 1, ring.end());
        }
        return ring;
    }
    Polygon operator()(const Polygon& polygon) const {
        Polygon moved{(*this)(polygon.outline), {}};
        for (const Ring& hole : polygon.holes) {
            moved.holes.push_back((*this)(hole));
        }
        return moved;
    }

private:
    Pose pose_;
    Point axis_;
};

}  // namespace ark
