#include "app/session/sections.h"

#include "app/session/leftover.h"
#include "core/geometry/boolean.h"
#include "core/model/likeness.h"
#include "core/overlay/grown_rings.h"

namespace ark::app {
namespace {

/// A camera that sees only the table ends an outline about so near to its edge.
constexpr double nearTableEnd = 10;

/// How far the box reaches beyond the end of the table that lies in this direction.
double overhangOf(const Box& box, const Box& table, Point way) {
    const auto reach = [&](const Box& one) {
        return std::max(dot(one.low, way), dot(one.high, way));
    };
    return reach(box) - reach(table);
}

std::string fedFingerprint(std::int64_t cutJob) {
    return "section-" + std::to_string(cutJob);
}

/// All that the ring may cover after the move, unless that is far from `within`.
std::vector<Ring> carriedRing(const Ring& ring, const Tie& tie, const Box& within) {
    const Ring moved = Motion(tie.motion)(ring);
    return bounds(moved).grown(tie.error).meets(within) ? grownRings(moved, tie.error)
                                                        : std::vector<Ring>();
}

/// The leather that is there, though the feed was a little longer or shorter.
Ring certainOutline(const Ring& outline, Point slack) {
    const Region both = intersection(toPolygons({Motion(Pose{slack})(outline)}),
                                     toPolygons({Motion(Pose{-slack})(outline)}));
    const auto largest =
        std::ranges::max_element(both, {}, [](const Polygon& piece) { return area(piece); });
    return largest == both.end() ? Ring() : largest->outline;
}

Arrival tiedTo(const Arrival& left, Arrival section, HideScan scan, const Tie& tie,
               const Box& table) {
    const Box within = bounds(scan.outline);
    std::vector<Ring> cuts;
    for (const Ring& defect : left.hide.defects()) {
        std::ranges::move(carriedRing(defect, tie, within), std::back_inserter(cuts));
    }
    for (const QualityZone& zone : left.hide.zones()) {
        for (Ring& ring : carriedRing(zone.outline, tie, within)) {
            scan.zones.push_back({zone.quality, std::move(ring)});
        }
    }
    section.hide = withCuts(std::move(scan), cuts);
    const Motion move(tie.motion);
    const double fresh =
        area(difference(section.hide.usable(), toPolygons({move(left.hide.outline())})));
    section.lineage = left.lineage;
    section.lineage.freshArea = fresh;
    section.lineage.feed = feedOf(tie, table);
    const Provenance said = section.origin.provenance;
    section.origin = left.origin;
    section.origin.provenance = completed(left.origin.provenance, said);
    section.origin.reusedArea = left.origin.reusedArea.value_or(0) + fresh;
    section.placing = Placing::Replaces;
    return section;
}

}  // namespace

Point feedDirection(const Box& table) {
    return table.width() >= table.height() ? Point{-1, 0} : Point{0, -1};
}

double feedOf(const Tie& tie, const Box& table) {
    return dot(Motion(tie.motion)(table.centre()) - table.centre(), feedDirection(table));
}

bool mayFollow(const Box& earlier, const Box& later, const Box& table, Point axis) {
    return std::ranges::any_of(std::array{1.0, -1.0}, [&](double sign) {
        const Point way = axis * sign;
        return overhangOf(earlier, table, -way) > -nearTableEnd &&
               overhangOf(later, table, way) > -nearTableEnd;
    });
}

bool runsOffTable(const hal::JobRecord& job, const Box& table) {
    const Box& box = job.job->hide.bounds();
    const Point way = feedDirection(table);
    if (job.feed) {
        return overhangOf(box, table, *job.feed < 0 ? way : -way) > -nearTableEnd;
    }
    return std::max(overhangOf(box, table, way), overhangOf(box, table, -way)) > rescanTolerance;
}

Arrival scannedSection(Arrival scan, const Arrival& left, const Tie& tie, const Box& table) {
    HideScan seen = scan.hide.scan();
    return tiedTo(left, std::move(scan), std::move(seen), tie, table);
}

Arrival fedSection(const Arrival& left, const Tie& tie, bool roll, const Box& table) {
    HideScan scan = left.hide.scan();
    scan.defects.clear();
    scan.zones.clear();
    if (!roll) {
        const Motion move(tie.motion);
        scan.outline = certainOutline(move(scan.outline), feedDirection(table) * tie.error);
        scan.butt = move(scan.butt);
        for (StretchZone& zone : scan.stretch) {
            zone.outline = move(zone.outline);
        }
        if (scan.backbone) {
            scan.backbone = {move(scan.backbone->from), move(scan.backbone->to)};
        }
    }
    if (!bounds(scan.outline).meets(table)) {
        throw InputError(coded("section_off_table"));
    }
    Arrival section{left.hide, fedFingerprint(left.lineage.remnantOf)};
    section.workOffset = left.workOffset;
    return tiedTo(left, std::move(section), std::move(scan), tie, table);
}

bool isMadeFrom(const hal::JobRecord& job, const hal::JobRecord& cut) {
    return job.laying == cut.laying &&
           (job.fingerprint == cut.fingerprint || job.fingerprint == fedFingerprint(cut.number));
}

}  // namespace ark::app
