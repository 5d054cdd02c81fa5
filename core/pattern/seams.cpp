#include "core/pattern/seams.h"

#include "core/model/checks.h"
#include "core/pattern/chain.h"
#include "core/pattern/figures.h"

namespace ark {
namespace {

constexpr double widestAllowance = 40;  // mm, as of a hem
constexpr double widestSeam = 25;     // mm from an outline to a sew line that is not marked as one
constexpr double narrowestRim = 5.5;  // mm of leather that is believably left round a large hole
constexpr double largestHole = 600;   // mm2 of what is plainly a hole and no part
constexpr std::size_t samples = 48;

/// From evenly spaced points of one ring to the other; rising.
std::vector<double> distancesFrom(const Ring& from, const Ring& to, Budget& budget) {
    budget.steps(3 * samples * to.size() + 10 * from.size());
    const double step = perimeter(from) / samples;
    std::vector<double> distances;
    double ahead = step / 2;
    forEachEdge(from, [&](const Segment& edge) {
        const double span = distance(edge.from, edge.to);
        for (; ahead < span && distances.size() < samples; ahead += step) {
            distances.push_back(
                distanceToEdge(to, edge.from + (edge.to - edge.from) * (ahead / span)));
        }
        ahead -= span;
    });
    distances.resize(samples, Box::endless);
    std::ranges::sort(distances);
    return distances;
}

/// Inside it or along it.
bool liesWithin(const Loop& small, const Loop& large, Budget& budget) {
    if (!large.box.grown(0.1).contains(small.box) || small.ring.empty()) {
        return false;
    }
    Polyline round = small.ring;
    round.push_back(round.front());
    return clip(round, large.ring, budget).outside < 0.5;
}

bool isDashedOnly(const Stroke& stroke) {
    return stroke.role == Role::Line && stroke.look.dashed &&
           stroke.look.source == RoleSource::Usual;
}

class OuterSeams {
public:
    OuterSeams(std::vector<Loop>& loops, std::vector<Stroke>& marks, const Drawing& drawing,
               Intake& intake)
        : loops_(loops),
          marks_(marks),
          drawing_(drawing),
          intake_(intake),
          budget_(intake.budget) {}

    void run(double widestGap) {
        std::ranges::stable_sort(loops_, std::greater(), &Loop::area);
        const bool noOutline = loops_.empty();
        std::vector<Loop> seams = seamsOnNoPart(widestGap);
        std::vector<const Loop*> undecided;
        for (const Loop& seam : seams) {
            if (noOutline || (!onAPart(seam) && !takeAsAllowance(seam) && !takeAsPart(seam))) {
                undecided.push_back(&seam);
            }
        }
        // Where all that is solid turned out to be holes, dashes are how this file draws outlines.
        const bool allDashed = std::ranges::all_of(
            loops_, [&](const Loop& loop) { return loop.stroke.look.dashed || onAPart(loop); });
        for (const Loop* seam : undecided) {
            if ((noOutline && isDashedOnly(seam->stroke)) || !onAPart(*seam)) {
                settle(*seam, allDashed && isDashedOnly(seam->stroke) &&
                                  (noOutline || within(*seam).empty()));
            }
        }
    }

private:
    static bool maySew(const Stroke& stroke) {
        return isDashedOnly(stroke) ||
               (stroke.look.seam && stroke.look.source != RoleSource::Rule &&
                stroke.role != Role::Cut);
    }

    /// Largest first.
    std::vector<Loop> seamsOnNoPart(double widestGap) {
        std::array<std::vector<Stroke>, 2> kinds;
        for (const Stroke& mark : marks_) {
            if (maySew(mark) && !startsOnAPart(mark)) {
                kinds.at(mark.look.seam ? 1 : 0).push_back(mark);
            }
        }
        std::vector<Loop> seams;
        for (std::vector<Stroke>& strokes : kinds) {
            for (Stroke& closed : chain(std::move(strokes), widestGap, budget_).closed) {
                Loop seam = makeLoop(std::move(closed), budget_);
                if (seam.fault.empty() && seam.area >= 1) {
                    seams.push_back(std::move(seam));
                }
            }
        }
        std::ranges::stable_sort(seams, std::greater(), &Loop::area);
        return seams;
    }

    /// Well inside one, so that it need not be looked at further.
    bool startsOnAPart(const Stroke& stroke) const {
        const Point p = stroke.path[0].to;
        return std::ranges::any_of(loops_, [&](const Loop& loop) {
            budget_.steps(loop.box.contains(p) ? 3 * loop.ring.size() : 1);
            return loop.box.contains(p) && contains(loop.ring, p) &&
                   distanceToEdge(loop.ring, p) > 0.5;
        });
    }

