// The nine-zone model: the butt's rectangle, and two rays from each of its corners to a border
// around the hide.
#pragma once

#include "core/stretch/anatomy.h"
#include "core/stretch/settings.h"

namespace ark {

/// Nodes 0 to 3 are the butt's corners, counter-clockwise from the tail's right. Side k of the
/// butt runs from corner k to the next; nodes 4 + 2k and 5 + 2k end the rays from those corners
/// on the border beyond it.
class ZoneGrid {
public:
    static constexpr std::size_t innerNodes = 4;
    static constexpr std::size_t nodeCount = 12;

    explicit ZoneGrid(const Anatomy& anatomy);

    /// On the table.
    std::array<Point, nodeCount> nodes() const;
    /// False for the nodes beyond the cut edge of a half hide, which do not move.
    bool isMovable(std::size_t node) const;
    /// The grid with a node as near to `to` as it may go: an outer one slides along the border,
    /// an inner one keeps the butt a rectangle, and no zone vanishes. Throws InputError.
    ZoneGrid dragged(std::size_t node, Point to) const;

    /// The butt first; nine, or six for a half hide. Together they cover the hide.
    std::vector<StretchZone> zones(const StretchSettings& settings) const;

private:
    /// Whether the side faces the missing half of a half hide.
    bool isCut(std::size_t side) const;
    void dragCorner(std::size_t corner, Point to);
    void dragRayEnd(std::size_t end, Point to);

    BodyFrame frame_;
    Sides sides_;
    Box border_;
    Box butt_;
    std::array<Point, nodeCount - innerNodes> rayEnds_;
};

}  // namespace ark
