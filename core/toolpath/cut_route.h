// The way of the head over a layout, from which the moves of any one part are made when needed.
#pragma once

#include <functional>
#include <map>

#include "core/toolpath/toolpath.h"

namespace ark {

/// It holds each part's lines once, however many copies are placed.
class CutRoute {
public:
    /// Plans as planToolpath() says, and shows `onPart` each part's moves in turn.
    CutRoute(const CutList& list, std::vector<Placement> placements, Knife knife,
             const std::function<void(PartPath)>& onPart);

    /// For each step, the index of its placement.
    const std::vector<std::size_t>& sequence() const { return sequence_; }
    PartPath path(std::size_t step) const;
    /// Where the blade points after the last part.
    double lastHeading() const { return starts_.back().heading; }

private:
    struct Stroke {
        std::vector<Point> line;
        Action down = Action::Plunge;
        /// It may be made from either end.
        bool reversible = true;
    };
    /// What one tool makes in one go. Each copy begins at the stroke nearest to the head, and goes
    /// round the list.
    struct Round {
        ToolIndex tool;
        std::vector<Stroke> strokes;
    };
    /// One hand of a part, neither turned nor shifted.
    struct Lines {
        std::vector<Round> inner;
        Ring outline;
        /// A label that differs from copy to copy, and so is not in `inner`.
        std::optional<LabelPlace> numbered = std::nullopt;
    };
    struct Head {
        Point at;
        double heading = 0;
    };

    static Round nearestFirst(ToolIndex tool, std::vector<Stroke> strokes, Point from);
    Lines linesOf(const Part& part, bool mirrored) const;
    const Lines& linesAt(std::size_t placement) const;
    /// Without strokes unless the label is numbered.
    Round numberedLabelAt(std::size_t placement) const;
    Ring outlineAt(std::size_t placement) const;
    void cutPartsInHolesFirst(const CutList& list);
    /// Leaves the head where the step ends.
    PartPath makePath(std::size_t step, Head& head) const;

    std::vector<Placement> placements_;
    Knife knife_;
    std::map<std::pair<std::size_t, bool>, Lines> lines_;
    std::vector<std::size_t> sequence_;
    /// By placement, about where its outline is entered.
    std::vector<Point> entries_;
    /// Before each step, and after the last.
    std::vector<Head> starts_;
};

}  // namespace ark
