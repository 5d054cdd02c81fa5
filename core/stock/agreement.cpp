#include "core/stock/agreement.h"

#include "core/model/likeness.h"
#include "core/stock/registration.h"

namespace ark::stock {
namespace {

constexpr std::size_t comparedPoints = 400;
constexpr std::size_t comparedRings = 256;
/// Noise of `rescanTolerance` along both axes, and a little for the fit.
constexpr double outlineTolerance = 1.5 * rescanTolerance;
constexpr double blemishTolerance = 2.5 * rescanTolerance;
constexpr double mostlyShared = 0.75;
/// Fewer defects than this may agree by chance, or on sheets of one make.
constexpr double convincingDefects = 3;
/// The shares of two outlines that must agree in a partial match: roughly if defects bear it out,
/// and closely if not.
constexpr double roughlyAlike = 0.6;
constexpr double closelyAlike = 0.85;

struct Count {
    double found = 0;
    double missing = 0;
};

struct Overlap {
    Count stored;
    Count scan;

    double common() const { return std::min(stored.found, scan.found); }
    double share() const {
        const double all = 2 * common() + stored.missing + scan.missing;
        return all > 0 ? 2 * common() / all : 1;
    }
    /// Half of one list is still there if the camera has only missed or added many.
    bool partly() const { return stored.found >= stored.missing || scan.found >= scan.missing; }
};

/// How many rings the other scan shows, and how many it lacks though it has that leather. Repair
/// splits a noisy ring into pieces that touch, which count as one.
template <class Shows>
Count countShown(const RingSet& ours, const RingSet& theirOutline, const Shows& shows) {
    std::vector<std::pair<Box, const Ring*>> seen;
    Count count;
    for (std::size_t i = 0; i < std::min(ours.rings().size(), comparedRings); ++i) {
        const Ring& ring = ours.rings()[i];
        const Box box = bounds(ring).grown(0.1);
        const bool isPiece = std::ranges::any_of(seen, [&](const auto& larger) {
            return larger.first.meets(box) && std::ranges::any_of(ring, [&](Point p) {
                       return larger.first.contains(p) && distanceToEdge(*larger.second, p) < 0.1;
                   });
        });
        seen.emplace_back(box, &ring);
        if (isPiece) {
            continue;
        }
        const Ring points = evenlySpaced(ring, 8);
        if (std::ranges::count_if(points, shows) >= 6) {
            ++count.found;
        } else if (std::ranges::any_of(points, [&](Point p) { return theirOutline.covers(p); })) {
            ++count.missing;
        }
    }
    return count;
}

Overlap overlapOf(const Features& stored, const Features& scan, RingSet Features::*kind) {
    const auto isOn = [](const RingSet& rings, Point p) {
        return rings.nearest(p, blemishTolerance).has_value();
    };
    // Holes widen and run together once their parts are taken out.
    return {countShown(stored.*kind, scan.outline,
                       [&](Point p) { return isOn(scan.*kind, p) || (scan.*kind).covers(p); }),
            countShown(scan.*kind, stored.outline, [&](Point p) { return isOn(stored.*kind, p); })};
}

/// From points of each outline to the other, in rising order.
std::vector<double> outlineDistances(const Features& stored, const Features& scan) {
    std::vector<double> distances;
    for (const auto& [from, to] : {std::pair{&stored, &scan}, std::pair{&scan, &stored}}) {
        for (const Point p : evenlySpaced(from->edge(), comparedPoints)) {
            const std::optional<Foot> foot = to->outline.nearest(p, roughTolerance);
            distances.push_back(foot ? foot->distance : roughTolerance);
        }
    }
    std::ranges::sort(distances);
    return distances;
}

}  // namespace

bool Agreement::isBetterThan(const Agreement& other) const {
    return std::tuple(verdict, sameOutline, sharedDefects, -error) >
           std::tuple(other.verdict, other.sameOutline, other.sharedDefects, -other.error);
}

bool Agreement::rivals(const Agreement& best) const {
    return verdict == Verdict::Same ||
           (verdict == Verdict::Doubtful && sharedDefects > best.sharedDefects - decisiveShare);
}

Agreement agreementOf(const Features& stored, const Features& scan) {
    const std::vector<double> distances = outlineDistances(stored, scan);
    const auto within = [&](double share) {
        return distances[static_cast<std::size_t>(share * static_cast<double>(distances.size()))];
    };
    const auto shareBelow = [&](double limit) {
        return static_cast<double>(std::ranges::lower_bound(distances, limit) - distances.begin()) /
               static_cast<double>(distances.size());
    };
    Agreement found;
    const double alike = shareBelow(roughTolerance);
    found.sameOutline = within(0.97) <= outlineTolerance && alike > 0.995;
    found.error = within(0.97 * alike);
    if (alike < roughlyAlike) {
        return found;
    }
    const Overlap defects = overlapOf(stored, scan, &Features::defects);
    const bool sameZones = !scan.zones.rings().empty() && !stored.zones.rings().empty() &&
                           overlapOf(stored, scan, &Features::zones).share() >= mostlyShared;
    found.sharedDefects = defects.share();
    found.commonMarks = defects.common() > 0 || sameZones;
    if (found.sameOutline && found.sharedDefects >= mostlyShared) {
        const bool zonesAgree =
            defects.common() >= convincingDefects || scan.zones.rings().empty() || sameZones;
        found.verdict = zonesAgree ? Verdict::Same : Verdict::Doubtful;
    } else if (defects.partly() && (defects.scan.found >= convincingDefects ||
                                    shareBelow(outlineTolerance) >= closelyAlike)) {
        found.verdict = Verdict::Doubtful;
    }
    return found;
}

}  // namespace ark::stock
