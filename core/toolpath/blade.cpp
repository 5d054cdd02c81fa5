#include "core/toolpath/blade.h"

#include <utility>

namespace ark {
namespace {

/// A small turn is spread over at most this much of the edge after it.
constexpr double turningLength = 1;
/// How far a swivel's chords may cut its arc.
constexpr double swivelSagitta = 0.005;

}  // namespace

double Blade::turnTo(const Segment& edge) const {
    const Point along = edge.to - edge.from;
    return std::remainder(toDegrees(std::atan2(along.y, along.x)) - heading_, 360);
}

void Blade::add(Action action, Point to) {
    moves_.push_back({action, to, knife_.kind == KnifeKind::Tangential ? heading_ : 0});
}

void Blade::stroke(const std::vector<Point>& line, Action down) {
    if (knife_.kind == KnifeKind::Tangential && line.size() > 1) {
        heading_ += turnTo({line[0], line[1]});
    }
    if (moves_.empty()) {
        // Unwinding between parts keeps the angle within a controller's single precision.
        heading_ = std::remainder(heading_, 360);
    }
    // A lifted drag knife still points the way it last cut.
    const double lead = knife_.kind == KnifeKind::Drag ? knife_.dragOffset : 0;
    add(Action::Travel, line[0] + direction(heading_) * lead);
    add(down, moves_.back().to);
    for (std::size_t i = 1; i < line.size(); ++i) {
        const Segment edge{line[i - 1], line[i]};
        if (knife_.kind == KnifeKind::Tangential) {
            tangentialEdge(edge, down);
        } else if (knife_.kind == KnifeKind::Drag) {
            draggedEdge(edge);
        } else {
            add(Action::Cut, edge.to);
        }
    }
    add(Action::Lift, moves_.back().to);
}

void Blade::tangentialEdge(const Segment& edge, Action down) {
    const double turn = turnTo(edge);
    const double span = distance(edge.from, edge.to);
    if (std::abs(turn) > knife_.cornerAngle) {
        add(Action::Lift, edge.from);
        heading_ += turn;
        add(Action::Travel, edge.from);
        add(down, edge.from);
    } else {
        heading_ += turn;
        if (std::abs(turn) > 1 && span > 2 * turningLength) {
            add(Action::Cut, edge.from + (edge.to - edge.from) * (turningLength / span));
        }
    }
    add(Action::Cut, edge.to);
}

void Blade::draggedEdge(const Segment& edge) {
    const double offset = knife_.dragOffset;
    const double turn = turnTo(edge);
    if (offset * toRadians(std::abs(turn)) > swivelSagitta) {
        const double widest = toDegrees(2 * std::acos(std::max(0.0, 1 - swivelSagitta / offset)));
        const int chords = static_cast<int>(std::ceil(std::abs(turn) / widest));
        for (int i = 1; i <= chords; ++i) {
            add(Action::Cut, edge.from + direction(heading_ + turn * i / chords) * offset);
        }
    }
    heading_ += turn;
    add(Action::Cut, edge.to + direction(heading_) * offset);
}

std::vector<Move> Blade::takePart() {
    return std::exchange(moves_, {});
}

}  // namespace ark
