#include "core/calibration/cross_check.h"

#include <fmt/core.h>

#include "core/model/checks.h"

namespace ark {
namespace {

using Pairs = std::vector<PointPair>;
using Indices = std::vector<std::size_t>;

constexpr std::size_t fewestMarks = 5;

double worstResidual(const PlaneMap& map, const Pairs& pairs) {
    double worst = 0;
    for (const PointPair& pair : pairs) {
        worst = std::max(worst, distance(map(pair.camera), pair.table));
    }
    return worst;
}

bool fitsAll(const PlaneMap& map, const Pairs& pairs, double tolerance) {
    return !map.folds(pairs) && worstResidual(map, pairs) <= tolerance;
}

/// The marks that the others miss, or guess too roughly to expose a mistake.
Indices unconfirmed(const PlaneMap& map, const Pairs& pairs, double tolerance) {
    // Marks may be off by half the tolerance, unless they agree far better than chance allows.
    const double error = std::min(tolerance / 2, 100 * worstResidual(map, pairs));
    Indices marks;
    for (std::size_t i = 0; i < pairs.size(); ++i) {
        const auto [miss, leverage] = map.check(pairs[i]);
        if (!(miss + leverage * error <= markDoubtLimit * tolerance)) {
            marks.push_back(i);
        }
    }
    return marks;
}

/// Marks that fit a map without tilt have one more to spare. They must fit it closely, since a
/// small slip could cancel a slight tilt.
std::optional<PlaneMap> confirmedMap(const Pairs& pairs, double tolerance) {
    for (const PlaneMap::Kind kind : {PlaneMap::Kind::Projective, PlaneMap::Kind::Affine}) {
        const std::optional<PlaneMap> map = PlaneMap::fit(pairs, kind);
        const double allowed = kind == PlaneMap::Kind::Affine ? tolerance / 10 : tolerance;
        if (map && fitsAll(*map, pairs, allowed) && unconfirmed(*map, pairs, tolerance).empty()) {
            return map;
        }
    }
    return std::nullopt;
}

std::string markNames(const Indices& marks) {
    constexpr std::size_t mostShown = 12;
    std::vector<std::string> names;
    for (std::size_t i = 0; i < std::min(marks.size(), mostShown); ++i) {
        names.push_back(fmt::format("points[{}]", marks[i]));
    }
    return commaSeparated(names);
}

/// Leaves out one mark at a time, and throws if the rest then agree.
void blameOneMark(const Pairs& pairs, double tolerance, bool allFit) {
    Messages outvoted;
    Indices suspects;
    bool restFit = false;
    for (std::size_t i = 0; i < pairs.size(); ++i) {
        Pairs rest = pairs;
        rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(i));
        if (const std::optional<PlaneMap> map = confirmedMap(rest, tolerance)) {
            const Point expected = (*map)(pairs[i].camera);
            if (!allFit || distance(expected, pairs[i].table) > markDoubtLimit * tolerance) {
                outvoted.push_back(coded("calibration_mark_wrong", i, describe(expected),
                                         describe(pairs[i].table)));
            }
        }
        const std::optional<PlaneMap> map = PlaneMap::fit(rest, PlaneMap::Kind::Projective);
        if (!map || fitsAll(*map, rest, tolerance)) {
            suspects.push_back(i);
            restFit = restFit || map.has_value();
        }
    }
    if (outvoted.size() == 1) {
        throw InputError(outvoted.front());
    }
    if (restFit && !allFit) {
        throw InputError(coded("calibration_marks_disagree", markNames(suspects)));
    }
}

}  // namespace

bool isCrossChecked(const Pairs& pairs, double tolerance) {
    return pairs.size() >= fewestMarks && confirmedMap(pairs, tolerance);
}

Calibration crossChecked(const Pairs& pairs, double tolerance) {
    if (pairs.size() < fewestMarks) {
        throw InputError(coded("calibration_too_few", pairs.size()));
    }
    const CalibrationMarks marks{pairs, tolerance};
    marks.checkNumbers();
    if (isCrossChecked(pairs, tolerance)) {
        return Calibration(marks);
    }
    const std::optional<PlaneMap> map = PlaneMap::fit(pairs, PlaneMap::Kind::Projective);
    // That takes a fit for each mark. Among more, the wrong one has the worst residual.
    constexpr std::size_t mostLeftOutInTurn = 100;
    if (pairs.size() <= mostLeftOutInTurn) {
        blameOneMark(pairs, tolerance, map && fitsAll(*map, pairs, tolerance));
    }
    const Calibration unchecked(marks);  // it names every other fault
    throw InputError(coded("calibration_marks_unchecked",
                           markNames(unconfirmed(map.value(), unchecked.pairs(), tolerance))));
}

}  // namespace ark
