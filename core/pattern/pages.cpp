#include "core/pattern/pages.h"

#include "core/pattern/affine.h"
#include "core/pattern/figures.h"
#include "core/pattern/frames.h"

namespace ark {
namespace {

constexpr double rounding = 0.15;      // mm by which a line may differ from page to page
constexpr double smallestAnchor = 20;  // mm across a line by which tiles are matched
constexpr double widestMargins = 60;   // mm between the paper of two tiles
constexpr double spacing = 100;        // mm between pages that are not tiles

bool isCopy(const Path& a, const Path& b, Point shift, Budget& budget) {
    budget.steps(5);
    return std::ranges::equal(a, b, [&](const Vertex& p, const Vertex& q) {
        budget.steps(3);
        return distance(p.to + shift, q.to) <= rounding;
    });
}

void moveBy(Drawing& page, Point by, Intake& intake) {
    const Affine shift = Affine::shift(by);
    std::set<std::size_t> numbers;
    for (Stroke& stroke : page.strokes) {
        stroke.path = shift(std::move(stroke.path));
        numbers.insert(stroke.line);
    }
    for (Question& question : intake.questions.open) {
        if (question.at && numbers.contains(question.line)) {
            question.at = *question.at + by;
        }
    }
    for (Path& path : page.unused) {
        path = shift(std::move(path));
    }
    for (Label& label : page.labels) {
        label.at = label.at + by;
    }
    for (Box& paper : page.pages) {
        paper = paper.shifted(by);
    }
}

void append(Drawing& whole, Drawing more) {
    std::ranges::move(more.strokes, std::back_inserter(whole.strokes));
    std::ranges::move(more.unused, std::back_inserter(whole.unused));
    std::ranges::move(more.labels, std::back_inserter(whole.labels));
    std::ranges::move(more.pages, std::back_inserter(whole.pages));
}

/// Takes out the strokes for which `why` gives a reason.
template <class Why>
void leaveOut(Drawing& page, Intake& intake, Why&& why) {
    std::erase_if(page.strokes, [&](const Stroke& stroke) {
        const Message reason = why(stroke);
        if (!reason.empty()) {
            intake.skip(coded("skipped_line"), reason, stroke.line);
        }
        return !reason.empty();
    });
}

/// What lies off the paper is not seen, but may be a hole in a part that reaches onto it.
void dropOffPaper(Drawing& page, Intake& intake) {
    const auto paperOf = [&](const Stroke& stroke) {
        return stroke.printArea.value_or(page.pages[0]);
    };
    Box reach;
    for (const Stroke& stroke : page.strokes) {
        const Box box = contourBounds(stroke.path);
        const Box paper = paperOf(stroke);
        reach.add(box.meets(paper) && !box.contains(paper) && !paper.contains(box) ? box : Box{});
    }
    leaveOut(page, intake, [&](const Stroke& stroke) {
        const Box box = contourBounds(stroke.path);
        return box.meets(paperOf(stroke)) || (!reach.empty() && reach.contains(box))
                   ? Message()
                   : coded("skipped_off_page");
    });
}

bool areNeighbours(const Box& paper, const std::vector<Box>& others) {
    bool near = false;
    for (const Box& other : others) {
        const Box common = paper.clippedTo(other);
        if (!common.empty() &&
            common.width() * common.height() > 0.4 * paper.width() * paper.height()) {
            return false;
        }
        near = near || paper.grown(widestMargins).meets(other);
    }
    return near;
}

/// The shift that lays most of the page's overhanging lines on their copies among the tiles.
std::optional<Point> placeAmong(const Drawing& tiles, const Drawing& page, Budget& budget) {
    std::vector<std::pair<Point, double>> votes;
    for (const Stroke& own : page.strokes) {
        const Box box = contourBounds(own.path);
        if (own.path.size() < 3 || longSide(box) < smallestAnchor ||
            page.pages[0].grown(1).contains(box) || isPaperSize(box, widestMargins)) {
            continue;
        }
        budget.steps(tiles.strokes.size());
        for (const Stroke& other : tiles.strokes) {
            const Point shift = other.path[0].to - own.path[0].to;
            if (other.path.size() != own.path.size() ||
                !isCopy(own.path, other.path, shift, budget)) {
                continue;
            }
            budget.steps(5 * (votes.size() + tiles.pages.size()));
            const auto same = std::ranges::find_if(
                votes, [&](const auto& vote) { return distance(vote.first, shift) <= rounding; });
            if (same != votes.end()) {
                same->second += longSide(box);
            } else if (areNeighbours(page.pages[0].shifted(shift), tiles.pages)) {
                votes.emplace_back(shift, longSide(box));
            }
        }
    }
    return votes.empty()
               ? std::nullopt
               : std::optional(
                     std::ranges::max(votes, {}, &std::pair<Point, double>::second).first);
}

/// A tile's own border or background would lie across the parts.
void dropBorders(Drawing& tile, Intake& intake) {
    const Box paper = tile.pages[0];
    leaveOut(tile, intake, [&](const Stroke& stroke) {
        const Box box = contourBounds(stroke.path);
        const bool border = stroke.look.source == RoleSource::Usual &&
                            sameBox(box, paper, widestMargins / 2) &&
                            paper.grown(2).contains(box) && isRectangle(stroke.path);
        return border && intake.guess(Guess::Frame, Role::Skip, stroke.line,
                                      coded("guess_tile_frame"), "cut") != Role::Cut
                   ? coded("skipped_frame")
                   : "";
    });
}

void addTile(Drawing& tiles, Drawing tile, Point shift, Intake& intake) {
    if (tiles.pages.size() == 1) {
        dropBorders(tiles, intake);
    }
    dropBorders(tile, intake);
    moveBy(tile, shift, intake);
    std::multimap<double, const Path*> byStart;
    intake.budget.steps(100 * tiles.strokes.size());
    for (const Stroke& stroke : tiles.strokes) {
        byStart.emplace(stroke.path[0].to.x, &stroke.path);
    }
    leaveOut(tile, intake, [&](const Stroke& stroke) {
        const double x = stroke.path[0].to.x;
        return std::any_of(byStart.lower_bound(x - rounding), byStart.upper_bound(x + rounding),
                           [&](const auto& other) {
                               return isCopy(stroke.path, *other.second, {}, intake.budget);
                           })
                   ? coded("skipped_repeated_on_tile")
                   : "";
    });
    intake.warn(coded("pattern_tiles_joined"));
    append(tiles, std::move(tile));
}

/// Tiles that hold only their own stretch of an outline give no clue to where they belong.
void askOfCutLines(const Drawing& sheet, Intake& intake) {
    for (const Stroke& stroke : sheet.strokes) {
        const auto atEdge = [&](Point p) {
            return !sheet.pages[0].grown(-widestMargins / 3).contains(p);
        };
        if (stroke.role == Role::Cut && stroke.path.size() > 2 && !isClosed(stroke.path) &&
            atEdge(stroke.path.front().to) && atEdge(stroke.path.back().to) &&
            shortSide(contourBounds(stroke.path)) > smallestAnchor) {
            intake.ask(Doubt::LeftOut, stroke.line, coded("pattern_cut_by_page"),
                       stroke.path[0].to);
        }
    }
}

}  // namespace

Drawing joinPages(std::vector<Drawing> pages, Intake& intake) {
    std::vector<Drawing> sheets;
    for (Drawing& page : pages) {
        dropOffPaper(page, intake);
        std::optional<Point> shift;
        auto sheet = sheets.rbegin();
        while (sheet != sheets.rend() && !(shift = placeAmong(*sheet, page, intake.budget))) {
            intake.budget.steps(20 * page.strokes.size());
            ++sheet;
        }
        if (shift) {
            addTile(*sheet, std::move(page), *shift, intake);
        } else {
            sheets.push_back(std::move(page));
        }
    }
    Drawing whole;
    std::optional<double> right;
    for (Drawing& sheet : sheets) {
        if (sheets.size() > 1 && sheet.pages.size() == 1) {
            askOfCutLines(sheet, intake);
        }
        Box box;
        for (const Box& paper : sheet.pages) {
            box.add(paper);
        }
        for (const Stroke& stroke : sheet.strokes) {
            box.add(contourBounds(stroke.path));
        }
        const double shift = right ? std::ceil(*right + spacing - box.low.x) : 0;
        moveBy(sheet, {shift, 0}, intake);
        right = box.high.x + shift;
        append(whole, std::move(sheet));
    }
    for (std::size_t i = 0; i < whole.strokes.size(); ++i) {
        whole.strokes[i].sequence = i;
    }
    return whole;
}

}  // namespace ark
