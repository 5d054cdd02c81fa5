// The map from the camera's picture to the table: its lens is undone, and then its tilt.
#pragma once

#include "core/calibration/lens.h"
#include "core/calibration/machine_frame.h"
#include "core/calibration/plane_map.h"
#include "core/model/hide.h"

namespace ark {

/// What a technician gives.
struct CalibrationMarks {
    static constexpr double usualTolerance = 1;

    std::vector<PointPair> pairs;
    double tolerance = usualTolerance;
    /// Its width and height.
    std::optional<Point> picture = std::nullopt;
    /// YYYY-MM-DD, or empty.
    std::string date = {};
    std::optional<MachineFrame> frame = std::nullopt;

    /// Millimetres by which a map may be out where it counts as proven.
    double errorLimit() const { return 2 * tolerance; }
    /// Throws InputError for a count, a coordinate or a tolerance that is out of range.
    void checkNumbers(std::size_t fewestPairs = 4) const;
};

/// How a map was judged.
struct CalibrationProof {
    /// The mean of the millimetres by which each mark is missed by a fit without it.
    double heldOut = 0;
    /// On the table. Beyond it, the marks prove nothing.
    Ring proven;
};

/// Always valid: it keeps the marked area in one piece and fits every mark.
class Calibration {
public:
    /// Least squares over four or more pairs. Throws InputError if they do not fix a map, or if one
    /// is missed by more than the tolerance. With a lens, which takes so many marks that chance
    /// puts a few beyond that, the bound is the error limit.
    explicit Calibration(CalibrationMarks marks, const std::optional<Lens>& lens = std::nullopt,
                         std::optional<CalibrationProof> proof = std::nullopt);

    const CalibrationMarks& marks() const { return marks_; }
    const std::vector<PointPair>& pairs() const { return marks_.pairs; }
    const std::optional<Lens>& lens() const { return lens_; }
    /// Absent if an earlier release has stored it.
    const std::optional<CalibrationProof>& proof() const { return proof_; }
    /// Millimetres by which each pair is missed.
    std::vector<double> residuals() const;
    /// Whether the picture is a mirror image of the table, as it is when its y points down.
    bool mirrors() const;

    /// Throws InputError unless a picture of this size, or of one not stated, can be the one that
    /// the marks were found in.
    void expectPicture(const std::optional<Point>& size) const;
    /// A point of this ring on the table where the marks prove nothing, in words; empty if none is.
    Message doubtOf(const Ring& outline) const;
    /// How much of this box they prove nothing on, and where; empty if they prove all of it.
    Message doubtOf(const Box& reach) const;

    /// Nothing for a point on or beyond the horizon.
    std::optional<Point> mapped(Point camera) const;
    /// Throws InputError for such a point.
    Point operator()(Point camera) const;
    HideScan operator()(HideScan scan) const;

private:
    bool proves(Point place) const { return !proof_ || contains(proof_->proven, place); }
    /// `leatherInside` is true of an outline, and false of a defect.
    Ring mappedRing(const Ring& ring, bool leatherInside, std::size_t& spareVertices) const;

    CalibrationMarks marks_;
    std::optional<Lens> lens_;
    std::optional<CalibrationProof> proof_;
    PlaneMap map_;
};

}  // namespace ark
