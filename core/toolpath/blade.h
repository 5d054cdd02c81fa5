// Turns the line that the tip must follow into moves of the knife's axis.
#pragma once

#include "core/toolpath/toolpath.h"

namespace ark {

class Blade {
public:
    /// `heading` is where the blade points at first.
    explicit Blade(const Knife& knife, double heading = 0) : knife_(knife), heading_(heading) {}

    /// Goes to the line's start, lowers the knife by `down`, follows it and lifts. One point is
    /// a prick.
    void stroke(const std::vector<Point>& line, Action down);
    /// The moves since the last call.
    std::vector<Move> takePart();
    double heading() const { return heading_; }

private:
    void tangentialEdge(const Segment& edge, Action down);
    void draggedEdge(const Segment& edge);
    void add(Action action, Point to);
    /// The smallest turn that brings the blade along the edge.
    double turnTo(const Segment& edge) const;

    Knife knife_;
    double heading_ = 0;
    std::vector<Move> moves_;
};

}  // namespace ark
