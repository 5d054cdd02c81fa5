#include "core/geometry/edge_tree.h"

namespace ark {

EdgeTree::EdgeTree(const Polygon& polygon) {
    edges_.reserve(polygon.outline.size());
    forEachEdge(polygon, [&](const Segment& edge) { edges_.push_back(edge); });
    build(0, edges_.size());
}

EdgeTree::EdgeTree(const Region& region) {
    for (const Polygon& polygon : region) {
        forEachEdge(polygon, [&](const Segment& edge) { edges_.push_back(edge); });
    }
    build(0, edges_.size());
}

// Edges that follow each other lie close together, so halving the list needs no sorting.
void EdgeTree::build(std::uint32_t first, std::uint32_t last) {
    const std::size_t self = nodes_.size();
    nodes_.push_back({{}, first, last, 0});
    Box box;
    if (nodes_[self].isLeaf()) {
        for (std::uint32_t e = first; e < last; ++e) {
            box.add(edges_[e].from);
            box.add(edges_[e].to);
        }
    } else {
        build(first, (first + last) / 2);
        build((first + last) / 2, last);
        box = nodes_[self + 1].box;
        box.add(nodes_[nodes_[self + 1].next].box);
    }
    nodes_[self].box = box;
    nodes_[self].next = nodes_.size();
}

bool EdgeTree::contains(Point p) const {
    bool inside = false;
    if (bounds().contains(p)) {
        forEachNear({p, {Box::endless, p.y}}, [&](const Segment& e) {
            if ((e.from.y > p.y) != (e.to.y > p.y) &&
                (cross(e.to - e.from, p - e.from) > 0) == (e.to.y > e.from.y)) {
                inside = !inside;
            }
        });
    }
    return inside;
}

bool EdgeTree::comesWithin(const EdgeTree& other, Point shift, double distance) const {
    return near(0, other, 0, shift, distance);
}

bool EdgeTree::near(std::uint32_t ours, const EdgeTree& other, std::uint32_t theirs, Point shift,
                    double distance) const {
    const Node& a = nodes_[ours];
    const Node& b = other.nodes_[theirs];
    if (!a.box.meets(b.box.shifted(shift).grown(distance))) {
        return false;
    }
    if (a.isLeaf() && b.isLeaf()) {
        for (std::uint32_t j = b.first; j < b.last; ++j) {
            const Segment moved{other.edges_[j].from + shift, other.edges_[j].to + shift};
            const Box around = moved.bounds().grown(distance);
            for (std::uint32_t i = a.first; i < a.last; ++i) {
                if (around.meets(edges_[i].bounds()) &&
                    squaredDistance(edges_[i], moved) < distance * distance) {
                    return true;
                }
            }
        }
        return false;
    }
    const bool oursIsLarger = a.box.width() + a.box.height() > b.box.width() + b.box.height();
    if (b.isLeaf() || (!a.isLeaf() && oursIsLarger)) {
        return near(ours + 1, other, theirs, shift, distance) ||
               near(nodes_[ours + 1].next, other, theirs, shift, distance);
    }
    return near(ours, other, theirs + 1, shift, distance) ||
           near(ours, other, other.nodes_[theirs + 1].next, shift, distance);
}

}  // namespace ark
