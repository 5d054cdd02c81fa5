// The exact test that every search accepts by: may this part lie here?
#pragma once

#include "core/geometry/box_grid.h"
#include "core/geometry/shape_cache.h"
#include "core/rules/clearance.h"
#include "core/rules/template.h"
#include "core/rules/whole_in_regions.h"

namespace ark {

/// The hide less its defects and the parts placed so far, for one thread. The job must outlive it.
class FreeLeather {
public:
    explicit FreeLeather(const Job& job);

    /// Every rule but the order's quantities, matching and listed angles.
    bool fits(const Template& piece, Point shift) const;
    bool fits(const Placement& placement) const;
    void place(const Template& piece, Point shift);
    void place(const Placement& placement);

    const Job& job() const { return *job_; }
    const Clearance& clearance() const { return clearance_; }
    double gapOf(std::size_t part) const { return clearance_.gapOf(job_->list, part); }
    const WholeInRegions& regions() const { return regions_; }
    const std::vector<Placement>& placements() const { return placements_; }

private:
    struct Obstacle {
        /// Null for a placed part, whose shape is in the cache.
        std::shared_ptr<const EdgeTree> shape;
        Point shift;
        double clearance = 0;
        /// Of a poor zone; defects and parts have none, and block everything.
        std::optional<int> quality;
        /// Of a placed part: the first in a run of placements that differ only by their shift.
        std::size_t firstAlike = 0;
    };

    void add(Obstacle obstacle, const Box& bounds);
    void addPart(const Placement& placement, const Box& bounds);
    bool blocks(const Obstacle& obstacle, const Template& piece, Point shift) const;
    /// Of a placed part, unshifted. `known` spares making it.
    std::shared_ptr<const EdgeTree> turnedShape(std::size_t placement,
                                                std::shared_ptr<const EdgeTree> known = {}) const;

    const Job* job_;
    Clearance clearance_;
    WholeInRegions regions_;
    std::shared_ptr<const EdgeTree> outline_;
    std::vector<Obstacle> obstacles_;
    BoxGrid grid_;
    std::vector<Placement> placements_;
    /// By part.
    std::vector<std::size_t> points_;
    mutable ShapeCache<EdgeTree> turned_;
};

}  // namespace ark
