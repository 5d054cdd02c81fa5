// The leather that one straight cut saves, and the yield of an order over several hides.
#pragma once

#include <span>

#include "core/model/layout.h"

namespace ark {

struct Remnant {
    /// Usable leather only: defects are its holes.
    Polygon shape;
    double area = 0;
    /// The stretches of the line that free the piece. They run from edge to edge of the hide,
    /// through any defect, and may leave the knife's reach.
    std::vector<Segment> cuts;
};

/// Whether it is a sheet that lies square on the table. Such a one is cut only along its sides, so
/// that a rectangle is left.
bool isRectangular(const Hide& hide);

/// The largest single piece of usable leather beyond a straight line that keeps the order's gap
/// from every part. The line is tried at every multiple of 5 degrees, and along the long sides of
/// the parts' convex hull. None if nothing is placed, or if no leather lies beyond any line.
std::optional<Remnant> findRemnant(const Job& job, const std::vector<Placement>& placements);

struct PileRemnant {
    /// Index into the jobs.
    std::size_t hide = 0;
    Remnant remnant;
};

/// The largest remnant of any hide that is cut. `layouts[i]` lies on `jobs[i]`.
std::optional<PileRemnant> findPileRemnant(std::span<const Job> jobs,
                                           std::span<const Layout> layouts);

/// The parts' area over the usable area of every hide that is cut, less one remnant, in percent.
/// A hide with no placement is not cut; the yield is 0 if none is.
double orderYieldPercent(std::span<const Job> jobs, std::span<const Layout> layouts,
                         double remnantArea);
/// The same, less the remnant that findPileRemnant() gives.
double orderYieldPercent(std::span<const Job> jobs, std::span<const Layout> layouts);

}  // namespace ark
