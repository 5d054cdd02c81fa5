// A part, as drawn or mirrored, prepared for the search. Its coordinates start at its centroid.
#pragma once

#include "core/model/layout.h"
#include "core/search/anneal/best/frame.h"
#include "core/search/anneal/best/solid.h"
#include "core/search/anneal/best/tuning.h"

namespace ark::best {

/// An area of the part that must keep off one layer of the container.
struct Facing {
    std::size_t layer = 0;
    /// Index into Kind::solids.
    std::size_t solid = 0;
};

/// The container's layers: the edge of the leather; the outline or the defects, if one of them has
/// a wider margin; then the zones below each threshold of quality.
constexpr std::size_t wideMarginLayer = 1;
constexpr std::size_t firstQualityLayer = 2;

struct Grades {
    /// Of the zones on the hides.
    std::vector<int> qualities;
    /// What each quality layer falls short of.
    std::vector<int> thresholds;
};

struct Kind {
    static constexpr std::size_t mostInner = 48;

    Kind(const CutList& list, std::size_t partIndex, bool isMirrored, const Grades& grades,
         double cells, const Tuning& tuning);

    const Solid& whole() const { return solids[0]; }
    Box boundsAt(const Frame& frame) const;

    std::size_t part;
    bool mirrored;
    /// It is wanted only with the rest of a set.
    bool matched;
    std::optional<double> mateWithin;
    /// Of its order, between flattened outlines.
    double gap = 0;
    /// The copies that are wanted beside the pinned ones.
    int toPlace = 0;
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
    /// A grid over the area that must keep off the main layer, fine enough to catch a small flaw.
    Samples inner;
    double innerSpacing = 0;

    /// The headings of its listed angles; empty if it turns freely.
    std::vector<Point> headings;
    Point pole;
    /// A unit vector.
    std::optional<Point> grain;
    /// The cosine and sine of the part's own tolerance.
    std::optional<Point> grainLimit;
};

}  // namespace ark::best
