// Axis-parallel bounding boxes.
#pragma once

#include <algorithm>
#include <limits>

#include "core/geometry/point.h"

namespace ark {

/// Empty until a point is added.
struct Box {
    static constexpr double endless = std::numeric_limits<double>::infinity();

    Point low{endless, endless};
    Point high{-endless, -endless};

    void add(Point p) {
        low = {std::min(low.x, p.x), std::min(low.y, p.y)};
        high = {std::max(high.x, p.x), std::max(high.y, p.y)};
    }
    void add(const Box& other) {
        if (!other.empty()) {
            add(other.low);
            add(other.high);
        }
    }
    bool empty() const { return low.x > high.x || low.y > high.y; }
    double width() const { return high.x - low.x; }
    double height() const { return high.y - low.y; }
    Point centre() const { return (low + high) / 2; }
    Box grown(double by) const { return {low - Point{by, by}, high + Point{by, by}}; }
    Box shifted(Point by) const { return {low + by, high + by}; }
    bool contains(Point p) const {
        return p.x >= low.x && p.x <= high.x && p.y >= low.y && p.y <= high.y;
    }
    bool contains(const Box& other) const { return contains(other.low) && contains(other.high); }
    bool meets(const Box& other) const {
        return low.x <= other.high.x && other.low.x <= high.x && low.y <= other.high.y &&
               other.low.y <= high.y;
    }
    Box clippedTo(const Box& other) const {
        return {{std::max(low.x, other.low.x), std::max(low.y, other.low.y)},
                {std::min(high.x, other.high.x), std::min(high.y, other.high.y)}};
    }

    friend bool operator==(const Box&, const Box&) = default;
};

}  // namespace ark