    bool onAPart(const Loop& small) const {
        budget_.steps(loops_.size());
        return std::ranges::any_of(loops_, [&](const Loop& loop) {
            return &loop != &small && loop.area >= 0.999 * small.area &&
                   loop.box.meets(small.box) && relation(small, loop, budget_) != Relation::Apart;
        });
    }

    /// The loops in a seam, largest first.
    std::vector<Loop*> within(const Loop& seam) const {
        std::vector<Loop*> found;
        budget_.steps(loops_.size());
        for (Loop& loop : loops_) {
            if (liesWithin(loop, seam, budget_)) {
                found.push_back(&loop);
            }
        }
        return found;
    }

    bool takeAsAllowance(const Loop& seam) {
        const std::vector<Loop*> inside = within(seam);
        if (inside.empty()) {
            return false;
        }
        Loop& net = *inside[0];
        if (net.stroke.role != Role::Cut || !net.fault.empty() || net.area < 0.25 * seam.area ||
            (isRectangle(seam.stroke.path) &&
             net.area < 0.9 * net.box.width() * net.box.height()) ||
            distancesFrom(seam.ring, net.ring, budget_).back() > 1.5 * widestAllowance ||
            distancesFrom(net.ring, seam.ring, budget_)[3 * samples / 4] > widestAllowance ||
            (inside.size() > 1 && inside[1]->area > largestHole &&
             !liesWithin(*inside[1], net, budget_))) {
            return false;
        }
        const bool ruled = net.stroke.look.source == RoleSource::Rule;
        const Role role = intake_.guess(
            Guess::Allowance, ruled ? Role::Skip : Role::Cut, seam.stroke.line,
            coded("guess_allowance", describe(seam.ring[0]),
                  ruled ? coded("guess_inner") : coded("guess_outer")),
            ruled ? "cut" : "skip", doubtfulIf(!ruled && isDashedOnly(seam.stroke), seam.ring[0]));
        if (role == Role::Cut) {
            Stroke sewn = net.stroke;
            sewn.role = seam.stroke.role;
            net = asOutline(seam);
            net.stroke.name = sewn.name;
            net.stroke.sequence = sewn.sequence;
            marks_.push_back(std::move(sewn));
        }
        return true;
    }

    bool takeAsPart(const Loop& seam) {
        if (!drawing_.name.empty()) {
            return false;
        }
        const std::vector<Loop*> inside = within(seam);
        const bool boxed = isRectangle(seam.stroke.path);
        budget_.steps(drawing_.labels.size() * seam.ring.size() / 4);
        const bool part = inside.empty()
                              ? !boxed && isDashedOnly(seam.stroke) &&
                                    std::ranges::any_of(drawing_.labels,
                                                        [&](const Label& l) {
                                                            return seam.box.contains(l.at) &&
                                                                   contains(seam.ring, l.at) &&
                                                                   readCaption(l.text).mayName;
                                                        })
                              : inside[0]->stroke.role == Role::Cutout ||
                                    inside[0]->area < (boxed ? largestHole : seam.area / 4);
        if (part) {
            settle(seam, true);
        }
        return part;
    }

    void settle(const Loop& seam, bool part) {
        // One that stands round parts is a border.
        const bool doubtful = !part && within(seam).empty();
        if (intake_.guess(Guess::Dashed, part ? Role::Cut : Role::Skip, seam.stroke.line,
                          coded("guess_dashed",
                                seam.stroke.look.dashed ? coded("guess_dashed_line")
                                                        : coded("guess_sew_line"),
                                describe(seam.ring[0]),
                                part ? coded("guess_taken_as_outline") : coded("guess_not_cut")),
                          part ? "skip" : "cut", doubtfulIf(doubtful, seam.ring[0])) == Role::Cut) {
            loops_.push_back(asOutline(seam));
        }
    }

    /// Its strokes are marks no longer.
    Loop asOutline(Loop seam) {
        std::erase_if(marks_, [&](const Stroke& mark) {
            return maySew(mark) && liesAlong(mark, seam, budget_);
        });
        seam.stroke.role = Role::Cut;
        return seam;
    }

