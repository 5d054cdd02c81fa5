// Digitised outlines as lines and conic arcs.
#pragma once

#include "core/model/part.h"

namespace ark {

struct FitOptions {
    /// Millimetres that the fitted and the digitised outline may lie apart.
    double tolerance = 0.5;
    /// A vertex that turns by this many degrees or more stays a vertex.
    double cornerAngle = 30;
};

/// A line counts one point and an arc two: its end and its apex.
std::size_t pointCount(const Contour& contour);
/// The farthest that either strays from the other.
double deviation(const Contour& contour, const Ring& ring);

/// The chain of lines and arcs between the simple ring's own vertices with the fewest points found.
Contour fitContour(const Ring& ring, const FitOptions& options);

/// Summed over a part's outline and holes.
struct FittedPart {
    PartSpec spec;
    std::size_t givenPoints = 0;
    /// Of a polyline simplified to the same tolerance (Douglas-Peucker).
    std::size_t polylinePoints = 0;
    std::size_t fittedPoints = 0;
    std::size_t arcs = 0;
    double deviation = 0;
};

/// A contour that would not get shorter stays as it is, and so does a part that would be spoilt.
/// Throws InputError for options out of range.
FittedPart fitPart(const Part& part, const FitOptions& options, Messages& warnings);

}  // namespace ark
