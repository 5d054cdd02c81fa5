#include "core/overlay/features.h"

#include "core/geometry/boolean.h"
#include "core/model/likeness.h"

namespace ark::stock {
namespace {

constexpr std::size_t mostOutlinePoints = 4096;
constexpr std::size_t mostBlemishPoints = 512;

Ring thinned(const Ring& ring, std::size_t most) {
    return ring.size() > most ? evenlySpaced(ring, most) : ring;
}

}  // namespace

Ring evenlySpaced(const Ring& ring, std::size_t count) {
    const double spacing = perimeter(ring) / static_cast<double>(count);
    Ring points;
    double next = spacing / 2;
    forEachEdge(ring, [&](const Segment& edge) {
        const double size = distance(edge.from, edge.to);
        while (next < size && points.size() < count) {
            points.push_back(edge.from + (edge.to - edge.from) * (next / size));
            next += spacing;
        }
        next -= size;
    });
    points.resize(count, ring.front());
    return points;
}

RingSet::RingSet(std::vector<Ring> rings) {
    if (rings.empty()) {
        return;
    }
    edges_.emplace(toPolygons(rings));
    std::vector<std::pair<double, std::size_t>> bySize;
    for (std::size_t i = 0; i < rings.size(); ++i) {
        bySize.emplace_back(-std::abs(signedArea(rings[i])), i);
    }
    std::ranges::sort(bySize);
    for (const auto& [size, i] : bySize) {
        boxes_.push_back(bounds(rings[i]));
        rings_.push_back(std::move(rings[i]));
    }
}

bool RingSet::covers(Point p) const {
    for (std::size_t i = 0; i < rings_.size(); ++i) {
        if (boxes_[i].contains(p) && contains(rings_[i], p)) {
            return true;
        }
    }
    return false;
}

std::optional<Foot> RingSet::nearest(Point p, double reach) const {
    double least = reach * reach;
    const Segment* closest = nullptr;
    if (edges_) {
        edges_->forEachNear(Box{p, p}.grown(reach), [&](const Segment& edge) {
            if (const double squared = squaredDistance(edge, p);
                squared < least && edge.from != edge.to) {
                least = squared;
                closest = &edge;
            }
        });
    }
    if (closest == nullptr) {
        return std::nullopt;
    }
    const Point at = nearestPoint(*closest, p);
    const Point across = least > 1e-6 ? at - p : leftOf(closest->to - closest->from);
    return Foot{at, across / length(across), std::sqrt(least)};
}

Features featuresOf(const Hide& hide) {
    RingSet outline({thinned(hide.outline(), mostOutlinePoints)});
    const auto isOnEdge = [&](Point p) {
        return outline.nearest(p, 2 * rescanTolerance).has_value();
    };
    std::vector<Ring> defects;
    for (const Ring& defect : hide.defects()) {
        // Where noise makes the outline cross itself, repair leaves a speck on this scan alone.
        if (!std::ranges::all_of(evenlySpaced(defect, 8), isOnEdge)) {
            defects.push_back(thinned(defect, mostBlemishPoints));
        }
    }
    std::vector<Ring> zones;
    for (const QualityZone& zone : hide.zones()) {
        zones.push_back(thinned(zone.outline, mostBlemishPoints));
    }
    return {std::move(outline), RingSet(std::move(defects)), RingSet(std::move(zones))};
}

}  // namespace ark::stock
