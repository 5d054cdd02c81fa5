// A hide, or a sheet of any shape.
#pragma once

#include <optional>
#include <string>

#include "core/geometry/polygon.h"
#include "core/model/input_error.h"

namespace ark {

/// Leather worse than flawless. 1 is the worst that can be used; where zones overlap the lowest
/// counts.
struct QualityZone {
    int quality = 1;
    Ring outline;
};

/// The direction of least stretch over an area. A tolerance of 90 allows any angle, and -1 none.
struct StretchZone {
    double direction = 0;
    double tolerance = 90;
    Ring outline;
    /// The region this zone is, such as "butt", for parts that are restricted to regions.
    std::string name;

    bool allowsAnyAngle() const { return tolerance >= 90; }
    bool barsGrain() const { return tolerance < 0; }
};

/// A hide as the camera reports it: nothing about it is checked yet.
struct HideScan {
    std::string id;
    Ring outline;
    std::vector<Ring> defects;
    std::vector<QualityZone> zones;
    std::vector<StretchZone> stretch;
    /// From the tail to the head.
    std::optional<Segment> backbone;
    /// The corners of the butt's rectangle; empty if unknown.
    Ring butt;
    /// Whether it is a side: half a hide, cut along the backbone.
    std::optional<bool> half;
};

/// Always valid: every ring is simple and counter-clockwise, and some leather is usable.
/// Defects may still overlap the outline and each other.
class Hide {
public:
    /// Repairs the scan, never gaining leather by it. Throws InputError.
    Hide(const HideScan& scan, Messages& warnings);

    const std::string& id() const { return scan_.id; }
    const Ring& outline() const { return scan_.outline; }
    const std::vector<Ring>& defects() const { return scan_.defects; }
    const std::vector<QualityZone>& zones() const { return scan_.zones; }
    const std::vector<StretchZone>& stretch() const { return scan_.stretch; }
    /// The repaired rings; change a copy to make another hide.
    const HideScan& scan() const { return scan_; }
    const Box& bounds() const { return bounds_; }
    /// The outline less the defects.
    const Region& usable() const { return usable_; }
    double usableArea() const { return area(usable_); }

    /// The same hide with other stretch zones. Throws InputError.
    Hide withStretch(std::vector<StretchZone> zones, Messages& warnings) const;

private:
    HideScan scan_;
    Box bounds_;
    Region usable_;
};

}  // namespace ark
