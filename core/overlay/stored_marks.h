// Carries what is known of a hide in stock onto a new scan of it.
#pragma once

#include "core/model/hide.h"
#include "core/overlay/warp.h"

namespace ark {

/// One way in which a stored hide can lie under a scan.
struct Overlay {
    stock::Warp warp;
    /// Millimetres within which nearly all of the two outlines then lie of each other.
    double error = 0;
};

/// Those with the same side up come first, and of those the best. None if the scan shows another
/// hide.
using Overlays = std::vector<Overlay>;

/// The scan with what it lacks taken from the stored hide and moved onto it: quality zones if it
/// has none, stretch zones, backbone and butt. The quality zones are grown by the alignment's
/// error, and are laid every way round in which a symmetric hide could lie.
///
/// Throws InputError if the two cannot be aligned, if the hide lies the other side up, or if its
/// stretch zones, backbone or butt depend on a way round that cannot be told.
Hide withStoredMarks(const Hide& scan, const Hide& stored, const Overlays& ways);

/// The scan with every defect and old cut of the stored hide that it does not show, grown and laid
/// every way round like the zones. Throws InputError if the two cannot be aligned, or if that
/// leaves no valid hide.
Hide withStoredDefects(const Hide& scan, const Hide& stored, const Overlays& ways);

}  // namespace ark
