// How a long hide has moved between two scans, of which each may show only a part of it.
#pragma once

#include <optional>

#include "core/geometry/pose.h"

namespace ark {

struct SectionMatch {
    /// From the earlier scan to the later one.
    Pose motion;
    /// Millimetres by which a point of the earlier scan may lie off that.
    double error = 0;
};

/// It goes by the edges that both outlines show, and allows for a turn of a few degrees. Where an
/// outline runs straight along the end of the table or beyond it, it is taken to be the edge of the
/// picture. None unless one motion alone explains both, which straight edges never do.
std::optional<SectionMatch> matchSections(const Ring& earlier, const Ring& later, const Box& table);

}  // namespace ark
