// The punches and the pen that the head carries beside its knife.
#pragma once

#include <cstdint>

#include "core/model/cut_list.h"

namespace ark {

enum class ToolKind { Punch, Pen };

struct Tool {
    ToolKind kind = ToolKind::Punch;
    std::string name;
    /// From the knife's axis to this tool's tip.
    Point offset;
    /// Of a punch.
    double diameter = 0;
    /// A punch also makes the round holes of its diameter, which the knife would cut otherwise.
    bool makesHoles = false;
    /// A pen draws a part's lines as well as its label.
    bool drawsLines = true;
};

/// An index into the head's tools; absent for the knife.
using ToolIndex = std::optional<std::uint8_t>;

/// A punch mark takes a punch whose diameter differs from its own by no more than this.
constexpr double punchTolerance = 0.02;

ToolIndex findPen(const std::vector<Tool>& tools);
/// Throws InputError, naming the part and the diameter, if there is no such punch.
std::uint8_t punchForMark(const std::vector<Tool>& tools, const Part& part, const Mark& mark);
/// The punch that makes this hole at its centroid, if one does.
ToolIndex punchForHole(const std::vector<Tool>& tools, const Ring& hole);
/// Throws as punchForMark() does for any part that is still wanted, so that an order can be
/// refused before a hide is nested.
void checkPunches(const std::vector<Tool>& tools, const CutList& list);

}  // namespace ark