    std::vector<Loop>& loops_;
    std::vector<Stroke>& marks_;
    const Drawing& drawing_;
    Intake& intake_;
    Budget& budget_;
};

/// How far inside the outline a line runs, if it keeps that distance nearly all round; else
/// endless.
double evenInset(const Loop& line, const Loop& outline, Budget& budget) {
    const std::vector<double> distances = distancesFrom(line.ring, outline.ring, budget);
    const double usual = distances[samples / 2];
    const auto even = std::ranges::count_if(
        distances, [&](double d) { return std::abs(d - usual) < 0.2 + 0.15 * usual; });
    return usual <= widestSeam && even >= 0.7 * samples ? usual : Box::endless;
}

}  // namespace

void takeDashedIfAll(std::vector<Stroke>& strokes, Intake& intake) {
    if (std::ranges::count(strokes, Role::Cut, &Stroke::role) > 0) {
        return;
    }
    for (Stroke& stroke : strokes) {
        if (isDashedOnly(stroke)) {
            intake.warn(coded("pattern_all_dashed"));
            stroke.role = Role::Cut;
        }
    }
}

void findOuterSeams(std::vector<Loop>& loops, std::vector<Stroke>& marks, const Drawing& drawing,
                    double widestGap, Intake& intake) {
    OuterSeams(loops, marks, drawing, intake).run(widestGap);
}

void findInnerSeams(LoopTree& tree) {
    for (std::size_t i = 0; i < tree.size(); ++i) {
        const std::optional<std::size_t> parent =
            tree.isOpenToGuess(i) ? tree.parentOf(i) : std::nullopt;
        if (!parent) {
            continue;
        }
        const Loop& line = tree[i];
        const Loop& outline = tree[*parent];
        const Look& look = line.stroke.look;
        const Look& outer = outline.stroke.look;
        const double inset = line.fault.empty() && outline.fault.empty() &&
                                     line.area > std::max(largestHole, 0.4 * outline.area)
                                 ? evenInset(line, outline, tree.intake().budget)
                                 : Box::endless;
        const bool even = inset < Box::endless;
        bool sewn = even && look.dashed && !outer.dashed;
        const bool ring = isCircle(line.stroke.path);
        const bool otherwiseDrawn = look.source == RoleSource::Usual &&
                                    (look.layer != outer.layer || look.colour != outer.colour);
        if (even && !sewn) {
            const std::vector<std::size_t> inside = tree.childrenOf(i);
            const bool coloured =
                !look.fill.empty() && look.fill != "#ffffff" && look.shape != outer.shape;
            sewn = inset < 1 || coloured ||
                   (!inside.empty() && tree[inside[0]].area < largestHole) ||
                   (!ring && (inset < narrowestRim || otherwiseDrawn ||
                              (tree.holdsName(line) &&
                               tree.labelsIn(line).size() == tree.labelsIn(outline).size())));
        }
        if (!sewn && look.dashed && !outer.dashed) {
            tree.recast(i,
                        tree.intake().guess(Guess::Stitch, Role::Cut, line.stroke.line,
                                            coded("guess_dashed_cut", describe(line.box.low)),
                                            "draw", line.ring[0]),
                        coded("skipped_sew_line"));
        } else if (sewn) {
            tree.recast(i,
                        tree.intake().guess(Guess::Stitch, Role::Line, line.stroke.line,
                                            coded("guess_stitch", describe(line.ring[0])), "cut"),
                        coded("skipped_sew_line"));
        } else if (look.source == RoleSource::Usual && look.stroked && line.fault.empty() &&
                   (!ring || otherwiseDrawn) &&
                   (even || line.area > std::max(largestHole, 0.6 * outline.area))) {
            tree.recast(i,
                        tree.intake().guess(Guess::Stitch, Role::Cut, line.stroke.line,
                                            coded("guess_large_hole", describe(line.ring[0]),
                                                  100 * line.area / outline.area),
                                            "draw", line.ring[0]),
                        coded("skipped_sew_line"));
        }
    }
}

void askOfSecondColours(LoopTree& tree) {
    std::set<std::string> asked;
    for (std::size_t i = 0; i < tree.size(); ++i) {
        const std::optional<std::size_t> parent =
            tree.isOpenToGuess(i) ? tree.parentOf(i) : std::nullopt;
        if (!parent) {
            continue;
        }
        const Loop& line = tree[i];
        const Look& look = line.stroke.look;
        const Look& outer = tree[*parent].stroke.look;
        if (look.source == RoleSource::Usual && look.stroked && outer.stroked &&
            !look.colour.empty() && !outer.colour.empty() && look.colour != outer.colour &&
            line.stroke.path.size() > 3) {
            if (asked.insert(look.colour).second) {
                tree.intake().ask(
                    Doubt::Colours, line.stroke.line,
                    coded("pattern_second_colour", look.colour, outer.colour), line.box.centre(),
                    {layerAnswer(look.colour, "draw"), layerAnswer(look.colour, "skip")});
            }
        }
    }
}

}  // namespace ark
