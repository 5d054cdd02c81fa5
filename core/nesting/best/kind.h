// A part, as drawn or mirrored, prepared for the search. Its coordinates start at its centroid.
#pragma once

#include "core/model/layout.h"
#include "core/nesting/best/frame.h"
#include "core/nesting/best/solid.h"
#include "core/nesting/best/tuning.h"

namespace ark::best {

/// An area of the part that must keep off one layer of the ground.
struct Facing {
    std::size_t layer = 0;
    /// Index into Kind::solids.
    std::size_t solid = 0;
};

struct Kind {
    /// `thresholds` are the qualities that the ground's layers after the first fall short of.
    Kind(const Job& job, std::size_t partIndex, bool isMirrored, const std::vector<int>& thresholds,
         double cells, const Tuning& tuning);

    const Solid& whole() const { return solids[0]; }
    Box boundsAt(const Frame& frame) const;

    std::size_t part;
    bool mirrored;
    /// In the order's coordinates, after mirroring.
    Point centroid;
    double area;
    /// The square root of the area.
    double size;
    double radius = 0;
    /// Of the largest circle inside.
    double inradius = 0;
    /// The mean squared distance of the samples from the centroid.
    double inertia = 0;
    /// It looks the same after half a turn.
    bool symmetric = false;

    std::vector<Solid> solids;
    std::vector<Facing> facings;
    /// The layer that most of the part must keep off; 0 if there is none but the first.
    std::size_t mainLayer = 0;
    /// A few points whose box is about that of the part at any angle, and the most it is short.
    Ring hull;
    double hullError = 0;

    /// For the coarse search: evenly spread on the outline, and well inside it.
    Samples rim;
    Samples core;

    /// The headings of its listed angles; empty if it turns freely.
    std::vector<Point> headings;
    Point pole;
    /// A unit vector.
    std::optional<Point> grain;
};

}  // namespace ark::best
