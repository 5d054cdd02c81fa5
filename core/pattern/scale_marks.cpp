#include "core/pattern/scale_marks.h"

#include <fmt/core.h>

#include "core/model/checks.h"
#include "core/pattern/figures.h"

namespace ark {
namespace {

constexpr double captionReach = 30;  // mm from where a text starts to its square
constexpr double figureReach = 10;   // mm from a ruler to its figures
constexpr double thinnestPart = 1;   // mm
constexpr double smallestPart = 5;   // mm across
constexpr double widestBar = 6;      // mm of a scale bar without ticks

bool isSquare(const Box& box) {
    return shortSide(box) > 0.98 * longSide(box);
}

/// A square for both systems is drawn with 25 mm to the inch.
bool states(const Caption& caption, double side) {
    return std::ranges::any_of(caption.lengths, [&](double stated) {
        const double inches = stated / 25.4;
        return std::abs(stated - side) < 0.01 * side ||
               (std::abs(inches - std::round(inches)) < 1e-9 &&
                std::abs(25 * inches - side) < 0.001 * side);
    });
}

class ScaleFinder {
public:
    explicit ScaleFinder(LoopTree& tree) : tree_(tree), intake_(tree.intake()) {}

    void run() {
        for (std::size_t i = 0; i < tree_.size(); ++i) {
            if (isPlainBox(i)) {
                boxes_.push_back(i);
            }
        }
        for (std::size_t label = 0; label < tree_.labels().size(); ++label) {
            readSquare(label);
        }
        for (const std::size_t i : boxes_) {
            if (tree_.isOpenToGuess(i) && !tree_.parentOf(i) && isRuler(tree_[i])) {
                testRuler(tree_[i]);
                drop(i, coded("skipped_ruler"));
            }
        }
        // Where all is tiny, the unit is wrong.
        for (std::size_t i = 0;
             i < tree_.size() && tree_[0].area > 20 * smallestPart * smallestPart; ++i) {
            dropIfSliver(i);
        }
        testLoneLines();
        settleOtherBoxes();
    }

private:
    /// A rectangle, whose corners may be rounded. It holds nothing but others, as a centimetre is
    /// drawn within an inch, and filled ornaments.
    bool isPlainBox(std::size_t i) const {
        const Loop& loop = tree_[i];
        return tree_.isOpenToGuess(i) && loop.area > 10 &&
               (isRectangle(loop.stroke.path) ||
                (isSquare(loop.box) && isNearlyRectangle(loop.stroke.path))) &&
               std::ranges::all_of(tree_.childrenOf(i), [&](std::size_t k) {
                   const Loop& inner = tree_[k];
                   return (isRectangle(inner.stroke.path) && isSquare(inner.box)) ||
                          (!inner.stroke.look.stroked &&
                           inner.stroke.look.shape != loop.stroke.look.shape &&
                           !isCircle(inner.stroke.path));
               });
    }

    bool isLastShape() const {
        return tree_.count() == 1 &&
               std::ranges::none_of(tree_.marks(), [](const Stroke& s) { return s.look.dashed; });
    }

    /// A caption may run over several texts, so only those without a word on scale count as names.
    bool hasOwnName(const Loop& loop, bool checksScale) const {
        const std::vector<std::size_t> labels = tree_.labelsIn(loop);
        const bool captioned =
            checksScale && std::ranges::any_of(labels, [&](std::size_t k) {
                return tree_.caption(k).checksScale && !tree_.caption(k).ofTitleBlock;
            });
        return !captioned && tree_.holdsName(loop);
    }

