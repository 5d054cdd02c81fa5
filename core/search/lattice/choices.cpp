#include "core/search/lattice/choices.h"

#include "core/rules/angle_rule.h"
#include "core/search/lattice/motifs.h"
#include "core/shuttle/shuttle.h"
#include "core/stretch/anatomy.h"

namespace ark {
namespace {

/// Fewer copies than this are no lattice, and the shuttle packs them better.
constexpr int fewestCopies = 3;
/// Zones beyond this many, on a hide that brings its own, are left to the shuttle.
constexpr std::size_t mostWindows = 32;

std::vector<Window> windowsFor(const Hide& hide, const Part& part) {
    if (!dependsOnZone(hide, part)) {
        return {Window::wholeHide(hide)};
    }
    const std::vector<std::string>& regions = part.spec().regions;
    std::vector<Window> windows;
    for (const StretchZone& zone : hide.stretch()) {
        if (windows.size() < mostWindows && (!zone.barsGrain() || !part.spec().grain) &&
            (regions.empty() || std::ranges::count(regions, zone.name) > 0)) {
            windows.push_back({zone.outline, false, &zone});
        }
    }
    return windows;
}

/// Whether a part may lie at the same angles all over the hide.
bool hasOneGrain(const Job& job) {
    const std::vector<StretchZone>& zones = job.hide.stretch();
    if (zones.size() != 1) {
        return zones.empty();
    }
    const Box box = bounds(zones[0].outline);
    return box.contains(job.hide.bounds()) &&
           signedArea(zones[0].outline) > box.width() * box.height() * (1 - 1e-9) &&
           std::ranges::all_of(job.list.parts(),
                               [](const Part& part) { return part.spec().regions.empty(); });
}

}  // namespace

std::vector<std::size_t> partsInSequence(const Cutting& cutting) {
    const CutList& list = cutting.job().list;
    std::vector<std::size_t> parts;
    for (const Batch& batch : boundBatchesFirst(list, cutting.placements())) {
        if (parts.empty() || parts.back() != batch.part) {
            parts.push_back(batch.part);
        }
    }
    return parts;
}

std::optional<Box> plainSheetRoom(const Cutting& cutting) {
    const Job& job = cutting.job();
    const Box& box = job.hide.bounds();
    if (!cutting.placements().empty() || !job.hide.zones().empty() || !hasOneGrain(job) ||
        job.hide.usableArea() < box.width() * box.height() * (1 - 1e-12) || !isSheet(job.hide)) {
        return std::nullopt;
    }
    const Box room = box.grown(-Clearance(job.list).margin);
    return job.reach ? room.clippedTo(*job.reach) : room;
}

Window buttOf(const Hide& hide, Messages& warnings) {
    const auto named = std::ranges::find(hide.stretch(), "butt", &StretchZone::name);
    if (named != hide.stretch().end()) {
        return {convexHull(named->outline), true, &*named};
    }
    if (isSheet(hide)) {
        return {convexHull(hide.outline()), true};
    }
    const Anatomy anatomy = anatomyOf(hide, warnings);
    return {anatomy.frame.toTable(toRing(anatomy.butt)), true};
}

std::vector<Motif> motifsOf(const Cutting& cutting, const std::vector<std::size_t>& parts) {
    const CutList& list = cutting.job().list;
    const Tally& wanted = cutting.wanted();
    const bool keepGrain = !cutting.job().hide.stretch().empty();
    std::vector<Motif> motifs;
    const auto add = [&](const std::vector<Motif>& more) {
        motifs.insert(motifs.end(), more.begin(), more.end());
    };
    for (const std::size_t part : parts) {
        add(ownMotifs(list, part, wanted[part], keepGrain));
    }
    if (parts.size() == 2) {
        const Member first{parts[0], wanted[parts[0]].drawn == 0,
                           normalAngle(firstAngle(list.parts()[parts[0]]))};
        add(pairMotifs(list, first, parts[1], wanted[parts[1]].drawn == 0, keepGrain));
    }
    return motifs;
}

std::vector<Lattice> promisingLattices(LatticeFinder& finder, const Cutting& cutting,
                                       const std::vector<Motif>& motifs, double leatherArea,
                                       std::size_t count) {
    const CutList& list = finder.list();
    std::vector<Lattice> lattices;
    std::ranges::transform(motifs, std::back_inserter(lattices),
                           [&](const Motif& motif) { return finder.densest(motif); });
    std::ranges::stable_sort(lattices, std::greater{}, [&](const Lattice& lattice) {
        const double cells = std::min(leatherArea / lattice.basis.cellArea(), 1e6);
        const int whole = static_cast<int>(cells) + 1;
        const double wanted = Quota(list, lattice.motif, cutting.wanted()).areaOf({whole, whole});
        return std::pair(std::round(std::min(wanted, cells * motifArea(list, lattice.motif))),
                         std::round(1e6 * density(list, lattice)));
    });
    lattices.resize(std::min(count, lattices.size()));
    return lattices;
}

void fillByZone(Cutting& cutting, LatticeFinder& finder, std::size_t part, Effort effort,
                const std::stop_token& stop) {
    const Job& job = cutting.job();
    const bool quick = effort == Effort::Quick;
    for (const Window& window : windowsFor(job.hide, job.list.parts()[part])) {
        const bool narrow = window.zone != nullptr && window.zone->tolerance < 45;
        const SweepGrid grid{(narrow ? 5.0 : 10.0) * (quick ? 3 : 1), quick ? 3 : 6};
        for (int round = 0; round < (quick ? 2 : 6); ++round) {
            if (cutting.wanted()[part].total() < fewestCopies || stop.stop_requested()) {
                return;
            }
            std::vector<Motif> motifs = motifsOf(cutting, {part});
            std::erase_if(motifs, [&](const Motif& motif) { return !keepsMates(job.list, motif); });
            const std::vector<Lattice> lattices =
                promisingLattices(finder, cutting, motifs, signedArea(window.ring), quick ? 2 : 4);
            const Variant best = cutting.bestOf(lattices, window, grid, quick ? 3 : 16, stop);
            if (best.parts() < fewestCopies) {
                break;
            }
            cutting.fill(best, window, stop);
        }
    }
}

}  // namespace ark
