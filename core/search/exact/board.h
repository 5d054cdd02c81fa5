// A sheet and the tiles on it: the exact test of where one more may lie.
#pragma once

#include "core/nesting/step_budget.h"
#include "core/rules/clearance.h"
#include "core/rules/whole_in_regions.h"
#include "core/search/exact/tile.h"

namespace ark::exact {

/// Unlike FreeLeather it allows the tolerance, and compares edge with edge, which is quicker for
/// shapes with few edges that are each tried at another angle.
class Board {
public:
    /// The job and the effort must outlive it.
    Board(const Job& job, const std::vector<Placement>& pinned, StepBudget& effort);

    /// Every rule but the order's quantities and listed angles. The pose does not mirror.
    bool fits(const Tile& tile, const Pose& pose);
    void add(const Tile& tile, const Pose& pose);
    void removeLast() { obstacles_.pop_back(); }

private:
    struct Obstacle {
        Polygon shape;
        Box box;
        double clearance = 0;
    };

    void add(Polygon shape, double clearance);
    bool edgesClash(const Polygon& shape, const Polygon& core, const Obstacle& obstacle,
                    bool outside);
    bool collides(const Polygon& shape, const Polygon& core, const Obstacle& obstacle);
    bool meetsPoorLeather(const Part& part, const Pose& pose);

    const Job& job_;
    StepBudget& effort_;
    Clearance clearance_;
    WholeInRegions regions_;
    Obstacle outline_;
    std::vector<Obstacle> obstacles_;
};

}  // namespace ark::exact
