// How deep a point lies in some polygons: exact, with a coarse grid that spares most of the work.
#pragma once

#include "core/geometry/edge_tree.h"

namespace ark::room {

/// Depth is the distance to the edge, negative outside; of several polygons the greatest counts.
/// It changes by no more than the point moves.
class DepthMap {
public:
    /// The grid covers `area`. With `outside`, the depth is that in all but the polygon.
    DepthMap(const std::vector<Polygon>& polygons, const Box& area, bool outside = false);

    /// Exact between `low` and `high`; otherwise some value from that limit to the true depth.
    /// Adds the boxes and edges that it looked at to `work`.
    double depth(Point p, double low, double high, std::size_t& work);

private:
    struct Shape {
        EdgeTree tree;
        /// The boxes of runs of `run` edges.
        std::vector<Box> runs;
        std::size_t run = 0;
    };

    static double depthIn(const Shape& shape, Point p, std::size_t& work);
    double exactDepth(Point p, std::size_t& work) const;

    std::vector<Shape> shapes_;
    bool outside_;
    Point origin_;
    double cell_;
    /// The depth at each cell's centre, found when it is first needed.
    std::vector<float> known_;
};

}  // namespace ark::room
