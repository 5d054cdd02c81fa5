// The distance to an outline, on a coarse grid. Unlike a silhouette, it still gives the angle at
// which a hide lies when a tip is folded under or trimmed off.
#pragma once

#include "core/stock/silhouette.h"

namespace ark::stock {

struct Turn {
    double angle = 0;
    /// Of the turned outline's centroid from this one's.
    Point shift = {};
    /// From 0 if all points lie on the outline, to 1 if none is near it.
    double misfit = 1;
};

/// Those that the silhouettes give for outlines that are alike as a whole.
std::vector<Turn> wholeTurns(const Silhouette& stored, const Silhouette& scan, bool mirrored);

class OutlineMap {
public:
    explicit OutlineMap(const Ring& outline);

    /// The few best ways to turn another outline onto this one, the best first. It has this area,
    /// and the points are taken from its centroid. Empty if the two are unlike.
    std::vector<Turn> likelyTurns(const Ring& points, double area, bool mirrored) const;

private:
    static constexpr int side = 96;

    /// The points and the shift are in cells.
    double misfitOf(const Ring& points, Point shift) const;

    double area_;
    double cell_ = 0;
    /// Row by row, about the centroid.
    std::vector<float> misfits_;
};

}  // namespace ark::stock
