#include "core/pattern/frames.h"

#include "core/pattern/figures.h"

namespace ark {
namespace {

constexpr double smallestFramed = 600;  // mm2; anything less inside a rectangle is likelier a hole
constexpr double largestWindow = 2500;  // mm2 of what is believably a hole in a plate
constexpr double widestBorders = 42;    // mm by which a frame is smaller than its paper
constexpr double touching = 0.5;        // mm
constexpr double cornerReach = 12;      // mm from a frame to a title block that stands free

enum class Verdict { Part, Doubtful, Frame };

/// What lies directly inside a rectangle.
struct Contents {
    /// Loops that are large enough to be parts, and how many of those have each further sign.
    int large = 0;
    int named = 0;
    int holed = 0;
    int shaped = 0;
    /// Small round loops.
    int punched = 0;
    /// Of the large ones, and of the largest.
    double area = 0;
    double largest = 0;
};

/// How many of the frame's sides the box comes within reach of.
int sidesMet(const Box& frame, const Box& box, double reach) {
    return static_cast<int>(
        std::ranges::count_if(std::array{box.low.x - frame.low.x, box.low.y - frame.low.y,
                                         frame.high.x - box.high.x, frame.high.y - box.high.y},
                              [&](double gap) { return gap <= reach; }));
}

bool runsAlongAxes(const Path& path) {
    return std::ranges::adjacent_find(path, [](const Vertex& a, const Vertex& b) {
               return b.arc ||
                      std::min(std::abs(a.to.x - b.to.x), std::abs(a.to.y - b.to.y)) > 0.01;
           }) == path.end();
}

class FrameFinder {
public:
    FrameFinder(LoopTree& tree, const std::vector<Box>& pages)
        : tree_(tree), pages_(pages), budget_(tree.intake().budget) {}

    void run() {
        for (std::size_t i = 0; i < tree_.size(); ++i) {
            if (!isCandidate(i) || tree_.parentOf(i)) {
                continue;
            }
            const bool background = isBackground(i);
            const Verdict verdict = background                           ? Verdict::Frame
                                    : tree_[i].area > 4 * smallestFramed ? judge(i, 0)
                                                                         : Verdict::Part;
            if (verdict == Verdict::Part ||
                (verdict == Verdict::Doubtful && !isRectangle(tree_[i].stroke.path))) {
                continue;
            }
            const Loop& loop = tree_[i];
            // Many a part has rounded corners, and few frames do.
            const bool frame =
                verdict == Verdict::Frame && (background || isRectangle(loop.stroke.path));
            const Role role =
                tree_.intake().guess(Guess::Frame, frame ? Role::Skip : Role::Cut, loop.stroke.line,
                                     coded("guess_rectangle", loop.box.width(), loop.box.height(),
                                           background ? coded("guess_as_background")
                                           : frame    ? coded("guess_as_frame")
                                                      : coded("guess_as_part")),
                                     frame ? "cut" : "skip", doubtfulIf(!frame, loop.box.low));
            if (role == Role::Skip && !background) {
                dropTitleBlock(i);
            }
            tree_.recast(i, role,
                         background ? coded("skipped_background") : coded("skipped_frame"));
        }
    }

private:
    bool isCandidate(std::size_t i) const {
        const Loop& loop = tree_[i];
        return tree_.isOpenToGuess(i) && loop.stroke.look.source == RoleSource::Usual &&
               loop.fault.empty() && isNearlyRectangle(loop.stroke.path);
    }

    /// The page that the box covers, if any.
    const Box* pageUnder(const Box& box) const {
        budget_.steps(pages_.size());
        const auto page =
            std::ranges::find_if(pages_, [&](const Box& p) { return box.grown(1.5).contains(p); });
        return page == pages_.end() ? nullptr : &*page;
    }

    /// A page may have been fitted to one filled part, whose holes are then white or its own.
    bool isBackground(std::size_t i) const {
        const Look& look = tree_[i].stroke.look;
        const Box* page = look.stroked ? nullptr : pageUnder(tree_[i].box);
        if (page == nullptr || (tree_.count() == 1 && tree_.marks().empty())) {
            return false;
        }
        return look.fill == "#ffffff" || isPaperSize(*page, 0) ||
               std::ranges::any_of(tree_.childrenOf(i), [&](std::size_t k) {
                   const Look& other = tree_[k].stroke.look;
                   return other.shape != look.shape && tree_[k].area >= smallestFramed &&
                          (other.stroked || other.fill != "#ffffff");
               });
    }

