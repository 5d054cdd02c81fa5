#include "core/search/exact/panel_job.h"

#include "core/rules/angle_rule.h"
#include "core/rules/clearance.h"

namespace ark::exact {
namespace {

/// The share of its box that a part must cover; rounded corners and notches take a little.
constexpr double leastCover = 0.95;
constexpr std::size_t mostObstacles = 300;

/// The direction of the longest edge, from 0 up to 180 degrees, without rounding noise.
double longestEdgeAngle(const Ring& ring) {
    Point longest;
    forEachEdge(ring, [&](const Segment& edge) {
        longest = length(edge.to - edge.from) > length(longest) ? edge.to - edge.from : longest;
    });
    const double angle = toDegrees(std::atan2(longest.y, longest.x));
    const double whole = std::round(angle);
    const bool isWhole = toRadians(std::abs(angle - whole)) * length(longest) < tolerance / 4;
    return std::fmod(normalAngle(isWhole ? whole : angle), 180);
}

/// The box within an outline whose every vertex lies near a side of its bounds.
Box innerBox(const Ring& outline) {
    const Box outer = bounds(outline);
    constexpr double near = 10 * straightness;
    Box inner = outer;
    for (const Point p : outline) {
        inner.low.x = p.x < outer.low.x + near ? std::max(inner.low.x, p.x) : inner.low.x;
        inner.low.y = p.y < outer.low.y + near ? std::max(inner.low.y, p.y) : inner.low.y;
        inner.high.x = p.x > outer.high.x - near ? std::min(inner.high.x, p.x) : inner.high.x;
        inner.high.y = p.y > outer.high.y - near ? std::min(inner.high.y, p.y) : inner.high.y;
    }
    return inner;
}

/// Finds the sheet's axis and box; false if it is no rectangle.
bool measureSheet(const Job& job, const Clearance& clearance, PanelJob& panels) {
    const Ring corners = simplified(job.hide.outline(), straightness);
    if (corners.size() != 4) {
        return false;
    }
    panels.angle = longestEdgeAngle(corners);
    const Motion toSheet({{}, -panels.angle});
    const Ring outline = toSheet(job.hide.outline());
    Box box = innerBox(outline);
    bool crossed = box.empty() || !contains(outline, box.centre());
    const Ring within = toRing(box.grown(-tolerance / 8));
    forEachEdge(outline, [&](const Segment& edge) {
        forEachEdge(within, [&](const Segment& side) { crossed = crossed || crosses(edge, side); });
    });
    if (crossed || box.width() * box.height() < 0.99 * signedArea(outline)) {
        return false;
    }
    box = box.grown(-clearance.margin);
    if (job.reach && !job.reach->contains(job.hide.bounds())) {
        if (std::fmod(panels.angle, 90) != 0) {
            return false;
        }
        box = box.clippedTo(bounds(toSheet(toRing(*job.reach))));
    }
    panels.sheet = box.grown(clearance.gap / 2);
    return !box.empty();
}

/// The part's angles that come nearest to laying it along the sheet and across it, and that suit
/// every stretch zone.
std::vector<double> anglesAlong(const Job& job, const Want& want, double sheetAngle) {
    const Part& part = job.list.parts()[want.part];
    const Ring hull = convexHull(Motion({{}, 0, want.mirrored})(part.shape().outline));
    const double along = sheetAngle - longestEdgeAngle(simplified(hull, straightness));
    std::vector<double> angles;
    for (const double wished : {along, along + 90}) {
        const auto miss = [&](double angle) {
            return std::abs(std::remainder(angle - wished, 180));
        };
        const double angle = part.turnsFreely() ? std::fmod(normalAngle(wished), 180)
                                                : std::ranges::min(part.spec().rotations, {}, miss);
        if (std::ranges::all_of(job.hide.stretch(), [&](const StretchZone& zone) {
                return std::abs(grainError(part, want.mirrored, angle, zone)) <=
                       grainTolerance(part, zone) + 1e-7;
            })) {
            angles.push_back(angle);
        }
    }
    return angles;
}

/// False if the want is no panel.
bool addWant(const Job& job, const Want& want, double gap, PanelJob& panels) {
    const Part& part = job.list.parts()[want.part];
    if (!part.spec().regions.empty()) {
        return false;
    }
    bool isPanel = false;
    std::optional<Point> added;
    for (const double angle : anglesAlong(job, want, panels.angle)) {
        const Box box =
            bounds(Motion({{}, angle - panels.angle, want.mirrored})(part.shape().outline));
        if (part.area() < leastCover * box.width() * box.height()) {
            continue;
        }
        isPanel = true;
        const Point size = box.high - box.low + Point{gap, gap};
        if (size.x <= panels.sheet.width() + tolerance &&
            size.y <= panels.sheet.height() + tolerance &&
            (!added || distance(*added, size) > 1e-9)) {
            panels.shapes.push_back({panels.wants.size(), size, angle, box.grown(gap / 2).low});
            added = size;
        }
    }
    if (added) {
        panels.wants.push_back(want);
        panels.areas.push_back(added->x * added->y);
    }
    return isPanel;
}

void addObstacles(const Job& job, const std::vector<Placement>& pinned, const Clearance& clearance,
                  PanelJob& panels) {
    const Motion toSheet({{}, -panels.angle});
    // A box may turn inside out where the gap is the wider clearance; it still parts the sheet
    // in the right places.
    const auto add = [&](const Ring& ring, double apart) {
        panels.obstacles.push_back(bounds(toSheet(ring)).grown(apart - clearance.gap / 2));
    };
    for (const Ring& defect : job.hide.defects()) {
        add(defect, clearance.defectMargin);
    }
    int strictest = 0;
    for (const Want& want : panels.wants) {
        for (const QualityNeed& need : job.list.parts()[want.part].needs()) {
            strictest = std::max(strictest, need.minQuality);
        }
    }
    for (const QualityZone& zone : job.hide.zones()) {
        if (zone.quality < strictest) {
            add(zone.outline, 0);
        }
    }
    for (const Placement& placement : pinned) {
        add(placedShape(job.list, placement).outline, clearance.gap);
    }
}

}  // namespace

std::vector<int> PanelJob::counts() const {
    std::vector<int> all(wants.size());
    std::ranges::transform(wants, all.begin(), &Want::count);
    return all;
}

std::vector<double> PanelJob::values() const {
    std::vector<double> all(wants.size());
    std::ranges::transform(wants, all.begin(), &Want::value);
    return all;
}

double PanelJob::areaOf(const Panels& panels) const {
    double sum = 0;
    for (const Panel& panel : panels) {
        sum += areas[shapes[panel.shape].want];
    }
    return sum;
}

double PanelJob::areaOf(const std::vector<int>& copies) const {
    double sum = 0;
    for (std::size_t i = 0; i < copies.size(); ++i) {
        sum += areas[i] * copies[i];
    }
    return sum;
}

std::vector<Placement> PanelJob::placementsOf(const Panels& panels) const {
    const Motion toHide({{}, angle});
    std::vector<Placement> placements;
    for (const Panel& panel : panels) {
        const PanelShape& shape = shapes[panel.shape];
        const Want& want = wants[shape.want];
        placements.push_back(
            {want.part, {toHide(panel.box.low - shape.low), shape.angle, want.mirrored}});
    }
    return placements;
}

std::optional<PanelJob> asPanelJob(const Job& job, const std::vector<Want>& wants,
                                   const std::vector<Placement>& pinned) {
    const Clearance clearance(job.list);
    PanelJob panels;
    if (job.hide.defects().size() + job.hide.zones().size() + pinned.size() > mostObstacles ||
        !measureSheet(job, clearance, panels)) {
        return std::nullopt;
    }
    for (const Want& want : wants) {
        if (!addWant(job, want, clearance.gap, panels)) {
            return std::nullopt;
        }
    }
    addObstacles(job, pinned, clearance, panels);
    return panels;
}

}  // namespace ark::exact
