#include "core/model/remnant.h"

#include "core/geometry/half_plane.h"
#include "core/model/limits.h"
#include "core/model/placed_shapes.h"

namespace ark {
namespace {

constexpr int degreesApart = 5;
constexpr std::size_t mostHullSides = 32;

/// The lines that keep the gap from all the parts, facing away from them.
std::vector<HalfPlane> linesPast(const Job& job, const std::vector<Placement>& placements) {
    const CutList& list = job.list;
    const bool square = isRectangular(job.hide);
    double sagitta = 0;
    for (const Placement& placement : placements) {
        sagitta = std::max(sagitta, list.parts().at(placement.part).sagitta());
    }
    const Ring hull = placedHull(list, placements);
    std::vector<Point> sides;
    forEachEdge(hull, [&](const Segment& edge) { sides.push_back(edge.to - edge.from); });
    std::ranges::stable_sort(sides, std::greater{}, [](Point side) { return dot(side, side); });
    sides.resize(std::min(sides.size(), square ? 0 : mostHullSides));

    std::vector<HalfPlane> lines;
    const auto add = [&](Point normal) {
        const Point farthest = std::ranges::max(hull, {}, [&](Point p) { return dot(p, normal); });
        lines.push_back({normal, dot(farthest, normal) + list.gap() + sagitta});
    };
    for (int degrees = 0; degrees < 360; degrees += square ? 90 : degreesApart) {
        add(direction(degrees));
    }
    for (const Point side : sides) {
        add(-leftOf(side) / length(side));
    }
    return lines;
}

/// A defect still holds the leather together, so the cuts are those of the bare outline.
std::vector<Segment> cutsFreeing(const Polygon& piece, const Hide& hide, const HalfPlane& line) {
    const Point inside = interiorPoint(piece);
    for (ClippedPiece& bare : piecesWithin({hide.outline(), {}}, line)) {
        if (contains(bare.shape.outline, inside)) {
            return std::move(bare.cuts);
        }
    }
    return {};
}

}  // namespace

bool isRectangular(const Hide& hide) {
    return signedArea(hide.outline()) > 0.995 * hide.bounds().width() * hide.bounds().height();
}

std::optional<Remnant> findRemnant(const Job& job, const std::vector<Placement>& placements) {
    if (placements.empty()) {
        return std::nullopt;
    }
    struct Candidate {
        HalfPlane line;
        const Polygon* leather;
        /// Of all its pieces beyond the line, which no single one can exceed.
        double area;
    };
    std::vector<Candidate> candidates;
    for (const HalfPlane& line : linesPast(job, placements)) {
        for (const Polygon& leather : job.hide.usable()) {
            candidates.push_back({line, &leather, areaWithin(leather, line)});
        }
    }
    std::ranges::stable_sort(candidates, std::greater{}, &Candidate::area);
    Remnant best{{}, limits::smallestArea, {}};
    const HalfPlane* bestLine = nullptr;
    for (const Candidate& candidate : candidates) {
        if (candidate.area <= best.area) {
            break;
        }
        for (ClippedPiece& piece : piecesWithin(*candidate.leather, candidate.line)) {
            if (const double size = area(piece.shape); size > best.area) {
                best = {std::move(piece.shape), size, {}};
                bestLine = &candidate.line;
            }
        }
    }
    if (bestLine == nullptr) {
        return std::nullopt;
    }
    best.cuts = cutsFreeing(best.shape, job.hide, *bestLine);
    return best;
}

std::optional<PileRemnant> findPileRemnant(std::span<const Job> jobs,
                                           std::span<const Layout> layouts) {
    std::optional<PileRemnant> largest;
    for (std::size_t i = 0; i < std::min(jobs.size(), layouts.size()); ++i) {
        const std::vector<Placement>& placements = layouts[i].placements;
        const double toBeat = largest ? largest->remnant.area : 0;
        if (jobs[i].hide.usableArea() - placedArea(jobs[i].list, placements) > toBeat) {
            std::optional<Remnant> remnant = findRemnant(jobs[i], placements);
            if (remnant && remnant->area > toBeat) {
                largest = {i, std::move(*remnant)};
            }
        }
    }
    return largest;
}

double orderYieldPercent(std::span<const Job> jobs, std::span<const Layout> layouts,
                         double remnantArea) {
    double parts = 0;
    double leather = 0;
    for (std::size_t i = 0; i < std::min(jobs.size(), layouts.size()); ++i) {
        if (!layouts[i].placements.empty()) {
            parts += placedArea(jobs[i].list, layouts[i].placements);
            leather += jobs[i].hide.usableArea();
        }
    }
    return parts > 0 ? 100 * parts / (leather - remnantArea) : 0;
}

double orderYieldPercent(std::span<const Job> jobs, std::span<const Layout> layouts) {
    const std::optional<PileRemnant> saved = findPileRemnant(jobs, layouts);
    return orderYieldPercent(jobs, layouts, saved ? saved->remnant.area : 0);
}

}  // namespace ark
