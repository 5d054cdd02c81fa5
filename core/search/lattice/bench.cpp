#include "core/search/lattice/bench.h"

#include <utility>

#include "core/model/checks.h"
#include "core/search/lattice/basis_check.h"
#include "core/search/lattice/choices.h"
#include "core/search/lattice/pair_angles.h"
#include "core/search/lattice/sheet.h"

namespace ark {
namespace {

/// Millimetres that a pushed copy may stop short by.
constexpr double slack = 0.02;

/// Moves the copy along a straight line as far as the lattice stays admissible.
void advance(const CutList& list, Bench& bench, std::size_t copy, Point to) {
    Point& pole = bench.poles[copy];
    Point clear = std::exchange(pole, to);
    if (!clashOf(list, bench.lattice())) {
        return;
    }
    Point blocked = to;
    while (distance(clear, blocked) > slack) {
        pole = (clear + blocked) / 2;
        (clashOf(list, bench.lattice()) ? blocked : clear) = pole;
    }
    pole = clear;
}

}  // namespace

Lattice Bench::lattice() const {
    return {motif, basisFromPoles(motif, poles)};
}

std::vector<Motif> benchMotifs(const Job& job, std::size_t part) {
    std::vector<Motif> motifs;
    for (const Motif& motif : motifsOf(Cutting(job, {}), {part})) {
        if (std::ranges::count(motifs, kindOf(motif), kindOf) == 0) {
            motifs.push_back(motif);
        }
    }
    return motifs;
}

std::vector<Motif> benchMotifs(const Job& job, std::size_t first, std::size_t second,
                               const std::stop_token& stop) {
    constexpr std::size_t most = 4;
    if (first == second) {
        throw InputError(coded("bench_same_part"));
    }
    std::vector<Motif> motifs = motifsOf(Cutting(job, {}), {first, second});
    std::erase_if(motifs,
                  [](const Motif& motif) { return motif.front().part == motif.back().part; });
    if (motifs.empty()) {
        throw InputError(coded("bench_no_common_lattice"));
    }
    motifs = withDensestPairs(job.list, std::move(motifs), !job.hide.stretch().empty(), stop);
    LatticeFinder finder(job.list, Effort::Quick, stop);
    std::ranges::stable_sort(motifs, std::greater{}, [&](const Motif& motif) {
        return std::round(1e6 * density(job.list, finder.densest(motif)));
    });
    motifs.resize(std::min(motifs.size(), most));
    return motifs;
}

Bench looseBench(const CutList& list, const Motif& motif) {
    const Box first = bounds(outlineOf(list, motif.front()));
    const Box last = bounds(outlineOf(list, motif.back()));
    const double space = list.gap() + 0.15 * std::max(first.width(), first.height());
    const double width = first.width() + space + (motif.size() == 2 ? last.width() + space : 0);
    const double height = std::max(first.height(), last.height()) + space;
    const Point second{first.high.x + space - last.low.x, first.low.y - last.low.y};
    return benchOf({motif, {{width, 0}, {0, height}, second}}, {});
}

Bench benchOf(const Lattice& lattice, Point origin) {
    Bench bench{lattice.motif, {origin, origin + lattice.basis.a1, origin + lattice.basis.a2}};
    if (lattice.motif.size() == 2) {
        bench.poles.push_back(origin + lattice.basis.g);
    }
    return bench;
}

Bench pushed(const CutList& list, Bench bench, std::size_t copy, Point to) {
    checkPoint(to, coded("bench_copy_place"));
    checkRange(static_cast<double>(copy), 0, static_cast<double>(bench.poles.size()) - 1,
               coded("bench_copy"));
    advance(list, bench, copy, to);
    if (bench.poles[copy] != to) {
        advance(list, bench, copy, {to.x, bench.poles[copy].y});
        advance(list, bench, copy, {bench.poles[copy].x, to.y});
    }
    return bench;
}

std::vector<Placement> laidOut(const Job& job, const std::vector<Placement>& pinned,
                               const Variant& variant) {
    Cutting cutting(job, pinned);
    if (const std::optional<Box> sheet = plainSheetRoom(cutting)) {
        for (const Placement& placement :
             sheetPlacements(job.list, variant, *sheet, cutting.wanted())) {
            cutting.tryPlace(placement);
        }
    } else {
        Messages estimates;
        cutting.fill(variant, buttOf(job.hide, estimates));
    }
    return cutting.placements();
}

}  // namespace ark
