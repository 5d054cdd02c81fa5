// A hide's outline, defects and zones, thinned and indexed for comparing two scans.
#pragma once

#include "core/geometry/edge_tree.h"
#include "core/model/hide.h"

namespace ark::stock {

/// So many points at even steps along the ring.
Ring evenlySpaced(const Ring& ring, std::size_t count);

/// The nearest edge to a point.
struct Foot {
    Point at;
    /// A unit vector along which the distance is measured.
    Point normal;
    double distance = 0;
};

/// Rings taken as lines, the largest first.
class RingSet {
public:
    explicit RingSet(std::vector<Ring> rings);

    const std::vector<Ring>& rings() const { return rings_; }
    /// None if no edge comes within `reach`.
    std::optional<Foot> nearest(Point p, double reach) const;
    /// Whether the point lies inside any of them.
    bool covers(Point p) const;

private:
    std::vector<Ring> rings_;
    std::vector<Box> boxes_;
    std::optional<EdgeTree> edges_;
};

struct Features {
    RingSet outline;
    RingSet defects;
    RingSet zones;

    const Ring& edge() const { return outline.rings().front(); }
};

Features featuresOf(const Hide& hide);

}  // namespace ark::stock
