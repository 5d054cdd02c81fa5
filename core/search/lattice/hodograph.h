// The hodograph, or no-fit polygon: where one shape's pole lies when it just touches another.
#pragma once

#include "core/geometry/box_grid.h"
#include "core/geometry/polygon.h"

namespace ark {

class Hodograph {
public:
    /// A shift this near to the curve counts as touching.
    static constexpr double touching = 1e-7;

    /// Both rings are simple and counter-clockwise, each about its pole; they may be concave.
    /// Around corners the curve keeps up to 1 % more than the gap, never less.
    Hodograph(const Ring& fixed, const Ring& moving, double gap);

    /// In no order, cavities included; the shifts that are blocked lie to the left of each piece.
    /// A fit without any play, such as a peg in a slot of its own width, is left out.
    const std::vector<Segment>& curve() const { return curve_; }
    const Box& bounds() const { return bounds_; }
    /// Whether the moving shape, so shifted, overlaps the fixed one or is within the gap of it.
    bool blocks(Point shift) const;

    /// Visits the pieces whose boxes meet this one.
    template <class Visit>
    void forEachNear(const Box& box, Visit&& visit) const {
        grid_.forEachNear(box, [&](std::uint32_t id) { visit(curve_[id]); });
    }

private:
    std::vector<Segment> curve_;
    Box bounds_;
    BoxGrid grid_;
};

}  // namespace ark
