// One template of an order.
#pragma once

#include <limits>
#include <memory>
#include <optional>
#include <string>

#include "core/geometry/contour.h"
#include "core/geometry/pose.h"
#include "core/model/input_error.h"
#include "core/model/part_label.h"

namespace ark {

/// The quality of unmarked leather, above that of every zone.
constexpr int flawless = std::numeric_limits<int>::max();

/// Arcs are flattened to within this many millimetres for nesting and cutting.
constexpr double flatteningSagitta = 0.02;

/// The diameters that a punch or a punch mark may have.
constexpr double leastPunchDiameter = 0.1;
constexpr double greatestPunchDiameter = 100;

/// A number of copies: as drawn, and mirrored for the other foot.
struct Copies {
    int drawn = 0;
    int mirrored = 0;

    int total() const { return drawn + mirrored; }
    int& of(bool isMirrored) { return isMirrored ? mirrored : drawn; }
    int of(bool isMirrored) const { return isMirrored ? mirrored : drawn; }

    friend bool operator==(const Copies&, const Copies&) = default;
};

/// An area of a part with its own lowest quality, in place of the part's.
struct PartZone {
    int minQuality = flawless;
    Contour outline;
};

enum class MarkKind {
    Notch,  ///< a short cut in from the outline
    Drill,  ///< one point, pricked
    Slit,   ///< an open line cut through the part
    Line,   ///< drawn or creased, never cut through
    Punch,  ///< a round hole at one point, made by a punch of that diameter
};

/// Something made on a part before it is cut out: an open path, or one point.
struct Mark {
    MarkKind kind = MarkKind::Line;
    std::vector<Point> path;
    /// Of a punch mark.
    double diameter = 0;
};

/// Whether all of a punch mark's circle lies within the ring.
bool punchLiesWithin(const Mark& punch, const Ring& outline);

/// A part as a file gives it: nothing about it is checked yet.
struct PartSpec {
    std::string id;
    Contour outline;
    std::vector<Contour> holes;
    std::vector<Mark> marks;
    Copies quantity{1, 0};
    /// The allowed angles; empty means any.
    std::vector<double> rotations{0};
    std::optional<double> grain;
    std::optional<Point> pole;
    int minQuality = flawless;
    std::vector<PartZone> zones;
    /// Names of the stretch zones that the pole may lie in; empty means anywhere.
    std::vector<std::string> regions;
    /// Higher goes first when not everything fits.
    int priority = 0;
    /// All of the part must lie in its regions, and not just its pole.
    bool wholeInRegions = false;
    std::optional<PartLabel> label = std::nullopt;
    /// Each copy has one of the other hand on its hide, with their poles at most this far apart.
    std::optional<double> mateWithin = std::nullopt;
    /// Degrees, in place of the tolerance of each stretch zone that does not leave the angle free.
    std::optional<double> grainTolerance = std::nullopt;
};

/// An area of a part, and the lowest quality allowed under it.
struct QualityNeed {
    int minQuality = flawless;
    Polygon area;
};

/// Always valid, and cheap to copy. All coordinates are the order's own.
class Part {
public:
    /// Throws InputError.
    Part(PartSpec spec, Messages& warnings);

    const std::string& id() const { return data_->spec.id; }
    /// As given, arcs included.
    const PartSpec& spec() const { return data_->spec; }
    /// Flattened and repaired: what is nested and cut.
    const Polygon& shape() const { return data_->shape; }
    /// How far the true curve may lie outside `shape`; 0 without arcs.
    double sagitta() const { return data_->sagitta; }
    /// Holes taken off.
    double area() const { return data_->area; }
    Point pole() const { return data_->pole; }
    bool turnsFreely() const { return data_->spec.rotations.empty(); }
    /// Areas that cover the part; where they overlap, each must be met.
    const std::vector<QualityNeed>& needs() const { return data_->needs; }
    /// Absent without a label.
    const std::optional<LabelPlace>& labelPlace() const { return data_->labelPlace; }

private:
    struct Data {
        PartSpec spec;
        Polygon shape;
        double sagitta = 0;
        double area = 0;
        Point pole;
        std::vector<QualityNeed> needs;
        std::optional<LabelPlace> labelPlace;
    };
    std::shared_ptr<const Data> data_;
};

}  // namespace ark
