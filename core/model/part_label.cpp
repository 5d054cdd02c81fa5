#include "core/model/part_label.h"

#include "core/geometry/edge_tree.h"
#include "core/model/checks.h"
#include "core/model/stroke_font.h"

namespace ark {
namespace {

/// Kept free around a label whose place is chosen here.
constexpr double labelClearance = 1;

constexpr std::string_view pairField = "{pair}";

std::string withField(std::string text, std::string_view field, const std::string& value) {
    for (std::size_t at = text.find(field); at != std::string::npos;
         at = text.find(field, at + value.size())) {
        text.replace(at, field.size(), value);
    }
    return text;
}

/// Along the long side of the narrowest box around the ring, and never upside down.
double lengthwiseAngle(const Ring& outline) {
    const Ring hull = convexHull(outline);
    double least = Box::endless;
    double angle = 0;
    forEachEdge(hull, [&](const Segment& edge) {
        const Point along = (edge.to - edge.from) / distance(edge.from, edge.to);
        double width = 0;
        for (const Point p : hull) {
            width = std::max(width, std::abs(cross(along, p - edge.from)));
        }
        if (width < least) {
            least = width;
            angle = toDegrees(std::atan2(along.y, along.x));
        }
    });
    return 90 - std::fmod(normalAngle(90 - angle), 180);
}

/// The points of a grid at this angle that lie on the part, those far from its outline first.
std::vector<Point> labelCentres(const EdgeTree& shape, const Ring& outline, double angle) {
    constexpr int steps = 24;
    // Of points that are equally far from the outline, the middle one is taken.
    constexpr double pullToMiddle = 0.01;
    const Box box = bounds(Motion({{}, -angle})(outline));
    const Motion turn({{}, angle});
    std::vector<std::pair<double, Point>> ranked;
    for (int i = 1; i < steps; ++i) {
        for (int k = 1; k < steps; ++k) {
            const Point p = turn(box.low + Point{box.width() * i, box.height() * k} / steps);
            if (shape.contains(p)) {
                ranked.emplace_back(
                    pullToMiddle * distance(p, turn(box.centre())) - distanceToEdge(outline, p), p);
            }
        }
    }
    std::ranges::sort(ranked);
    std::vector<Point> centres;
    centres.reserve(ranked.size());
    for (const auto& [rank, centre] : ranked) {
        centres.push_back(centre);
    }
    return centres;
}

bool touchesAnyEdge(const EdgeTree& edges, const Ring& frame) {
    bool touches = false;
    edges.forEachNear(bounds(frame), [&](const Segment& edge) {
        touches = touches || contains(frame, edge.from);
        forEachEdge(frame, [&](const Segment& side) {
            touches = touches || squaredDistance(side, edge) < 1e-12;
        });
    });
    return touches;
}

/// Throws InputError. Returns the text's extent at a height of 1.
Box checkLabel(const PartLabel& label, const std::string& text) {
    checkName(label.text, "label.text");
    checkPoint(label.at.value_or(Point{}), "label.at");
    checkRange(label.height.value_or(1), 1, 200, "label.height");
    checkRange(label.angle.value_or(0), -3600, 3600, "label.angle");
    Box extent;
    for (const std::vector<Point>& line : textLines(text)) {
        extent.add(bounds(line));
    }
    if (extent.empty()) {
        throw InputError(coded("label_empty"));
    }
    return extent;
}

}  // namespace

LabelPlace placeLabel(const PartLabel& label, const std::string& partId, const Polygon& shape,
                      const std::vector<Segment>& marks, int largestPair) {
    const std::string text = withField(label.text, "{id}", partId);
    // No digit is wider than an 8.
    const std::string widestPair(
        label.text.find(pairField) == std::string::npos ? 0 : std::to_string(largestPair).size(),
        '8');
    const Box extent =
        checkLabel(label, widestPair.empty() ? text : withField(text, pairField, widestPair));
    const EdgeTree part(shape);
    Region obstacles{shape};
    for (std::size_t i = 0; i < marks.size() && !label.at; ++i) {
        obstacles.push_back({{marks[i].from, marks[i].to}, {}});
    }
    const EdgeTree edges(obstacles);
    const Ring rough = simplified(shape.outline, perimeter(shape.outline) / 2000);
    const Ring& outline = rough.size() < 3 ? shape.outline : rough;

    const auto heights = label.height ? std::vector{*label.height} : std::vector{5.0, 4.0, 3.0};
    const auto angles =
        label.angle ? std::vector{*label.angle} : std::vector{0.0, lengthwiseAngle(outline)};
    for (const double height : heights) {
        // It is symmetric, so the text stays within it when it is reversed for a mirrored copy.
        const Ring frame = toRing(
            Box{extent.low * height, extent.high * height}.grown(label.at ? 0 : labelClearance));
        for (const double angle : angles) {
            for (const Point at :
                 label.at ? std::vector{*label.at} : labelCentres(part, outline, angle)) {
                if (part.contains(at) && !touchesAnyEdge(edges, Motion({at, angle})(frame))) {
                    return {text, at, height, angle, static_cast<int>(widestPair.size())};
                }
            }
        }
    }
    const Point size = (extent.high - extent.low) * heights.back();
    throw InputError(label.at ? coded("label_off_part", text, size.x, size.y, describe(*label.at))
                              : coded("label_no_room", text, size.x, size.y));
}

std::vector<std::vector<Point>> labelLines(const LabelPlace& label, const Pose& pose, int pair) {
    const std::string number = std::to_string(pair);
    if (label.isNumbered() && (pair < 1 || std::ssize(number) > label.pairDigits)) {
        throw InputError(coded("label_pair_unknown", label.text));
    }
    // Mirrored once within its own frame and once with the part, the text reads rightly.
    const Motion ontoPart({label.at, label.angle, pose.mirrored});
    const Motion ontoHide(pose);
    std::vector<std::vector<Point>> lines = textLines(withField(label.text, pairField, number));
    for (std::vector<Point>& line : lines) {
        for (Point& p : line) {
            p = ontoHide(ontoPart(p * label.height));
        }
    }
    return lines;
}

}  // namespace ark
