#include "core/search/room/depth_map.h"

namespace ark::room {
namespace {

constexpr int cellsAcross = 48;
constexpr float unknown = std::numeric_limits<float>::max();
/// Covers the rounding of the grid's floats.
constexpr double rounding = 0.01;

double squaredDistance(const Box& box, Point p) {
    const Point away{std::max({box.low.x - p.x, p.x - box.high.x, 0.0}),
                     std::max({box.low.y - p.y, p.y - box.high.y, 0.0})};
    return dot(away, away);
}

}  // namespace

DepthMap::DepthMap(const std::vector<Polygon>& polygons, const Box& area, bool outside)
    : outside_(outside),
      origin_(area.low),
      cell_(std::max(area.width(), area.height()) / cellsAcross),
      known_(polygons.empty() ? 0 : cellsAcross * cellsAcross, unknown) {
    for (const Polygon& polygon : polygons) {
        Shape& shape = shapes_.emplace_back(Shape{EdgeTree(polygon), {}});
        const std::vector<Segment>& edges = shape.tree.edges();
        shape.run = static_cast<std::size_t>(std::sqrt(static_cast<double>(edges.size()))) + 1;
        shape.runs.resize((edges.size() + shape.run - 1) / shape.run);
        for (std::size_t i = 0; i < edges.size(); ++i) {
            shape.runs[i / shape.run].add(edges[i].bounds());
        }
    }
}

double DepthMap::depthIn(const Shape& shape, Point p, std::size_t& work) {
    const std::vector<Segment>& edges = shape.tree.edges();
    double least = Box::endless;
    for (std::size_t i = 0; i < edges.size(); i += shape.run) {
        least = std::min(least, dot(edges[i].from - p, edges[i].from - p));
    }
    for (std::size_t r = 0; r < shape.runs.size(); ++r) {
        if (squaredDistance(shape.runs[r], p) < least) {
            for (std::size_t i = r * shape.run; i < std::min((r + 1) * shape.run, edges.size());
                 ++i) {
                least = std::min(least, ark::squaredDistance(edges[i], p));
            }
            work += shape.run;
        }
    }
    work += shape.runs.size();
    return shape.tree.contains(p) ? std::sqrt(least) : -std::sqrt(least);
}

double DepthMap::exactDepth(Point p, std::size_t& work) const {
    const auto away = [&](const Shape& shape) { return squaredDistance(shape.tree.bounds(), p); };
    const Shape& nearest = *std::ranges::min_element(shapes_, {}, away);
    double deepest = depthIn(nearest, p, work);
    for (const Shape& shape : shapes_) {
        if (&shape != &nearest && away(shape) <= (deepest < 0 ? deepest * deepest : 0)) {
            deepest = std::max(deepest, depthIn(shape, p, work));
        }
    }
    work += shapes_.size();
    return outside_ ? -deepest : deepest;
}

double DepthMap::depth(Point p, double low, double high, std::size_t& work) {
    ++work;
    if (shapes_.empty()) {
        return low;
    }
    const auto cellOf = [&](double offset) {
        return static_cast<int>(std::clamp(offset / cell_, 0.0, cellsAcross - 1.0));
    };
    const int column = cellOf(p.x - origin_.x);
    const int row = cellOf(p.y - origin_.y);
    const Point centre = origin_ + Point{column + 0.5, row + 0.5} * cell_;
    float& known = known_[row * cellsAcross + column];
    if (known == unknown) {
        known = static_cast<float>(exactDepth(centre, work));
    }
    const double doubt = distance(p, centre) + rounding;
    if (known + doubt <= low) {
        return low;
    }
    return known - doubt >= high ? known - doubt : exactDepth(p, work);
}

}  // namespace ark::room
