#include "core/pattern/lettering.h"

#include <numeric>

#include "core/model/checks.h"
#include "core/pattern/figures.h"

namespace ark {
namespace {

constexpr double tallestLetter = 30;           // mm
constexpr double smallestStrokedLetter = 2.5;  // mm; less is a stitch hole

struct Glyph {
    std::size_t number = 0;
    const Stroke* stroke = nullptr;
    Box box;
};

bool isUnsettled(const Stroke& stroke) {
    return stroke.role == Role::Cut && stroke.look.source != RoleSource::Rule;
}

/// Small rings with or without a line round them, from left to right; not those that are holes in
/// a larger shape.
std::vector<Glyph> possibleGlyphs(const std::vector<const Stroke*>& strokes, bool stroked) {
    std::vector<Glyph> glyphs;
    std::set<std::size_t> largeShapes;
    for (std::size_t i = 0; i < strokes.size(); ++i) {
        const Stroke* stroke = strokes[i];
        if (stroke != nullptr && isUnsettled(*stroke) && stroke->look.stroked == stroked &&
            !stroke->look.lettering) {
            const Box box = contourBounds(stroke->path);
            if (longSide(box) > tallestLetter) {
                largeShapes.insert(stroke->look.shape);
            } else if (!stroked || longSide(box) > smallestStrokedLetter) {
                glyphs.push_back({i, stroke, box});
            }
        }
    }
    std::erase_if(glyphs, [&](const Glyph& g) {
        return !stroked && largeShapes.contains(g.stroke->look.shape);
    });
    std::ranges::stable_sort(glyphs, {}, [](const Glyph& g) { return g.box.low.x; });
    return glyphs;
}

/// Glyphs of one colour that stand closer together than they are large.
std::vector<std::vector<Glyph>> rowsOf(const std::vector<Glyph>& glyphs, Budget& budget) {
    std::vector<std::size_t> leaders(glyphs.size());
    std::iota(leaders.begin(), leaders.end(), 0);
    const auto leaderOf = [&](std::size_t i) {
        while (leaders[i] != i) {
            i = leaders[i] = leaders[leaders[i]];
        }
        return i;
    };
    const auto reachOf = [](const Glyph& glyph) {
        return glyph.box.grown(0.4 * longSide(glyph.box));
    };
    for (std::size_t a = 0; a < glyphs.size(); ++a) {
        const Box reach = reachOf(glyphs[a]);
        for (std::size_t b = a + 1;
             b < glyphs.size() && glyphs[b].box.low.x < reach.high.x + 0.4 * tallestLetter; ++b) {
            budget.steps(2);
            if (reach.meets(reachOf(glyphs[b])) &&
                glyphs[a].stroke->look.fill == glyphs[b].stroke->look.fill) {
                leaders[leaderOf(b)] = leaderOf(a);
            }
        }
    }
    std::vector<std::vector<Glyph>> rows(glyphs.size());
    for (std::size_t i = 0; i < glyphs.size(); ++i) {
        rows[leaderOf(i)].push_back(glyphs[i]);
    }
    return rows;
}

/// Letters differ and have bays; a row of punched holes does neither.
bool looksWritten(const std::vector<Glyph>& row, Budget& budget) {
    if (row.size() < 2) {
        return false;
    }
    std::size_t bayed = 0;
    double least = Box::endless;
    double most = 0;
    for (const Glyph& glyph : row) {
        const Path& path = glyph.stroke->path;
        budget.steps(50 * path.size());
        bayed += isConvex(flattened(path, longSide(glyph.box) / 50 + 0.01)) ? 0 : 1;
        least = std::min(least, std::abs(contourArea(path)));
        most = std::max(most, std::abs(contourArea(path)));
    }
    return 5 * bayed >= row.size() && most > 1.05 * least;
}

}  // namespace

void findLettering(std::vector<Stroke>& strokes, Intake& intake) {
    std::vector<const Stroke*> all(strokes.size());
    std::iota(all.begin(), all.end(), strokes.data());
    for (const std::vector<Glyph>& row : rowsOf(possibleGlyphs(all, false), intake.budget)) {
        if (looksWritten(row, intake.budget)) {
            for (const Glyph& glyph : row) {
                strokes[glyph.number].look.lettering = true;
            }
        }
    }
    if (std::ranges::none_of(strokes, [](const Stroke& s) {
            return (s.role == Role::Cut && !s.look.lettering) || s.look.dashed;
        })) {
        return;
    }
    std::vector<Stroke> kept;
    for (Stroke& stroke : strokes) {
        if (isUnsettled(stroke) && stroke.look.lettering) {
            stroke.role =
                intake.guess(Guess::Lettering, Role::Skip, stroke.line,
                             coded("guess_lettering", describe(stroke.path[0].to)), "cut");
            stroke.look.source = RoleSource::Rule;
            if (stroke.role == Role::Skip) {
                intake.skip(coded("skipped_line"), coded("skipped_lettering"), stroke.line);
                continue;
            }
        }
        kept.push_back(std::move(stroke));
    }
    strokes = std::move(kept);
}

void findStrokedLettering(LoopTree& tree) {
    std::vector<const Stroke*> all(tree.size());
    for (std::size_t i = 0; i < tree.size(); ++i) {
        all[i] = tree.isGone(i) ? nullptr : &tree[i].stroke;
    }
    Intake& intake = tree.intake();
    for (const std::vector<Glyph>& row : rowsOf(possibleGlyphs(all, true), intake.budget)) {
        if (row.size() < 3 || row.size() == tree.count() || !looksWritten(row, intake.budget)) {
            continue;
        }
        for (const Glyph& glyph : row) {
            tree.recast(glyph.number,
                        intake.guess(Guess::Lettering, Role::Cut, row[0].stroke->line,
                                     coded("guess_lettering_cut", describe(row[0].box.low)), "skip",
                                     row[0].box.low),
                        coded("skipped_lettering"));
        }
    }
}

}  // namespace ark
