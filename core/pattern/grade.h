// A part in other sizes and width fittings.
#pragma once

#include "core/model/part.h"

namespace ark {

/// How one vertex of an outline moves, in millimetres for each step of the two measures.
struct GradeRule {
    std::size_t vertex = 0;
    Point perSize;
    Point perWidth;
};

/// Steps away from the base, in size and in the second measure (width fitting, or height).
struct GradeSteps {
    double size = 0;
    double width = 0;
};

enum class SizeSystem { Eu, Uk, Us, Mondopoint };

/// The share by which one size lengthens a last of the base size.
double growthPerSize(SizeSystem system, double baseSize);

/// Rules for every vertex: a size enlarges the part about its pole by `growth`, and a width fitting
/// widens it by 2 % across its grain, or across its longer side if it has none.
std::vector<GradeRule> proportionalRules(const Part& part, double growth);

/// Vertices without a rule move as a blend of the nearest two with one. Each arc is rebuilt
/// similar on its new chord. Holes, marks, zones and the pole follow the outline; holes up to
/// 10 mm across and notches keep their size. Throws InputError for a rule that fits no vertex.
PartSpec graded(const Part& base, const std::vector<GradeRule>& rules, GradeSteps steps,
                Messages& warnings);

}  // namespace ark
