// A shape prepared for the search: points that press into others, and a field that others press
// into.
#pragma once

#include "core/search/anneal/best/field.h"

namespace ark::best {

/// Points by coordinate. Vector code may read up to `spare` places past the last.
struct Samples {
    static constexpr std::size_t spare = 16;

    std::vector<float> x = std::vector<float>(spare);
    std::vector<float> y = std::vector<float>(spare);
    std::size_t count = 0;

    void add(Point p) {
        if (count + spare >= x.size()) {
            x.resize(2 * x.size());
            y.resize(x.size());
        }
        x[count] = static_cast<float>(p.x);
        y[count++] = static_cast<float>(p.y);
    }
    Point operator[](std::size_t i) const { return {x[i], y[i]}; }
};

struct Resolution {
    double cell = 1;
    double pad = 1;
    /// Of the samples along an edge.
    double spacing = 1;
    /// How far the samples may cut a curve short.
    double tolerance = 0;
    /// The cell of the coarse field.
    double coarseCell = 1;
};

struct Solid {
    /// With `hollow`, the solid is all that lies outside the region, which must not be empty.
    Solid(const Region& region, bool hollow, const Resolution& resolution);

    /// The unit normal of one of its edges.
    Point outward(const Segment& edge) const {
        return leftOf(edge.to - edge.from) *
               ((field.hollow ? 1 : -1) / distance(edge.from, edge.to));
    }
    const Field& fieldForStride(double stride) const {
        return stride >= coarse.cell ? coarse : field;
    }

    /// The true edges, and those true vertices that point out of the solid.
    EdgeTree edges;
    std::vector<Point> corners;
    Field field;
    /// Small enough to stay in the processor's cache, for readers that take long strides.
    Field coarse;
    Samples samples;
};

}  // namespace ark::best
