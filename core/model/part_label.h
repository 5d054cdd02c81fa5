// A text that a pen writes on a part, such as its size.
#pragma once

#include <optional>
#include <string>

#include "core/geometry/polygon.h"
#include "core/geometry/pose.h"

namespace ark {

/// As an order gives it. What is absent is chosen so that the text fits.
struct PartLabel {
    /// "{id}" stands for the part's id, and "{pair}" for the number of each copy's pair.
    std::string text;
    /// The middle of the text.
    std::optional<Point> at = std::nullopt;
    /// Of a capital letter.
    std::optional<double> height = std::nullopt;
    std::optional<double> angle = std::nullopt;
};

/// A label with nothing left to choose but the pair's number.
struct LabelPlace {
    std::string text;
    Point at;
    double height = 0;
    double angle = 0;
    /// The place has room for a pair's number of so many digits; 0 if the text has none.
    int pairDigits = 0;

    bool isNumbered() const { return pairDigits > 0; }
};

/// A place that is chosen here also keeps clear of `marks`. Throws InputError for a character that
/// the font lacks, or a label that does not fit within the shape.
LabelPlace placeLabel(const PartLabel& label, const std::string& partId, const Polygon& shape,
                      const std::vector<Segment>& marks, int largestPair);

/// The lines of a label on a placed copy. They read rightly on a mirrored one too. Throws
/// InputError if it is numbered, and `pair` is no number that it has room for.
std::vector<std::vector<Point>> labelLines(const LabelPlace& label, const Pose& pose, int pair);

}  // namespace ark
