// The hide prepared for the search, as solids that parts must keep off.
#pragma once

#include "core/nesting/best/solid.h"

namespace ark::best {

/// What lies beyond the usable leather, or the zones below some quality.
class Layer {
public:
    Layer(const Region& region, bool hollow, const Grain& grain, double clearance);

    const Solid& solid() const { return solid_; }
    double clearance() const { return clearance_; }
    /// Appends the solid's samples that lie in the box.
    void addSamplesIn(const Box& box, Samples& found) const;

private:
    int bandOf(double y) const;

    Solid solid_;
    double clearance_;
    double bandHeight_;
    /// The samples in horizontal bands, each sorted by x.
    std::vector<std::vector<Point>> bands_;
};

}  // namespace ark::best
