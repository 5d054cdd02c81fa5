#include "core/pattern/plots.h"

#include <algorithm>
#include <array>
#include <map>

#include "core/model/checks.h"
#include "core/pattern/figures.h"

namespace ark {
namespace {

constexpr double smallestPlotted = 600;  // mm2 of a closed line that is plainly no hole
constexpr double largestPointMark = 6;   // mm across

/// Along x or y, and from where to where in whole millimetres.
using RuleSpan = std::tuple<bool, long, long>;

std::optional<RuleSpan> ruleSpanOf(const Stroke& stroke) {
    if (stroke.path.size() != 2 || stroke.path[1].arc || stroke.look.source != RoleSource::Usual) {
        return std::nullopt;
    }
    const Box box = contourBounds(stroke.path);
    if (shortSide(box) > 0.01) {
        return std::nullopt;
    }
    return box.width() > box.height()
               ? RuleSpan{true, std::lround(box.low.x), std::lround(box.high.x)}
               : RuleSpan{false, std::lround(box.low.y), std::lround(box.high.y)};
}

/// The first and the last may be a border, at any distance.
bool areEvenlySpaced(std::vector<double> places) {
    std::ranges::sort(places);
    places.erase(
        std::unique(places.begin(), places.end(), [](double a, double b) { return b - a < 0.1; }),
        places.end());
    for (std::size_t i = 2; i < places.size(); ++i) {
        if (std::abs(places[i] - 2 * places[i - 1] + places[i - 2]) < 0.1) {
            return true;
        }
    }
    return false;
}

bool runsAcross(const RuleSpan& span, const std::vector<double>& places, const Box& part) {
    const auto& [alongX, from, to] = span;
    const Box box = alongX ? part : Box{{part.low.y, part.low.x}, {part.high.y, part.high.x}};
    return static_cast<double>(from) < box.low.x - 1 && static_cast<double>(to) > box.high.x + 1 &&
           std::ranges::any_of(places, [&](double place) {
               return place > box.low.y + 1 && place < box.high.y - 1;
           });
}

}  // namespace

void dropGrid(std::vector<Stroke>& strokes, Intake& intake) {
    std::map<RuleSpan, std::vector<double>> families;
    std::vector<Box> parts;
    for (const Stroke& stroke : strokes) {
        intake.budget.steps(100 + 10 * stroke.path.size());
        if (const std::optional<RuleSpan> span = ruleSpanOf(stroke)) {
            families[*span].push_back(std::get<0>(*span) ? stroke.path[0].to.y
                                                         : stroke.path[0].to.x);
        } else if (stroke.role == Role::Cut && isClosed(stroke.path) &&
                   std::abs(contourArea(stroke.path)) > smallestPlotted) {
            parts.push_back(contourBounds(stroke.path));
        }
    }
    std::erase_if(families, [&](const auto& family) {
        if (!areEvenlySpaced(family.second)) {
            return true;
        }
        intake.budget.steps(parts.size() * family.second.size());
        return std::ranges::none_of(
            parts, [&](const Box& part) { return runsAcross(family.first, family.second, part); });
    });
    if (families.empty() ||
        std::get<0>(families.begin()->first) == std::get<0>(families.rbegin()->first)) {
        return;
    }
    std::erase_if(strokes, [&](const Stroke& stroke) {
        const std::optional<RuleSpan> span = ruleSpanOf(stroke);
        const bool dropped = span && families.contains(*span) &&
                             intake.guess(Guess::Frame, Role::Skip, stroke.line,
                                          coded("guess_grid"), "cut") == Role::Skip;
        if (dropped) {
            intake.skip(coded("skipped_line"), coded("skipped_grid"), stroke.line);
        }
        return dropped;
    });
}

void dropDotsOnOutlines(LoopTree& tree) {
    Intake& intake = tree.intake();
    for (std::size_t i = 0; i < tree.size(); ++i) {
        const Loop& dot = tree[i];
        const Look& look = dot.stroke.look;
        if (!tree.isOpenToGuess(i) || look.source != RoleSource::Usual || look.fill.empty() ||
            look.fill == "#ffffff" || longSide(dot.box) > largestPointMark ||
            !isCircle(dot.stroke.path)) {
            continue;
        }
        for (std::size_t k = 0; k < i && tree[k].area > smallestPlotted && !tree.isGone(i); ++k) {
            const bool near = !tree.isGone(k) && tree[k].box.meets(dot.box);
            intake.budget.steps(near ? 2 * tree[k].ring.size() : 1);
            if (near && distanceToEdge(tree[k].ring, dot.box.centre()) < dot.box.width() / 8) {
                tree.recast(
                    i,
                    intake.guess(Guess::Shading, Role::Skip, dot.stroke.line,
                                 coded("guess_point_marks", describe(dot.box.centre())), "cut"),
                    coded("skipped_shading"));
            }
        }
    }
}

}  // namespace ark
