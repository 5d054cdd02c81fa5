// Follows each tool's tip through finished moves, whatever made them.
#pragma once

#include "core/geometry/box_grid.h"
#include "core/geometry/placed_tree.h"
#include "core/toolpath/toolpath.h"

namespace ark {

/// A mark may overshoot its outline by 0.05 mm; thinning, swivels and the verifier add the rest.
constexpr double cutTolerance = 0.08;

class CutCheck {
public:
    /// All three must outlive it.
    CutCheck(const Job& job, const std::vector<Placement>& placements, const Knife& knife);

    /// Takes the parts in cutting order. Throws InputError for the first move in which a lowered
    /// tool enters another part, or comes nearer to a defect than its order's margin at defects, by
    /// more than `cutTolerance`.
    void follow(const PartPath& part);
    /// From now on, as the cut that frees a remnant may.
    void allowCrossingDefects() { heedsDefects_ = false; }

private:
    bool isDefect(std::size_t shape) const { return shape >= placements_.size(); }
    double defectMarginOf(std::size_t cut) const {
        return list_.orderOf(placements_.at(cut).part).defectMargin();
    }
    void checkLine(std::size_t cut, ToolIndex tool, const Segment& line) const;
    void checkPunch(std::size_t cut, ToolIndex tool, Point centre, double radius) const;
    bool isClear(std::size_t cut, const Box& box) const;
    [[noreturn]] void refuse(std::size_t cut, ToolIndex tool, std::size_t other, Point place) const;

    const CutList& list_;
    const std::vector<Placement>& placements_;
    const Knife& knife_;
    /// The parts, then the defects.
    std::vector<PlacedTree> shapes_;
    BoxGrid grid_;
    /// The way a drag knife points, which it keeps from part to part.
    Point heading_{1, 0};
    bool heedsDefects_ = true;
};

}  // namespace ark
