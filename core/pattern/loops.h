// The closed lines of a drawing, and how they lie in one another.
#pragma once

#include "core/pattern/drawing.h"
#include "core/pattern/marks.h"

namespace ark {

struct Loop {
    Stroke stroke;
    /// Counter-clockwise, and simple unless there is a fault.
    Ring ring;
    Box box;
    double area = 0;
    /// Why it cannot be cut: it crosses itself, or is open.
    Message fault;
    /// The widest, where that is the fault.
    std::optional<Segment> gap = std::nullopt;
};

/// Millimetres between two closed lines that still count as the same.
constexpr double widestHair = 0.25;

enum class Relation { Apart, Inside, Crossing, Same };

/// Pays beforehand for making the ring simple, so that a scribble is refused at once.
void chargeForRepair(const Ring& ring, Budget& budget);
Loop makeLoop(Stroke closed, Budget& budget);
/// How the smaller loop lies to the larger. One that shares an edge from inside is crossing.
Relation relation(const Loop& small, const Loop& large, Budget& budget);
double sharedArea(const Loop& a, const Loop& b, Budget& budget);

/// Chains the strokes, and says which gaps were closed and which lines were dropped.
std::vector<Stroke> closeLoops(std::vector<Stroke> strokes, double widestGap,
                               std::vector<Stroke>& open, Intake& intake);

/// The outlines that these open lines would make but for a few wide gaps, each with its fault.
std::vector<Loop> brokenOutlines(const std::vector<Stroke>& open, Budget& budget);
/// The same for holes. Their gaps must be narrower, since many lines on a part are meant to be
/// open.
std::vector<Loop> brokenHoles(const std::vector<Stroke>& open, Budget& budget);
/// The loop's fault as an error, which says how a gap is closed.
Message faultWithAdvice(const Loop& loop);

}  // namespace ark
