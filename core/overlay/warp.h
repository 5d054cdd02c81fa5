// The map from one scan of a hide to another: affine, plus a smooth correction.
#pragma once

#include <array>

#include "core/geometry/polygon.h"

namespace ark::stock {

class Warp {
public:
    /// The correction is a sum of Gaussians on a square grid with so many nodes along each side.
    static constexpr std::size_t gridSide = 6;
    /// The parameters are a shift and a turn, then three of strain, then two for each node. Each
    /// is in millimetres at the hide's edge.
    static constexpr std::size_t rigidParameters = 3;
    static constexpr std::size_t affineParameters = 6;
    static constexpr std::size_t allParameters = affineParameters + 2 * gridSide * gridSide;
    using Gradient = std::array<double, allParameters>;

    /// Mirrors about `from` if asked, turns about it, and moves it to `to`. `extent` is the box of
    /// the first scan.
    Warp(const Box& extent, Point from, Point to, double angle, bool mirrored);

    /// The reverse of points(). Throws std::out_of_range if there are too few.
    explicit Warp(const std::vector<Point>& points);
    /// All that defines it, to be sent to another process.
    std::vector<Point> points() const;

    Point operator()(Point p) const;
    /// Long edges are split, so that they can bend.
    Ring operator()(const Ring& ring) const;
    /// Without the correction, so straight lines stay straight.
    Point affine(Point p) const { return to_ + linear(p - from_); }
    Point linear(Point v) const { return xAxis_ * v.x + yAxis_ * v.y; }
    bool mirrored() const { return cross(xAxis_, yAxis_) < 0; }
    /// Whether no point moves from a rigid map by more than `share` of its distance from the
    /// centre, plus `slack`.
    bool strainsAtMost(const Ring& points, double share, double slack) const;

    /// How far the image of `p` moves along `normal` with each of the first `count` parameters.
    Gradient gradient(Point p, Point normal, std::size_t count) const;
    /// The present value of a parameter of the correction.
    double correction(std::size_t parameter) const;
    /// Changes the first few parameters by these amounts.
    void adjust(const std::vector<double>& changes);

private:
    std::array<double, gridSide * gridSide> nodeWeights(Point p) const;

    Box extent_;
    double radius_;
    Point from_;
    Point to_;
    Point xAxis_;
    Point yAxis_;
    /// Empty until the correction is first adjusted.
    std::vector<Point> nodeShifts_;
};

}  // namespace ark::stock
