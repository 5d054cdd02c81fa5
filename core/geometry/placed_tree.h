// A shape at a pose, whose edges are shared with its other copies.
#pragma once

#include <memory>

#include "core/geometry/edge_tree.h"
#include "core/geometry/pose.h"

namespace ark {

/// Questions are moved into the shape's own coordinates, and put to its tree there.
class PlacedTree {
public:
    PlacedTree(std::shared_ptr<const EdgeTree> tree, const Pose& pose)
        : tree_(std::move(tree)),
          shift_(pose.shift),
          place_(pose),
          turnBack_({{}, pose.mirrored ? pose.angle : -pose.angle, pose.mirrored}),
          bounds_(ark::bounds(place_(toRing(tree_->bounds())))) {}
    /// A shape that lies where it is drawn.
    explicit PlacedTree(const Polygon& shape) : PlacedTree(std::make_shared<EdgeTree>(shape), {}) {}

    const EdgeTree& own() const { return *tree_; }
    Point toOwn(Point p) const { return turnBack_(p - shift_); }
    Point fromOwn(Point p) const { return place_(p); }
    /// They may be wider than the shape, if it is turned.
    const Box& bounds() const { return bounds_; }

private:
    std::shared_ptr<const EdgeTree> tree_;
    Point shift_;
    Motion place_;
    Motion turnBack_;
    Box bounds_;
};

}  // namespace ark
