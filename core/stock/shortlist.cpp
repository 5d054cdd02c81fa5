#include "core/stock/shortlist.h"

#include <map>

#include "core/stock/outline_map.h"
#include "core/stock/registration.h"
#include "core/stock/summary.h"

namespace ark::stock {
namespace {

std::optional<Summary> summaryFromHide(std::int64_t number,
                                       const std::function<Hide(std::int64_t)>& load) {
    try {
        return summaryOf(load(number));
    } catch (const InputError&) {
        return std::nullopt;
    }
}

/// The share of the defects in common at the best angle; none if the outline is another.
std::optional<double> roughMatch(const Summary& stored, const Features& scan,
                                 const std::vector<Turn>& turns, Lookout lookout) {
    const auto listed = static_cast<double>(stored.defectPoints.size());
    const auto ours = static_cast<double>(stored.defects);
    const auto theirs = static_cast<double>(scan.defects.rings().size());
    // The listed defects of a remnant may all be cuts, which a camera does not see.
    const double unlisted = listed < ours ? 1 : 0;
    std::optional<double> best;
    for (const Turn& turn : turns) {
        Warp warp(bounds(stored.outlinePoints), {}, centroid(scan.edge()) + turn.shift, turn.angle,
                  lookout == Lookout::Flipped);
        if (!fitAffine(warp, stored.outlinePoints, scan,
                       lookout == Lookout::Most ? Extent::Most : Extent::Whole)) {
            continue;
        }
        const auto found =
            static_cast<double>(std::ranges::count_if(stored.defectPoints, [&](Point p) {
                return scan.defects.nearest(warp(p), roughTolerance).has_value();
            }));
        const double common =
            std::min(theirs, std::max(unlisted, found * ours / std::max(listed, 1.0)));
        best = std::max(best.value_or(0), ours + theirs > 0 ? 2 * common / (ours + theirs) : 1);
    }
    return best;
}

/// For each entry, the turns that are worth a fit: those nearly as good as the best of the stock.
std::vector<std::vector<Turn>> partialTurns(const Features& scan,
                                            std::span<const StockEntry> entries) {
    const OutlineMap map(scan.edge());
    std::vector<std::vector<Turn>> turns;
    double best = 1;
    for (const StockEntry& entry : entries) {
        const std::optional<Summary> stored = decodeSummary(entry.signature);
        turns.push_back(stored
                            ? map.likelyTurns(stored->outlinePoints, stored->silhouette.area, false)
                            : std::vector<Turn>());
        best = turns.back().empty() ? best : std::min(best, turns.back().front().misfit);
    }
    for (std::vector<Turn>& ofEntry : turns) {
        std::erase_if(ofEntry, [&](const Turn& turn) { return turn.misfit > best + 0.1; });
    }
    return turns;
}

}  // namespace

std::vector<Lookalike> shortlist(const Features& scan, std::span<const StockEntry> entries,
                                 const std::function<Hide(std::int64_t)>& load, Lookout lookout) {
    const Silhouette silhouette = silhouetteOf(scan.edge());
    const bool partial = lookout == Lookout::Most;
    const auto guesses = partial ? partialTurns(scan, entries) : std::vector<std::vector<Turn>>();
    std::vector<Lookalike> found;
    std::map<std::string_view, std::size_t> bySignature;
    for (std::size_t i = 0; i < entries.size(); ++i) {
        const StockEntry& entry = entries[i];
        if (const auto same = bySignature.find(entry.signature); same != bySignature.end()) {
            found[same->second].numbers.push_back(entry.number);
            continue;
        }
        std::optional<Summary> summary = decodeSummary(entry.signature);
        const bool intact = summary.has_value();
        if (!intact && !partial) {
            summary = summaryFromHide(entry.number, load);
        }
        if (!summary) {
            continue;
        }
        const std::vector<Turn> turns =
            partial ? guesses[i]
                    : wholeTurns(summary->silhouette, silhouette, lookout == Lookout::Flipped);
        if (const auto shared = roughMatch(*summary, scan, turns, lookout)) {
            if (intact) {
                bySignature.emplace(entry.signature, found.size());
            }
            found.push_back({{entry.number}, *shared});
        }
    }
    std::ranges::stable_sort(found, std::greater{}, &Lookalike::sharedDefects);
    return found;
}

}  // namespace ark::stock
