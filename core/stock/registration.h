// Fits a warp to a scan by iterative closest points: rigid, then affine, then smooth.
#pragma once

#include "core/overlay/features.h"
#include "core/overlay/warp.h"

namespace ark::stock {

/// Millimetres within which two outlines are alike, though they may be of different hides.
constexpr double roughTolerance = 15;

/// How much of two outlines must agree. Most of them still do if a tip is folded or trimmed.
enum class Extent { Whole, Most };

/// Moves points of the stored outline onto the scan's. False if they do not come near it with a
/// stretch that leather can have.
bool fitAffine(Warp& warp, const Ring& outlinePoints, const Features& scan, Extent extent);

/// Takes up the waves that an affine map leaves. The defects pin down the inside of the hide.
void fitSmooth(Warp& warp, const Ring& outlinePoints, const std::vector<Point>& defectPoints,
               const Features& scan);

}  // namespace ark::stock
