#include "protocol/import/scale_check.h"

#include "core/pattern/figures.h"
#include "protocol/import/text/words.h"

namespace ark::protocol {
namespace {

bool isBelievable(double size, const Scale& scale, Plausible usual) {
    const double least = scale.assumed ? usual.leastIfAssumed : usual.least;
    return size >= std::max(least, scale.centimetresBelow) && size <= usual.most;
}

/// The first two units that would make the size believable.
std::vector<double> likelyUnits(double size, const Scale& scale, Plausible usual) {
    std::vector<double> units;
    for (const double unit : {1.0, 10.0, 25.4, 1000.0, 0.1, 0.01, 0.025}) {
        const double then = size / scale.unit * unit;
        if (unit != scale.unit && then >= usual.leastIfAssumed && then <= usual.most &&
            units.size() < 2) {
            units.push_back(unit);
        }
    }
    return units;
}

/// As `--units` takes it.
std::string unitFlag(double unit) {
    const std::string name = unitName(unit);
    return name.substr(0, name.find(' '));
}

}  // namespace

Message scaleAdvice(const Message& what, const Box& box, const Scale& scale, Plausible usual) {
    const double size = box.empty() ? 0 : longSide(box);
    if (size == 0 || isBelievable(size, scale, usual)) {
        return {};
    }
    Messages causes;
    for (const double unit : likelyUnits(size, scale, usual)) {
        const double then = size / scale.unit * unit;
        causes.push_back(
            causes.empty()
                ? coded("import_likely_unit", unitName(unit), unitFlag(unit), then)
                : coded("import_other_likely_unit", unitName(unit), unitFlag(unit), then));
    }
    return coded("import_size_implausible", what, size, unitName(scale.unit), scale.source,
                 causes.empty() ? coded("import_check_units") : joined(causes));
}

void checkScale(const Message& what, const Box& box, const Scale& scale, Plausible usual,
                bool given, Intake& intake) {
    const double size = longSide(box);
    const bool believable = isBelievable(size, scale, usual);
    if (box.empty() || intake.scaleTested || (believable && (given || scale.doubt.empty()))) {
        return;
    }
    if (given) {
        intake.warn(scaleAdvice(what, box, scale, usual));
        return;
    }
    std::vector<double> units =
        scale.doubt.empty() ? likelyUnits(size, scale, usual) : scale.rivals;
    units.push_back(scale.unit);
    Question question{.at = box.centre()};
    question.what = coded("import_scale_doubtful", what, size, unitName(scale.unit), scale.source,
                          scale.doubt.empty() ? coded("import_size_unlikely") : scale.doubt);
    for (const double unit : units) {
        question.others.push_back({coded("answer_unit", unitName(unit), size / scale.unit * unit),
                                   "units", unitFlag(unit)});
    }
    intake.ask(std::move(question));
}

}  // namespace ark::protocol
