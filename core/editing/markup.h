// What the operator adds to a scan. The scan itself never changes, so nothing that the camera
// found can be lost.
#pragma once

#include "core/model/layout.h"
#include "core/stretch/zone_grid.h"

namespace ark {

/// A defect, or a zone of poorer leather, drawn by hand.
struct Blemish {
    /// Absent for a defect.
    std::optional<int> quality;
    Ring outline;
};

struct Markup {
    std::vector<Blemish> blemishes;
    /// In place of the scan's.
    std::vector<StretchZone> stretch;
};

/// Throws InputError unless it is sound and touches the hide.
void checkBlemish(const Hide& hide, const Blemish& blemish);

/// Throws InputError.
Hide markedUp(const Hide& scanned, const Markup& markup);

/// The placements that may still be cut after the hide has changed, in whole sets.
std::vector<Placement> stillLegal(const Job& job, const std::vector<Placement>& placements);

/// The nine-zone grid that the hide's stretch zones come from; nothing if they are of another make.
std::optional<ZoneGrid> gridOf(const Hide& hide);

/// The hide's stretch zones with the outlines of its grid after a drag.
std::vector<StretchZone> zonesAlong(const Hide& hide, const ZoneGrid& grid);

/// The method of a layout that the operator has changed.
constexpr std::string_view editedMethod = "edited";

/// The same layout with other placements, numbered again. It no longer claims to be a search's.
Layout editedLayout(const CutList& list, const Layout& before, std::vector<Placement> placements);

}  // namespace ark
