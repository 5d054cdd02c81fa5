#include "core/geometry/contour.h"

#include <algorithm>

#include "core/message/error.h"

namespace ark {
namespace {

bool isFlat(const ConicArc& arc, double sagitta) {
    // No point of the arc is farther from the chord than f times the apex is.
    const Point chord = arc.to - arc.from;
    const bool over = dot(arc.apex - arc.from, chord) >= 0 && dot(arc.apex - arc.to, chord) <= 0;
    const double away = over ? std::sqrt(squaredDistance(Segment{arc.from, arc.to}, arc.apex))
                             : std::max(distance(arc.apex, arc.from), distance(arc.apex, arc.to));
    return !(arc.f * away > sagitta);
}

/// Appends the points strictly between the arc's ends.
void flattenArc(const ConicArc& arc, double sagitta, std::size_t most, Ring& out, int depth = 0) {
    if (isFlat(arc, sagitta)) {
        return;
    }
    if (out.size() >= most || depth > 64) {
        throw InputError(coded("contour_too_many_points", mostFlattenedPoints));
    }
    const auto [first, second] = arc.halves();
    flattenArc(first, sagitta, most, out, depth + 1);
    out.push_back(first.to);
    flattenArc(second, sagitta, most, out, depth + 1);
}

double reach(const Contour& contour, Point axis) {
    double most = -Box::endless;
    for (std::size_t i = 0; i < contour.size(); ++i) {
        const std::optional<ConicArc> arc = arcInto(contour, i);
        most = std::max(most, arc ? arc->reach(axis) : dot(contour[i].to, axis));
    }
    return most;
}

Point before(const Contour& contour, std::size_t vertex) {
    return contour[(vertex > 0 ? vertex : contour.size()) - 1].to;
}

}  // namespace

Contour toContour(const Ring& ring) {
    Contour contour;
    contour.reserve(ring.size());
    for (const Point p : ring) {
        contour.push_back({p, std::nullopt});
    }
    return contour;
}

bool isCurved(const Contour& contour) {
    return std::ranges::any_of(contour, [](const Vertex& v) { return v.arc && v.arc->f > 0; });
}

std::optional<ConicArc> arcInto(const Contour& contour, std::size_t vertex) {
    const Vertex& end = contour[vertex];
    if (!end.arc || end.arc->f <= 0) {
        return std::nullopt;
    }
    return ConicArc{before(contour, vertex), end.arc->apex, end.to, end.arc->f};
}

Ring flattened(const Contour& contour, double sagitta) {
    Ring ring;
    for (std::size_t i = 0; i < contour.size(); ++i) {
        ring.push_back(contour[i].to);
        if (const std::optional<ConicArc> arc = arcInto(contour, (i + 1) % contour.size())) {
            flattenArc(*arc, sagitta, contour.size() + mostFlattenedPoints, ring);
        }
    }
    return ring;
}

double contourArea(const Contour& contour) {
    double sum = 0;
    for (std::size_t i = 0; i < contour.size(); ++i) {
        sum += cross(before(contour, i) - contour[0].to, contour[i].to - contour[0].to) / 2;
        if (const std::optional<ConicArc> arc = arcInto(contour, i)) {
            sum += arc->segmentArea();
        }
    }
    return sum;
}

double contourLength(const Contour& contour) {
    double sum = 0;
    for (std::size_t i = 0; i < contour.size(); ++i) {
        const std::optional<ConicArc> arc = arcInto(contour, i);
        sum += arc ? arc->length() : distance(before(contour, i), contour[i].to);
    }
    return sum;
}

Box contourBounds(const Contour& contour) {
    return {{-reach(contour, {-1, 0}), -reach(contour, {0, -1})},
            {reach(contour, {1, 0}), reach(contour, {0, 1})}};
}

double sizeAlong(const Contour& contour, double degrees) {
    return reach(contour, direction(degrees)) + reach(contour, -direction(degrees));
}

}  // namespace ark