    Contents contentsOf(const std::vector<std::size_t>& children) const {
        Contents contents;
        for (const std::size_t k : children) {
            const Loop& loop = tree_[k];
            if (loop.stroke.role != Role::Cut || loop.area < smallestFramed) {
                contents.punched +=
                    loop.stroke.role != Role::Cut || isCircle(loop.stroke.path) ? 1 : 0;
                continue;
            }
            ++contents.large;
            contents.area += loop.area;
            contents.largest = std::max(contents.largest, loop.area);
            contents.named += tree_.holdsName(loop) ? 1 : 0;
            contents.holed += tree_.childrenOf(k).empty() ? 0 : 1;
            // Windows are round or nearly rectangular.
            contents.shaped += loop.area < 0.9 * loop.box.width() * loop.box.height() &&
                                       !isCircle(loop.stroke.path)
                                   ? 1
                                   : 0;
        }
        return contents;
    }

    Verdict judge(std::size_t i, int depth) const {
        const Loop& loop = tree_[i];
        const std::vector<std::size_t> children = tree_.childrenOf(i);
        const Box* page = pageUnder(loop.box);
        const bool paper = isPaperSize(loop.box, widestBorders);
        const bool paperEdge = page != nullptr && isPaperSize(*page, 0);
        if (!children.empty() && depth < 2 && isCandidate(children[0]) &&
            tree_[children[0]].area > 0.7 * loop.area) {
            // A border of two lines, or else a panel with its stitch line.
            return judge(children[0], depth + 1) == Verdict::Frame || paperEdge ? Verdict::Frame
                                                                                : Verdict::Part;
        }
        const Contents in = contentsOf(children);
        const bool drawnOn =
            !children.empty() ||
            std::ranges::any_of(tree_.marks(), [](const Stroke& s) { return s.look.dashed; });
        if ((loop.stroke.look.frame && in.large > 0) || (drawnOn && hasTitleBlock(i)) ||
            (paper && isRepeatedOnPages(i))) {
            return Verdict::Frame;
        }
        if (in.large == 0) {
            const bool alone = tree_.count() == children.size() + 1;
            return !paperEdge                   ? Verdict::Part
                   : !alone && children.empty() ? Verdict::Frame
                                                : Verdict::Doubtful;
        }
        const int signs = (in.named > 0 ? 1 : 0) + (in.holed > 0 ? 1 : 0) +
                          (in.shaped > 0 ? 1 : 0) + (in.large > 1 ? 1 : 0);
        const bool onlyOne = holdsAllOthers(i);
        const bool likely = (paper && (signs >= 2 || in.named + in.holed > 0)) || in.named >= 2 ||
                            (page != nullptr && signs >= 2) || (onlyOne && signs >= 3);
        if (paperEdge || (likely && in.punched < 2)) {
            return Verdict::Frame;
        }
        if (!paper && in.named + in.holed == 0 && in.largest < largestWindow &&
            in.area < 0.15 * loop.area) {
            return Verdict::Part;
        }
        const bool crowded = in.large > 1 && in.area > 0.4 * loop.area;
        return likely || crowded || (onlyOne && (signs > 0 || paper)) ? Verdict::Doubtful
                                                                      : Verdict::Part;
    }

    bool holdsAllOthers(std::size_t i) const {
        budget_.steps(tree_.size());
        for (std::size_t k = 0; k < tree_.size(); ++k) {
            if (!tree_.isGone(k) && !tree_[i].box.grown(touching).contains(tree_[k].box)) {
                return false;
            }
        }
        return true;
    }

    /// Every sheet of a print has the same border.
    bool isRepeatedOnPages(std::size_t i) const {
        if (pages_.size() < 2) {
            return false;
        }
        const Box& box = tree_[i].box;
        budget_.steps(tree_.size());
        std::size_t copies = 0;
        for (std::size_t k = 0; k < tree_.size(); ++k) {
            copies +=
                sameBox(box, tree_[k].box.shifted(box.low - tree_[k].box.low), touching) ? 1 : 0;
        }
        return copies >= pages_.size() && tree_.count() > copies;
    }

