// The job as the page draws it. Parts are given about their poles, and rings as x, y, x, y...
#pragma once

#include "app/commands/reports.h"
#include "core/editing/markup.h"

namespace ark::app {

/// What stays while parts move: the hide and the order's shapes.
json::object shapesReport(const Job& job, const Markup& markup);
/// `stretch`, and the `nodes` of its grid if it has one.
json::object zonesReport(const Hide& hide, const std::vector<StretchZone>& zones,
                         const std::optional<ZoneGrid>& grid);

json::object spotReport(const CutList& list, const Placement& placement);
json::array spotsReport(const CutList& list, const std::vector<Placement>& placements);
/// The reverse of spotReport(). Throws InputError.
Placement readSpot(const protocol::Field& spot, const CutList& list);
/// An index into a list of this size. Throws InputError.
std::size_t readIndex(const protocol::Field& index, std::size_t size);

}  // namespace ark::app
