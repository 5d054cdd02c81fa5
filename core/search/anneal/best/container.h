// The hide prepared for the search, as solids that parts must keep off.
#pragma once

#include <memory>

#include "core/search/anneal/best/solid.h"

namespace ark::best {

/// What lies beyond the usable leather, or the zones below some quality.
class Layer {
public:
    Layer(const Region& region, bool hollow, const Resolution& resolution, double clearance);

    const Solid& solid() const { return solid_; }
    double clearance() const { return clearance_; }
    /// Appends the solid's samples that lie in the box.
    void addSamplesIn(const Box& box, Samples& found) const;
    /// Whether the box meets a flaw so small that a part of this size could enclose it.
    bool hasSmallFlawIn(const Box& box, double size) const;

private:
    int bandOf(double y) const;

    Solid solid_;
    double clearance_;
    double bandHeight_;
    /// The samples in horizontal bands, each sorted by x.
    std::vector<std::vector<Point>> bands_;
    std::vector<Box> flaws_;
};

/// A straight line across the hide. Parts keep behind it, and what lies beyond is saved.
struct Limit {
    /// A unit vector towards the leather that is saved.
    Point normal{1, 0};
    double offset = Box::endless;

    bool isSet() const { return offset < Box::endless; }
    double roomAt(Point p) const { return offset - dot(p, normal); }
    /// The bounds of what lies behind it of the box.
    Box behind(const Box& box) const;
};

/// The leather that parts may take.
struct Container {
    /// Usable and within reach.
    Box bounds;
    double area = 0;
    /// As kind.h lists them; null where the hide has nothing of the kind.
    std::vector<std::shared_ptr<const Layer>> layers;
    Limit limit;

    double roomAt(Point p) const {
        return std::min(layers[0]->solid().field.distanceAt(p), limit.roomAt(p));
    }
};

}  // namespace ark::best