    int titleWordsIn(const Box& box) const {
        budget_.steps(tree_.labels().size());
        int count = 0;
        for (std::size_t k = 0; k < tree_.labels().size(); ++k) {
            count += tree_.caption(k).ofTitleBlock && box.contains(tree_.labels()[k].at) ? 1 : 0;
        }
        return count;
    }

    /// The rules and boxes that hang on the frame or on each other, as the boxes round them.
    std::vector<Box> ruledAreas(std::size_t i) const {
        const Box& frame = tree_[i].box;
        const double most = tree_[i].area / 4;
        std::vector<Box> pieces;
        budget_.steps(20 * tree_.marks().size());
        for (const Stroke& mark : tree_.marks()) {
            const Box box = contourBounds(mark.path);
            if (mark.role == Role::Cut && frame.grown(touching).contains(box) &&
                runsAlongAxes(mark.path)) {
                pieces.push_back(box);
            }
        }
        for (const std::size_t k : tree_.childrenOf(i)) {
            if (tree_.isOpenToGuess(k) && tree_[k].area < most &&
                isRectangle(tree_[k].stroke.path)) {
                pieces.push_back(tree_[k].box);
            }
        }
        std::vector<Box> areas;
        for (Box box : pieces) {
            budget_.steps(2 * areas.size());
            std::erase_if(areas, [&](const Box& other) {
                const bool meets = other.grown(touching).meets(box);
                box.add(meets ? other : Box{});
                return meets;
            });
            areas.push_back(box);
        }
        std::erase_if(areas, [&](const Box& box) { return box.width() * box.height() > most; });
        return areas;
    }

    bool hasTitleBlock(std::size_t i) const {
        return titleWordsIn(tree_[i].box) > 0 &&
               std::ranges::any_of(ruledAreas(i), [&](const Box& box) {
                   return sidesMet(tree_[i].box, box, touching) >= 2
                              ? titleWordsIn(box) > 0
                              : sidesMet(tree_[i].box, box, cornerReach) >= 2 &&
                                    titleWordsIn(box) > 1;
               });
    }

    void dropTitleBlock(std::size_t i) {
        const Box& frame = tree_[i].box;
        for (const Box& ruled : ruledAreas(i)) {
            const bool titled = sidesMet(frame, ruled, cornerReach) >= 1 && titleWordsIn(ruled) > 0;
            // On a sheet of material, a part may lie in the corner; on paper it would not.
            if (!titled &&
                !(sidesMet(frame, ruled, touching) >= 2 && isPaperSize(frame, widestBorders) &&
                  ruled.width() > 2 * ruled.height())) {
                continue;
            }
            const Box area = ruled.grown(touching);
            budget_.steps(tree_.size() + 20 * tree_.marks().size());
            for (std::size_t k = i + 1; k < tree_.size(); ++k) {
                if (tree_.isOpenToGuess(k) && area.contains(tree_[k].box)) {
                    tree_.recast(k, Role::Skip, coded("skipped_title_block"));
                }
            }
            std::erase_if(tree_.marks(), [&](const Stroke& mark) {
                const bool within =
                    mark.role == Role::Cut && area.contains(contourBounds(mark.path));
                if (within) {
                    tree_.intake().skip(coded("skipped_open_line"), coded("skipped_title_block"),
                                        mark.line);
                }
                return within;
            });
        }
    }

    LoopTree& tree_;
    const std::vector<Box>& pages_;
    Budget& budget_;
};

}  // namespace

bool isPaperSize(const Box& box, double margins) {
    // A4 to A0, then Letter, Legal, Tabloid and ANSI C and D.
    constexpr std::array<Point, 10> papers{{{210, 297},
                                            {297, 420},
                                            {420, 594},
                                            {594, 841},
                                            {841, 1189},
                                            {215.9, 279.4},
                                            {215.9, 355.6},
                                            {279.4, 431.8},
                                            {431.8, 558.8},
                                            {558.8, 863.6}}};
    return std::ranges::any_of(papers, [&](Point paper) {
        const Point less = paper - Point{shortSide(box), longSide(box)};
        return std::min(less.x, less.y) > -1.5 && std::max(less.x, less.y) < margins + 1.5;
    });
}

void findFrames(LoopTree& tree, const std::vector<Box>& pages) {
    FrameFinder(tree, pages).run();
}

}  // namespace ark