    void readSquare(std::size_t label) {
        const Caption& caption = tree_.caption(label);
        if (!caption.checksScale && !(caption.onlyMeasures && !caption.lengths.empty())) {
            return;
        }
        intake_.budget.steps(5 * boxes_.size());
        std::optional<std::size_t> best;
        double bestRank = Box::endless;
        for (const std::size_t i : boxes_) {
            const Box& box = tree_[i].box;
            const double away = distanceToBox(box, tree_.labels()[label].at);
            const bool sized = states(caption, box.width()) && states(caption, box.height());
            // A print may be stretched more one way than the other.
            const bool holdsIt =
                away == 0 && !caption.lengths.empty() && shortSide(box) > 0.7 * longSide(box);
            const bool fits =
                caption.checksScale
                    ? sized || holdsIt ||
                          (isSquare(box) && (!caption.ofTitleBlock || !caption.lengths.empty()))
                    : isSquare(box) && !tree_.parentOf(i) && tree_.childrenOf(i).empty() &&
                          (sized ? isUsualSide(box.width()) : mayStateSide(caption, box.width()));
            const double rank = away + (sized ? 0 : captionReach);
            if (fits && away < (caption.checksScale ? captionReach : figureReach) &&
                rank < bestRank && !hasOwnName(tree_[i], caption.checksScale)) {
                best = i;
                bestRank = rank;
            }
        }
        if (!best || !tree_.isOpenToGuess(*best)) {
            return;
        }
        const Loop& square = tree_[*best];
        if (!caption.lengths.empty()) {
            testScale(square, caption, square.box.width(), square.box.height());
        }
        if (!caption.checksScale && !states(caption, square.box.width())) {
            return;  // if the scale is right after all, it is a part
        }
        const std::vector<std::size_t> inner = tree_.childrenOf(*best);
        if (drop(*best, coded("skipped_test_square"))) {
            tree_.dropLabel(label);
            for (const std::size_t k : inner) {
                drop(k, coded("skipped_test_square"));
            }
        }
    }

    /// Whether the figures could be the square's own, at a wrong scale.
    static bool mayStateSide(const Caption& caption, double side) {
        const auto [least, most] = std::ranges::minmax(caption.lengths);
        return least == most && isUsualSide(most) && side > 0.7 * most && side < 1.4 * most;
    }

    void testScale(const Loop& mark, const Caption& caption, double width, double height) {
        intake_.scaleTested = true;
        if (states(caption, width) && states(caption, height)) {
            return;
        }
        const double stated = caption.lengths[0];
        std::vector<Answer> answers;
        if (stated > 0 && std::abs(width - height) < 0.01 * width) {
            answers.push_back({coded("answer_rescale", 100 * stated / width), "units",
                               fmt::format("{:.6g}", intake_.unit * stated / width)});
        }
        intake_.ask(
            Doubt::TestSquare, mark.stroke.line,
            coded("pattern_test_square_wrong", states(caption, width) ? height : width, stated),
            mark.box.centre(), std::move(answers));
    }

    /// The text beside a bar that speaks of scale and states a length, if any.
    const Caption* captionOf(const Loop& bar) const {
        for (std::size_t k = 0; k < tree_.labels().size(); ++k) {
            const Caption& caption = tree_.caption(k);
            if (caption.checksScale && !caption.lengths.empty() &&
                distanceToBox(bar.box, tree_.labels()[k].at) < figureReach) {
                return &caption;
            }
        }
        return nullptr;
    }

    void testRuler(const Loop& bar) {
        if (const Caption* caption = intake_.scaleTested ? nullptr : captionOf(bar)) {
            testScale(bar, *caption, longSide(bar.box), longSide(bar.box));
        }
    }

    /// A straight line outside every part, beside a text that states one usual length.
    void testLoneLines() {
        for (const Stroke& mark : tree_.marks()) {
            if (intake_.scaleTested || mark.path.size() != 2) {
                continue;
            }
            intake_.budget.steps(tree_.size() + 5 * tree_.labels().size());
            const Box box = contourBounds(mark.path);
            bool alone = true;
            for (std::size_t i = 0; i < tree_.size() && alone; ++i) {
                alone = tree_.isGone(i) || !tree_[i].box.grown(figureReach).meets(box);
            }
            const double span = distance(box.low, box.high);
            for (std::size_t k = 0; alone && !intake_.scaleTested && k < tree_.labels().size();
                 ++k) {
                const Caption& caption = tree_.caption(k);
                if (!caption.lengths.empty() && mayStateSide(caption, span) &&
                    distanceToBox(box, tree_.labels()[k].at) < figureReach) {
                    testScale({.stroke = mark, .box = box}, caption, span, span);
                }
            }
        }
    }

    static bool isUsualSide(double side) {
        return std::ranges::any_of(
            std::array{10.0, 20.0, 25.0, 25.4, 30.0, 40.0, 50.0, 50.8, 76.2, 100.0, 101.6},
            [&](double usual) { return std::abs(side - usual) < 0.2; });
    }

