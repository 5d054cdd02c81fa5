// How large an SVG's page is: stated in real units, or in pixels whose size depends on the
// exporter.
#pragma once

#include "protocol/import/options.h"
#include "protocol/import/svg/svg_shapes.h"

namespace ark::protocol::svg {

/// The frame of the root's children. Throws InputError, without a place.
Frame pageFrame(const Document& document, const ImportOptions& options, Scale& scale);
/// Whether the page's size is given in millimetres or the like.
bool statesRealSize(const Document& document);
/// Whether pageFrame() took the pixels for those of a recent Inkscape.
bool isScaledByInkscape(const Scale& scale);

}  // namespace ark::protocol::svg
