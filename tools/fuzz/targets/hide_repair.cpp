// Hide repair, judged by winding numbers of the rings as they were scanned.
// The input has a ring on each line: the outline, then defects, or poor zones after a "!".
// A point is two bytes. Their low five bits choose a node of a 10 mm grid, which makes shared
// points and edges common; the rest choose a small step off it.
#include <array>

#include "core/model/hide.h"
#include "tools/fuzz/fuzz.h"

namespace ark::fuzz {
namespace {

constexpr double rounding = 0.005;  // mm by which set operations may move an edge

double coordinate(char byte) {
    constexpr std::array<double, 8> steps{1e-8, 1e-7, 0, 0, 2e-7, 1e-4, 0.03, 3.3};
    const auto bits = static_cast<unsigned char>(byte);
    return 10 * (bits & 31) + steps.at(bits >> 5);
}

HideScan readScan(std::string_view bytes) {
    HideScan scan;
    for (bool first = true; !bytes.empty(); first = false) {
        std::string_view line = bytes.substr(0, bytes.find('\n'));
        bytes.remove_prefix(std::min(line.size() + 1, bytes.size()));
        const bool zone = !first && line.starts_with('!');
        Ring& ring = first  ? scan.outline
                     : zone ? scan.zones.emplace_back().outline
                            : scan.defects.emplace_back();
        for (line.remove_prefix(zone ? 1 : 0); line.size() >= 2; line.remove_prefix(2)) {
            ring.push_back({coordinate(line[0]), coordinate(line[1])});
        }
    }
    return scan;
}

int winding(const Ring& ring, Point p) {
    int turns = 0;
    forEachEdge(ring, [&](const Segment& edge) {
        const double side = cross(edge.to - edge.from, p - edge.from);
        turns += edge.from.y <= p.y && p.y < edge.to.y && side > 0 ? 1 : 0;
        turns -= edge.to.y <= p.y && p.y < edge.from.y && side < 0 ? 1 : 0;
    });
    return turns;
}

/// Whether each passes through the other by more than rounding could explain.
bool crossesClearly(const Segment& a, const Segment& b) {
    return a.bounds().meets(b.bounds()) && crosses(a, b) &&
           std::min({squaredDistance(a, b.from), squaredDistance(a, b.to),
                     squaredDistance(b, a.from), squaredDistance(b, a.to)}) > 1e-12;
}

void checkRing(const Ring& ring) {
    require(ring.size() >= 3 && signedArea(ring) > 0, "a ring runs counter-clockwise");
    Ring sorted = ring;
    std::ranges::sort(sorted);
    require(std::ranges::adjacent_find(sorted) == sorted.end(), "a ring repeats no point");
    forEachEdge(ring, [&](const Segment& a) {
        forEachEdge(ring, [&](const Segment& b) {
            require(!crossesClearly(a, b), "a ring does not cross itself");
        });
    });
}

/// On both sides of every scanned edge, and inside every piece of leather.
std::vector<Point> probes(const HideScan& scan, const Hide& hide) {
    std::vector<Point> points;
    const auto beside = [&](const Segment& edge) {
        const Point out = leftOf(edge.to - edge.from) / std::max(distance(edge.from, edge.to), 1.0);
        for (const double share : {0.13, 0.52, 0.91}) {
            const Point p = edge.from + (edge.to - edge.from) * share;
            points.insert(points.end(), {p + out * 0.05, p - out * 0.05});
        }
    };
    forEachEdge(scan.outline, beside);
    for (const Ring& defect : scan.defects) {
        forEachEdge(defect, beside);
    }
    for (const QualityZone& zone : scan.zones) {
        forEachEdge(zone.outline, beside);
    }
    for (const Polygon& piece : hide.usable()) {
        points.push_back(interiorPoint(piece));
    }
    return points;
}

void checkLeatherAt(Point p, const HideScan& scan, const Hide& hide) {
    const auto holds = [&](const Ring& ring) { return winding(ring, p) != 0; };
    const auto marks = [&](const Ring& ring) {
        return holds(ring) && distanceToEdge(ring, p) > rounding;
    };
    // Nesters read the usable region, and the verifier the rings; both must be right.
    if (std::ranges::any_of(hide.usable(), [&](const Polygon& u) { return contains(u, p); }) ||
        (holds(hide.outline()) && std::ranges::none_of(hide.defects(), holds))) {
        require(
            std::abs(winding(scan.outline, p)) == 1 || distanceToEdge(scan.outline, p) <= rounding,
            "leather lies inside the scanned outline");
        require(std::ranges::none_of(scan.defects, marks), "no defect becomes leather");
    }
    require(std::ranges::none_of(scan.zones, marks, &QualityZone::outline) ||
                std::ranges::any_of(hide.zones(), holds, &QualityZone::outline),
            "no poor leather becomes flawless");
}

}  // namespace

void feed(std::string_view bytes) {
    const HideScan scan = readScan(bytes);
    Messages warnings;
    const Hide hide(scan, warnings);
    checkRing(hide.outline());
    std::ranges::for_each(hide.defects(), checkRing);
    std::ranges::for_each(hide.zones(), checkRing, &QualityZone::outline);
    for (const Point p : probes(scan, hide)) {
        checkLeatherAt(p, scan, hide);
    }
}

}  // namespace ark::fuzz
