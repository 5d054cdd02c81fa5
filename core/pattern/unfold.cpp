#include "core/pattern/unfold.h"

#include <utility>

#include "core/model/checks.h"
#include "core/pattern/affine.h"
#include "core/pattern/chain.h"
#include "core/pattern/figures.h"

namespace ark {
namespace {

constexpr double onFold = 0.5;  // mm

class Fold {
public:
    explicit Fold(const Segment& line)
        : line_(line), unit_((line.to - line.from) / distance(line.from, line.to)) {}

    double across(Point p) const { return cross(unit_, p - line_.from); }
    double along(Point p) const { return dot(unit_, p - line_.from); }
    bool holds(Point p) const { return std::abs(across(p)) <= onFold; }
    Affine mirror() const { return Affine::mirror(line_); }

    /// A path between two points of the line, closed by its mirror image.
    Path doubled(Path half) const {
        for (Vertex* end : {&half.front(), &half.back()}) {
            end->to = line_.from + unit_ * along(end->to);
        }
        extend(half, reversed(mirror()(half)));
        return half;
    }

private:
    Segment line_;
    Point unit_;
};

/// Where the path strays from the fold, each stretch from the line and back to it.
std::vector<Path> excursions(const Path& path, const Fold& fold) {
    std::vector<Path> found;
    Path run;
    bool strays = false;
    for (std::size_t i = 0; i < path.size(); ++i) {
        const std::optional<ConicArc> arc = arcInto(path, i);
        strays = strays || !fold.holds(path[i].to) || (arc && !fold.holds(arc->at(0.5)));
        run.push_back(path[i]);
        if (fold.holds(path[i].to)) {
            if (strays) {
                found.push_back(run);
            }
            run = {{path[i].to, std::nullopt}};
            strays = false;
        }
    }
    return found;
}

/// The whole outline, and then the holes that bays in the fold become.
std::vector<Path> unfoldLoop(Path loop, const Fold& fold) {
    // The fold runs between the two vertices on the line that lie farthest apart.
    loop.front().arc = loop.back().arc;
    loop.pop_back();
    const auto farthest = [&](double sign) {
        return std::ranges::max_element(loop, {}, [&](const Vertex& v) {
            return fold.holds(v.to) ? sign * fold.along(v.to) : -Box::endless;
        });
    };
    std::rotate(loop.begin(), farthest(-1), loop.end());
    const auto split = farthest(1) - loop.begin();
    if (split == 0) {
        return {};
    }
    loop.push_back(loop.front());
    Path outer(loop.begin(), loop.begin() + split + 1);
    Path inner(loop.begin() + split, loop.end());
    outer.front().arc = inner.front().arc = std::nullopt;
    if (std::abs(contourArea(outer)) < std::abs(contourArea(inner))) {
        std::swap(outer, inner);
    }
    std::vector<Path> whole{fold.doubled(outer)};
    for (const Path& bay : excursions(inner, fold)) {
        whole.push_back(fold.doubled(bay));
    }
    return whole;
}

void mirrorInside(Drawing& piece, std::vector<Stroke> inside, const Fold& fold, Budget& budget) {
    for (Stroke& stroke : inside) {
        // A sew line round the half must be whole to be compared with the outline.
        if (stroke.look.seam && stroke.role == Role::Skip && isClosed(stroke.path)) {
            if (const std::vector<Path> whole = unfoldLoop(stroke.path, fold); !whole.empty()) {
                stroke.path = whole[0];
                stroke.oneSided = true;
            }
        }
        const bool onLine = std::ranges::all_of(stroke.path, [&](const Vertex& v) {
            return fold.holds(v.to) && (!v.arc || fold.holds(v.arc->apex));
        });
        if (!onLine && !stroke.oneSided && stroke.role != Role::Grain) {
            Stroke image = stroke;
            image.path = fold.mirror()(stroke.path);
            image.heading = fold.mirror().vector(stroke.heading);
            piece.add(std::move(image), budget);
        }
        piece.strokes.push_back(std::move(stroke));
    }
}

}  // namespace

void unfold(Drawing& piece, double widestGap, Intake& intake) {
    std::vector<Stroke> boundary;
    std::vector<Stroke> inside;
    std::optional<Segment> line;
    std::size_t foldLine = 0;
    for (const Stroke& stroke : piece.strokes) {
        const Segment ends{stroke.path.front().to, stroke.path.back().to};
        if (stroke.role != Role::Fold) {
            (stroke.role == Role::Cut ? boundary : inside).push_back(stroke);
        } else if (!line && distance(ends.from, ends.to) > onFold) {
            line = ends;
            foldLine = stroke.line;
        } else {
            intake.skip(coded("skipped_mirror_line"), coded("skipped_second_mirror"), stroke.line);
        }
    }
    std::erase_if(piece.strokes, [](const Stroke& stroke) { return stroke.role == Role::Fold; });
    if (!line || boundary.empty()) {
        return;
    }
    const Fold fold(*line);
    double left = 0;
    double right = 0;
    for (const Stroke& stroke : boundary) {
        for (const Point p : flattenedPath(stroke.path, onFold / 2, intake.budget)) {
            left = std::max(left, fold.across(p));
            right = std::max(right, -fold.across(p));
        }
    }
    if (std::min(left, right) > onFold) {
        const Message whole = coded("pattern_already_whole", piece.name, left, right);
        if (std::min(left, right) < std::max(left, right) / 2) {
            intake.ask(Doubt::Whole, foldLine, whole, (line->from + line->to) / 2);
        } else {
            intake.warn(foldLine, whole);
        }
        return;
    }

    Chains chains = chain(std::move(boundary), widestGap, intake.budget);
    piece.strokes.clear();
    bool unfolded = false;
    for (const bool closed : {true, false}) {
        for (Stroke& stroke : closed ? chains.closed : chains.open) {
            std::vector<Path> whole;
            if (closed) {
                whole = unfoldLoop(stroke.path, fold);
            } else if (fold.holds(stroke.path.front().to) && fold.holds(stroke.path.back().to) &&
                       !excursions(stroke.path, fold).empty()) {
                whole = {fold.doubled(stroke.path)};
            }
            for (Path& path : whole) {
                Stroke loop{std::move(path), Role::Cut, stroke.line};
                loop.gaps = std::exchange(stroke.gaps, {});
                piece.add(std::move(loop), intake.budget);
                unfolded = true;
            }
            if (whole.empty()) {
                inside.push_back(std::move(stroke));
            }
        }
    }
    if (!unfolded && !chains.closed.empty() && chains.open.empty()) {
        failAt(foldLine, coded("pattern_off_mirror_line", piece.name, describe(line->from),
                               describe(line->to)));
    }
    mirrorInside(piece, std::move(inside), fold, intake.budget);
}

}  // namespace ark
