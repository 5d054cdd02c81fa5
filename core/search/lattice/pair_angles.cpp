#include "core/search/lattice/pair_angles.h"

#include <set>
#include <tuple>

#include "core/search/lattice/finder.h"

namespace ark {
namespace {

constexpr int degreesApart = 6;
constexpr std::size_t mostListed = 72;
constexpr std::size_t longEdges = 3;
constexpr std::size_t anglesKept = 3;
constexpr int halvings = 4;

/// The directions of the longest sides of the member's convex hull.
std::vector<double> longEdgeAngles(const CutList& list, const Member& member) {
    std::vector<Point> sides;
    forEachEdge(convexHull(outlineOf(list, member)),
                [&](const Segment& edge) { sides.push_back(edge.to - edge.from); });
    std::ranges::stable_sort(sides, std::greater{}, [](Point side) { return length(side); });
    std::vector<double> angles(std::min(sides.size(), longEdges));
    for (std::size_t i = 0; i < angles.size(); ++i) {
        angles[i] = toDegrees(std::atan2(sides[i].y, sides[i].x));
    }
    return angles;
}

std::vector<double> anglesToTry(const CutList& list, const Motif& pair) {
    const std::vector<double>& listed = list.parts()[pair[1].part].spec().rotations;
    std::vector<double> angles(std::min(listed.size(), mostListed));
    for (std::size_t i = 0; i < angles.size(); ++i) {
        angles[i] = listed[i * listed.size() / angles.size()];
    }
    if (listed.empty()) {
        for (int angle = 0; angle < 360; angle += degreesApart) {
            angles.push_back(angle);
        }
        for (const double first : longEdgeAngles(list, pair[0])) {
            for (const double second : longEdgeAngles(list, pair[1])) {
                angles.push_back(pair[1].angle + first + 180 - second);
            }
        }
    }
    return angles;
}

struct Rated {
    Motif motif;
    /// The cell's area against the members', rounded so that of equals the earlier angle stays.
    double cell = Box::endless;
};

}  // namespace

std::vector<Motif> densestPairs(const CutList& list, const Motif& pair,
                                const std::stop_token& stop) {
    const auto rate = [&](double angle) {
        Rated rated{pair};
        rated.motif[1].angle = normalAngle(angle);
        if (!stop.stop_requested() && !allowedTurns(list, rated.motif, 360).empty()) {
            // A finder for each angle, since one would keep all their hodographs.
            const Lattice lattice = LatticeFinder(list, Effort::Quick, stop).densest(rated.motif);
            rated.cell = std::round(1e6 / density(list, lattice));
        }
        return rated;
    };
    std::vector<Rated> all;
    std::ranges::transform(anglesToTry(list, pair), std::back_inserter(all), rate);
    std::ranges::stable_sort(all, {}, &Rated::cell);
    std::vector<Rated> best;
    for (const Rated& rated : all) {
        const auto beside = [&](const Rated& other) {
            return std::abs(std::remainder(other.motif[1].angle - rated.motif[1].angle, 360)) <
                   1.5 * degreesApart;
        };
        if (best.size() < anglesKept && std::isfinite(rated.cell) &&
            std::ranges::none_of(best, beside)) {
            best.push_back(rated);
        }
    }
    for (Rated& rated : best) {
        double step = degreesApart;
        for (int i = 0; i < halvings && list.parts()[pair[1].part].turnsFreely(); ++i) {
            step /= 2;
            const double angle = rated.motif[1].angle;
            for (const double beside : {angle - step, angle + step}) {
                if (Rated other = rate(beside); other.cell < rated.cell) {
                    rated = std::move(other);
                }
            }
        }
    }
    std::ranges::stable_sort(best, {}, &Rated::cell);
    std::vector<Motif> motifs;
    std::ranges::transform(best, std::back_inserter(motifs), &Rated::motif);
    return motifs;
}

std::vector<Motif> withDensestPairs(const CutList& list, std::vector<Motif> motifs, bool keepGrain,
                                    const std::stop_token& stop) {
    const auto hasGrain = [&](const Member& m) {
        return list.parts()[m.part].spec().grain.has_value();
    };
    std::set<std::tuple<Member, std::size_t, bool>> searched;
    for (const Motif& motif : std::vector(motifs)) {
        if (kindOf(motif) != LatticeKind::TwoPart ||
            (keepGrain && std::ranges::all_of(motif, hasGrain)) ||
            !searched.emplace(motif[0], motif[1].part, motif[1].mirrored).second) {
            continue;
        }
        for (Motif& dense : densestPairs(list, motif, stop)) {
            if (std::ranges::find(motifs, dense) == motifs.end()) {
                motifs.push_back(std::move(dense));
            }
        }
    }
    return motifs;
}

}  // namespace ark
