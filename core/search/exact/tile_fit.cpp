#include "core/search/exact/tile_fit.h"

#include <list>

#include "core/geometry/half_plane.h"
#include "core/search/exact/tiler.h"

namespace ark::exact {
namespace {

struct Attempt {
    TilingRules rules;
    /// The most that it may take of the effort.
    double share = 1;
};

/// The end of the sheet beyond the line across `axis` that leaves just room for the wanted cells.
Polygon spareEnd(const TileJob& job, Point axis) {
    const Polygon sheet{job.sheet, {}};
    Box span;
    for (const Point p : job.sheet) {
        span.add(Point{dot(p, axis), cross(axis, p)});
    }
    double low = span.low.x;
    double high = span.high.x;
    for (int i = 0; i < 50; ++i) {
        const double middle = (low + high) / 2;
        (areaWithin(sheet, {axis, middle}) > job.freeArea - job.wantedArea ? low : high) = middle;
    }
    span = span.grown(10);
    span.low.x = high;
    return {Motion({{}, angleFrom({1, 0}, axis)})(toRing(span)), {}};
}

std::vector<Attempt> attemptsFor(const TileJob& job, bool seamlessOnly) {
    double thinnest = Box::endless;
    for (const Tile& tile : job.tiles) {
        thinnest = std::min(thinnest, 2 * tile.cellArea / perimeter(tile.cell.outline));
    }
    // The width of the spare area, were it one strip along the sheet's shorter side.
    const Box box = bounds(Motion({{}, -angleFrom({1, 0}, job.axis)})(job.sheet));
    const double spare = (job.freeArea - job.wantedArea) / std::min(box.width(), box.height());
    const double exact = TilingRules{}.slack;
    const bool near = std::abs(spare) < thinnest / 3;

    std::vector<Attempt> attempts;
    if (spare <= exact) {
        attempts.push_back({{}, near ? 1 : 0.2});
    } else {
        if (near) {
            attempts.push_back({{true, 1.05 * spare + exact}, 0.7});
        }
        attempts.push_back({{true, exact, spareEnd(job, job.axis)}, 0.15});
        attempts.push_back({{true, exact, spareEnd(job, leftOf(job.axis))}, 0.15});
    }
    if (!seamlessOnly) {
        // Among a few parts on a sheet that they nearly fill, corners decide everything.
        const double fill = job.wantedArea / job.freeArea;
        attempts.push_back({{false}, job.copies <= 24 && fill > 0.8 && fill < 1.1 ? 0.4 : 0.05});
        // With a gap, mitres overlap at sharp tips, and the areas only nearly agree.
        if (near) {
            attempts.push_back(
                {{false, std::min(std::max(spare, 0.0) + job.gap / 2, thinnest / 3) + exact}, 0.3});
        }
    }
    return attempts;
}

}  // namespace

Fit fitTiles(const TileJob& job, StepBudget& effort, bool seamlessOnly) {
    if (job.freeArea <= 0) {
        return {};
    }
    const auto total = static_cast<double>(effort.left());
    std::list<std::pair<Tiler, double>> tilers;
    for (const Attempt& attempt : attemptsFor(job, seamlessOnly)) {
        tilers.emplace_back(Tiler(job, attempt.rules, effort), attempt.share);
    }
    Fit best;
    // Each turn is twice as long as the one before; together they make a whole share.
    for (double turn = 1.0 / 64; turn < 1 && !effort.over(); turn *= 2) {
        for (auto& [tiler, share] : tilers) {
            tiler.search(effort.spent() + static_cast<std::uint64_t>(turn * share * total));
            if (tiler.best().tight && tiler.best().value >= best.value * (1 - 1e-9)) {
                return tiler.best();
            }
            if (tiler.best().value > best.value) {
                best = tiler.best();
            }
        }
    }
    return best;
}

}  // namespace ark::exact
