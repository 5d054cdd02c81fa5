// Straight-edged parts on a straight-edged sheet, as cells that may touch.
#pragma once

#include "core/search/exact/tile.h"

namespace ark::exact {

struct TileJob {
    const Job* job = nullptr;
    std::vector<Placement> pinned;
    std::vector<Tile> tiles;
    double gap = 0;
    /// What the cells may cover, and the cells of the defects and the pinned parts.
    Ring sheet;
    std::vector<Polygon> taken;
    /// Along the sheet's longest side, pointing up or right.
    Point axis;
    double freeArea = 0;
    /// Of all the wanted cells.
    double wantedArea = 0;
    std::size_t copies = 0;
};

/// None if the sheet or a want has too many corners, or if too many copies would fit.
/// The job must outlive the result.
std::optional<TileJob> asTileJob(const Job& job, const std::vector<Want>& wants,
                                 const std::vector<Placement>& pinned);

/// Whether the outline has few enough corners for either exact search.
bool isStraightEdged(const Hide& hide);

}  // namespace ark::exact
