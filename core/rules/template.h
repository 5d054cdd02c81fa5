// A part turned and mirrored once, ready to be tried at many places.
#pragma once

#include <memory>

#include "core/geometry/edge_tree.h"
#include "core/model/layout.h"

namespace ark {

class Template {
public:
    struct Need {
        int minQuality;
        EdgeTree core;
    };

    Template(const Job& job, std::size_t part, double angle, bool mirrored);

    /// About the work of making one, in the steps of a StepBudget.
    static std::size_t stepsToMake(const Part& part);

    Placement at(Point shift) const { return {part_, {shift, angle_, mirrored_}}; }
    std::size_t part() const { return part_; }
    double angle() const { return angle_; }
    bool mirrored() const { return mirrored_; }
    const Box& bounds() const { return shape_->bounds(); }
    Point pole() const { return pole_; }
    const std::shared_ptr<const EdgeTree>& shape() const { return shape_; }
    /// The shape less a millionth of a millimetre: what meets this overlaps, and does not just
    /// touch.
    const EdgeTree& core() const { return core_; }
    /// Only the needs that some zone of the hide falls short of.
    const std::vector<Need>& needs() const { return needs_; }

private:
    Template(const Job& job, const Placement& turned, const Polygon& shape);

    std::size_t part_;
    double angle_;
    bool mirrored_;
    Point pole_;
    std::shared_ptr<const EdgeTree> shape_;
    EdgeTree core_;
    std::vector<Need> needs_;
};

}  // namespace ark
