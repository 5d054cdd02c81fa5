#include "core/pattern/shading.h"

#include "core/model/checks.h"
#include "core/pattern/figures.h"

namespace ark {
namespace {

constexpr double largestDot = 12;    // mm across a filled circle that marks a punched hole
constexpr double largestStitch = 6;  // mm across a filled hole of any other shape
constexpr std::size_t fewestStitches = 6;
constexpr std::string_view white = "#ffffff";

class ShadingFinder {
public:
    explicit ShadingFinder(LoopTree& tree) : tree_(tree), intake_(tree.intake()) {
        for (std::size_t i = 0; i < tree_.size(); ++i) {
            if (tree_.isGone(i)) {
                continue;
            }
            if (tree_[i].stroke.look.stroked) {
                stroked_.push_back(i);
            } else if (longSide(tree_[i].box) <= largestStitch) {
                ++alike_[sizeClass(tree_[i])];
            }
        }
    }

    void run() {
        for (std::size_t i = 0; i < tree_.size(); ++i) {
            const Loop& loop = tree_[i];
            const Look& look = loop.stroke.look;
            if (look.stroked || !tree_.isOpenToGuess(i) || look.source != RoleSource::Usual ||
                hasLineRoundIt(loop)) {
                continue;
            }
            const std::optional<std::size_t> under = partUnder(i);
            const bool lined = !stroked_.empty() && tree_[stroked_[0]].area > 600;
            if (under && !isHoleIn(loop, tree_[*under]) && mayBeSlot(i)) {
                tree_.recast(i,
                             intake_.guess(Guess::Filled, Role::Skip, loop.stroke.line,
                                           coded("guess_slot", describe(loop.box.low)), "cut",
                                           loop.box.centre()),
                             coded("skipped_shading"));
            } else if (shades_.contains(look.shape) ||
                       (under ? !isHoleIn(loop, tree_[*under])
                              : lined && (look.fill == white || longSide(loop.box) < largestDot))) {
                shades_.insert(look.shape);
                tree_.recast(i,
                             intake_.guess(Guess::Shading, Role::Skip, loop.stroke.line,
                                           coded("guess_shading", describe(loop.box.low)), "cut"),
                             coded("skipped_shading"));
            } else if (!under && lined) {
                tree_.recast(i,
                             intake_.guess(Guess::Filled, Role::Cut, loop.stroke.line,
                                           coded("guess_filled", describe(loop.box.low)), "skip",
                                           loop.box.centre()),
                             coded("skipped_shading"));
                if (tree_.isGone(i)) {
                    shades_.insert(look.shape);
                }
            }
        }
    }

private:
    static long sizeClass(const Loop& loop) { return std::lround(5 * std::log(loop.area + 0.01)); }

    /// A shape is often filled first and outlined afterwards; it then counts as drawn twice.
    bool hasLineRoundIt(const Loop& loop) const {
        intake_.budget.steps(2 * stroked_.size());
        return std::ranges::any_of(stroked_, [&](std::size_t k) {
            return sameBox(tree_[k].box, loop.box, 0.02) &&
                   std::abs(tree_[k].area - loop.area) < 0.001 * loop.area;
        });
    }

    /// A band may stick out at both sides of its part.
    std::optional<std::size_t> partUnder(std::size_t i) const {
        if (const std::optional<std::size_t> parent = tree_.parentOf(i)) {
            return parent;
        }
        const Point middle = tree_[i].box.centre();
        for (const std::size_t k : stroked_) {
            intake_.budget.steps(tree_[k].box.contains(middle) ? tree_[k].ring.size() : 1);
            if (k < i && tree_[k].box.contains(middle) && contains(tree_[k].ring, middle)) {
                return k;
            }
        }
        return std::nullopt;
    }

    bool isHoleIn(const Loop& loop, const Loop& part) const {
        const Look& look = loop.stroke.look;
        const Look& ground = part.stroke.look;
        const bool coloured = !ground.fill.empty() && ground.fill != white;
        return look.shape == ground.shape || (look.fill == white && coloured) ||
               (!ground.stroked && look.fill == ground.fill) || isPunched(loop);
    }

    /// Black, plain in shape and wholly on its part, unlike a band, a letter or an arrowhead.
    bool mayBeSlot(std::size_t i) const {
        const Loop& loop = tree_[i];
        return !intake_.rulings.contains(Guess::Shading) &&
               !shades_.contains(loop.stroke.look.shape) && loop.stroke.look.fill == "#000000" &&
               tree_.parentOf(i) && tree_.childrenOf(i).empty() && shortSide(loop.box) >= 2 &&
               loop.ring.size() > 3 && isConvex(loop.ring);
    }

    bool isPunched(const Loop& loop) const {
        const auto alike = alike_.find(sizeClass(loop));
        return (longSide(loop.box) <= largestDot && isCircle(loop.stroke.path)) ||
               (longSide(loop.box) <= largestStitch && loop.ring.size() > 3 &&
                alike != alike_.end() && alike->second >= fewestStitches && isConvex(loop.ring));
    }

    LoopTree& tree_;
    Intake& intake_;
    std::vector<std::size_t> stroked_;
    std::map<long, std::size_t> alike_;  // small filled loops, by area
    std::set<std::size_t> shades_;       // compound shapes, whose other rings go with them
};

}  // namespace

void findShading(LoopTree& tree) {
    ShadingFinder(tree).run();
}

}  // namespace ark