    bool isRuler(const Loop& loop) const {
        if (shortSide(loop.box) > 30 || tree_.holdsName(loop)) {
            return false;
        }
        int figures = 0;
        bool captioned = false;
        intake_.budget.steps(5 * tree_.labels().size());
        for (std::size_t k = 0; k < tree_.labels().size(); ++k) {
            const Caption& caption = tree_.caption(k);
            if (distanceToBox(loop.box, tree_.labels()[k].at) < figureReach) {
                figures += caption.onlyMeasures ? 1 : 0;
                captioned =
                    captioned || (caption.checksScale && states(caption, longSide(loop.box)));
            }
        }
        captioned = captioned || (!intake_.scaleTested && shortSide(loop.box) <= widestBar &&
                                  captionOf(loop) != nullptr);
        if (captioned || figures < 2) {
            return captioned;
        }
        intake_.budget.steps(20 * tree_.marks().size());
        const auto ticks = std::ranges::count_if(tree_.marks(), [&](const Stroke& mark) {
            return mark.role == Role::Cut && mark.path.size() == 2 &&
                   loop.box.grown(0.5).meets(contourBounds(mark.path));
        });
        return ticks >= 4 || shortSide(loop.box) <= widestBar;
    }

    bool drop(std::size_t i, const Message& what) {
        if (isLastShape()) {
            return false;
        }
        tree_.recast(
            i,
            intake_.guess(Guess::Scale, Role::Skip, tree_[i].stroke.line,
                          coded("guess_scale_mark", describe(tree_[i].box.low), what), "cut"),
            what);
        return tree_.isGone(i);
    }

    /// Or a stray hole, such as one of a part that is drawn only in part.
    void dropIfSliver(std::size_t i) {
        const Loop& loop = tree_[i];
        if (!tree_.isOpenToGuess(i) || !loop.fault.empty() || loop.area < 1 || tree_.parentOf(i) ||
            isLastShape()) {
            return;
        }
        if (longSide(loop.box) < smallestPart || isThinnerThanAPart(loop)) {
            tree_.recast(i,
                         intake_.guess(Guess::Sliver, Role::Skip, loop.stroke.line,
                                       coded("guess_sliver", describe(loop.box.low)), "cut"),
                         coded("skipped_sliver"));
        }
    }

    bool holdsOwnMeasures(const Loop& loop) const {
        return std::ranges::any_of(tree_.labelsIn(loop), [&](std::size_t k) {
            return states(tree_.caption(k), loop.box.width()) &&
                   states(tree_.caption(k), loop.box.height());
        });
    }

    /// A caption may be outlines, stand far from its box, or use words that are not known.
    void settleOtherBoxes() {
        bool spokenOf = false;
        for (std::size_t k = 0; k < tree_.labels().size() && !intake_.scaleTested; ++k) {
            spokenOf = spokenOf || (tree_.caption(k).checksScale && !tree_.caption(k).ofTitleBlock);
        }
        const bool unread = std::ranges::count(intake_.layers(), "@lettering", &LayerUse::name) > 0;
        for (const std::size_t i : boxes_) {
            const Loop& loop = tree_[i];
            if (!tree_.isOpenToGuess(i) || tree_.parentOf(i) || isLastShape()) {
                continue;
            }
            const bool measures = holdsOwnMeasures(loop);
            const bool named = tree_.holdsName(loop);
            const bool usual = isSquare(loop.box) && isUsualSide(loop.box.width());
            if (measures && spokenOf && !named && isSquare(loop.box)) {
                drop(i, coded("skipped_test_square"));
            } else if (measures ? usual || (spokenOf && !named)
                                : usual && !named && (spokenOf || unread)) {
                tree_.recast(i,
                             intake_.guess(Guess::Scale, Role::Cut, loop.stroke.line,
                                           coded("guess_square_part", loop.box.width(),
                                                 describe(loop.box.low)),
                                           "skip", loop.box.centre()),
                             coded("skipped_test_square"));
            }
        }
    }

    LoopTree& tree_;
    Intake& intake_;
    std::vector<std::size_t> boxes_;
};

}  // namespace

bool isThinnerThanAPart(const Loop& loop) {
    return 2 * loop.area < thinnestPart * perimeter(loop.ring);
}

void findScaleMarks(LoopTree& tree) {
    ScaleFinder(tree).run();
}

}  // namespace ark
