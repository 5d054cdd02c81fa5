// SVG's basic shapes and viewports. Readers throw InputError, without a place.
#pragma once

#include "core/pattern/affine.h"
#include "protocol/import/svg/svg_document.h"

namespace ark::protocol::svg {

/// The user space of an element.
struct Frame {
    /// To millimetres with y up.
    Affine place;
    /// What 100 % is.
    Point size;
    double dpi = 96;
    /// Lengths that CSS gives in place of the attributes.
    const Declared* declared = nullptr;

    double x(Node node, const char* name, double otherwise = 0) const;
    double y(Node node, const char* name, double otherwise = 0) const;
};

std::optional<Box> viewBoxOf(Node node);
/// The frame inside an svg or symbol element that is shown at this size.
Frame viewport(Node node, Frame outer, Point size);
/// Nothing if the element is no shape.
std::optional<std::vector<Path>> pathsOf(Node node, Frame frame, const Declared& geometry,
                                         Budget& budget);

}  // namespace ark::protocol::svg
