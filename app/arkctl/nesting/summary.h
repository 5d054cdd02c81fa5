// What `arkctl nest` says about its layouts, in words and in JSON.
#pragma once

#include "core/costing/provenance.h"
#include "core/model/remnant.h"
#include "protocol/json/field.h"

namespace ark::app {

/// The lot of each hide of a pile, and what the planner says of them.
struct PileLots {
    std::span<const Provenance> leather;
    Messages notes;
};

/// The parts of one hide, and its yield.
std::string hideSummary(const Job& job, const Layout& layout);
/// Each hide's yield, the order's yield, the remnant, and what is left out. The last layout's
/// `unplaced` is what the whole pile leaves.
std::string pileSummary(std::span<const Job> jobs, std::span<const Layout> layouts,
                        const PileLots& lots, const std::optional<PileRemnant>& remnant);
protocol::json::value pileSummaryJson(std::span<const Job> jobs, std::span<const Layout> layouts,
                                      const PileLots& lots,
                                      const std::optional<PileRemnant>& remnant);

protocol::json::object toJson(const Remnant& remnant);

/// The parts that hides nested one by one all leave out, since their matched set fits on none.
std::vector<Unplaced> setsOnNoHide(std::span<const Layout> layouts);

void warnOfUnplaceable(const CutList& list, const std::vector<Unplaced>& barred, Messages* record);

}  // namespace ark::app
