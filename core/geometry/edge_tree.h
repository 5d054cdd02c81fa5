// A polygon's edges under a tree of boxes, for exact tests in logarithmic time.
#pragma once

#include <cstdint>

#include "core/geometry/polygon.h"

namespace ark {

class EdgeTree {
public:
    explicit EdgeTree(const Polygon& polygon);
    explicit EdgeTree(const Region& region);

    const Box& bounds() const { return nodes_[0].box; }
    const std::vector<Segment>& edges() const { return edges_; }
    /// A point of the outline.
    Point corner() const { return edges_[0].from; }
    bool contains(Point p) const;
    /// Whether an edge of `other`, moved by `shift`, comes closer than `distance` to one of ours.
    bool comesWithin(const EdgeTree& other, Point shift, double distance) const;

    /// Visits at least every edge that meets the box.
    template <class Visit>
    void forEachNear(const Box& box, Visit&& visit) const {
        for (std::uint32_t i = 0; i < nodes_.size();) {
            const Node& node = nodes_[i];
            const bool meets = node.box.meets(box);
            for (std::uint32_t e = node.first; meets && node.isLeaf() && e < node.last; ++e) {
                visit(edges_[e]);
            }
            i = meets ? i + 1 : node.next;
        }
    }

private:
    static constexpr std::uint32_t leafEdges = 4;

    /// In depth-first order: the first child follows its parent, and `next` follows the subtree.
    struct Node {
        Box box;
        std::uint32_t first;
        std::uint32_t last;
        std::uint32_t next;

        bool isLeaf() const { return last - first <= leafEdges; }
    };

    void build(std::uint32_t first, std::uint32_t last);
    bool near(std::uint32_t ours, const EdgeTree& other, std::uint32_t theirs, Point shift,
              double distance) const;

    std::vector<Segment> edges_;
    std::vector<Node> nodes_;
};

}  // namespace ark
