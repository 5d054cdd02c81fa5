#include "core/pattern/assemble.h"

#include <fmt/core.h>

#include "core/model/checks.h"
#include "core/model/limits.h"
#include "core/pattern/affine.h"
#include "core/pattern/attach.h"
#include "core/pattern/figures.h"
#include "core/pattern/frames.h"
#include "core/pattern/junctions.h"
#include "core/pattern/lettering.h"
#include "core/pattern/plots.h"
#include "core/pattern/scale_marks.h"
#include "core/pattern/seams.h"
#include "core/pattern/shading.h"
#include "core/pattern/shared_edges.h"
#include "core/pattern/unfold.h"

namespace ark {
namespace {

/// Returns the shift.
Point bringNearOrigin(PartSpec& part, const Box& box) {
    if (Box{{}, {}}.grown(limits::coordinate / 2).contains(box)) {
        return {};
    }
    const Affine shift = Affine::shift(-box.low);
    part.outline = shift(part.outline);
    for (Contour& hole : part.holes) {
        hole = shift(hole);
    }
    for (Mark& mark : part.marks) {
        std::ranges::transform(mark.path, mark.path.begin(), [&](Point p) { return shift(p); });
    }
    for (PartZone& zone : part.zones) {
        zone.outline = shift(zone.outline);
    }
    return shift.origin;
}

/// The gap, or else the middle.
Point placeOfFault(const Loop& loop) {
    return loop.gap ? (loop.gap->from + loop.gap->to) / 2 : loop.box.centre();
}

/// A wider gap is no slip of the hand, and the same setting would join lines that do not belong
/// together.
std::vector<Answer> answersToFault(const Loop& loop) {
    const double width = loop.gap ? distance(loop.gap->from, loop.gap->to) : Box::endless;
    if (width > 20) {
        return {};
    }
    return {{coded("answer_close_gap"), "close-gaps",
             fmt::format("{:.1f}", std::ceil(10 * width + 0.1) / 10)}};
}

class Assembler {
public:
    Assembler(Drawing drawing, const Assembly& how, Intake& intake)
        : drawing_(std::move(drawing)), how_(how), intake_(intake), budget_(intake.budget) {}

    std::vector<PartSpec> run(std::vector<Point>* shifts) {
        findLoops();
        for (std::size_t i = 0; i < loops_.size(); ++i) {
            place(i);
        }
        requireParts();
        askOfBrokenHoles();
        askOfOutlinesAgainstOthers();
        attachMarks(drafts_, marks_, drawing_, how_, intake_);
        attachZones(drafts_, marks_, how_.widestGap, intake_);
        std::ranges::stable_sort(drafts_, {},
                                 [](const Draft& d) { return d.outline->stroke.sequence; });
        std::vector<PartSpec> parts;
        for (Draft& draft : drafts_) {
            chargeForChecks(draft);
            const Point shift = bringNearOrigin(draft.spec, draft.outline->box);
            if (shifts != nullptr) {
                shifts->push_back(shift);
            }
            parts.push_back(std::move(draft.spec));
        }
        return parts;
    }

private:
    enum class Kind { Unused, Outline, Hole, Faulty };
    struct Placed {
        Kind kind = Kind::Unused;
        std::size_t draft = 0;
    };

    void findLoops() {
        const bool sheet = drawing_.name.empty();
        if (sheet) {
            dropGrid(drawing_.strokes, intake_);
            findLettering(drawing_.strokes, intake_);
            takeDashedIfAll(drawing_.strokes, intake_);
        }
        std::map<Role, std::vector<Stroke>> byRole;
        for (Stroke& stroke : drawing_.strokes) {
            byRole[stroke.role].push_back(std::move(stroke));
        }
        // A drawing of nothing but a hide, holes or dashed lines still shows a shape.
        for (const Role role : {Role::Cutout, Role::Hide, Role::Line}) {
            if (byRole[Role::Cut].empty() && sheet && !byRole[role].empty()) {
                intake_.ask(Doubt::Outlines, byRole[role][0].line, coded("pattern_no_outline_role"),
                            byRole[role][0].path[0].to);
                std::swap(byRole[Role::Cut], byRole[role]);
                for (Stroke& stroke : byRole[Role::Cut]) {
                    stroke.role = Role::Cut;
                }
            }
        }
        for (auto& [role, strokes] : byRole) {
            if (role == Role::Cut || role == Role::Cutout) {
                for (Stroke& loop :
                     closeLoops(std::move(strokes), how_.widestGap, marks_, intake_)) {
                    loops_.push_back(makeLoop(std::move(loop), budget_));
                }
            } else {
                std::ranges::move(strokes, std::back_inserter(marks_));
            }
        }
        if (sheet) {
            LoopTree tree(loops_, marks_, drawing_.labels, intake_);
            dropDotsOnOutlines(tree);
            findFrames(tree, drawing_.pages);
            findScaleMarks(tree);
            findShading(tree);
            findStrokedLettering(tree);
            splitAtSharedEdges(tree);
            tree.finish();
        }
        joinStrays();
        findOuterSeams(loops_, marks_, drawing_, how_.widestGap, intake_);
        if (sheet && how_.inner != InnerLines::Draw) {
            LoopTree tree(loops_, marks_, drawing_.labels, intake_);
            findInnerSeams(tree);
            askOfSecondColours(tree);
            tree.finish();
        }
        std::ranges::stable_sort(loops_, std::greater(), &Loop::area);
        placed_.resize(loops_.size());
        for (const Loop& loop : loops_) {
            boxes_.push_back(loop.box);
        }
    }

    /// Open lines on no part may be an outline whose lines overlap or branch, or a broken one.
    void joinStrays() {
        const auto first = std::stable_partition(
            marks_.begin(), marks_.end(),
            [&](const Stroke& stroke) { return stroke.role != Role::Cut || onSomeLoop(stroke); });
        std::vector<Stroke> strays = splitAtEnds({first, marks_.end()}, budget_);
        marks_.erase(first, marks_.end());
        std::vector<Stroke> open;
        for (Stroke& loop : closeLoops(std::move(strays), how_.widestGap, open, intake_)) {
            intake_.warn(loop.line,
                         coded("pattern_outline_of_overlaps", describe(loop.path[0].to)));
            loops_.push_back(makeLoop(std::move(loop), budget_));
        }
        std::vector<Stroke> loose;
        std::ranges::copy_if(open, std::back_inserter(loose),
                             [&](const Stroke& s) { return !onSomeLoop(s); });
        std::ranges::move(brokenOutlines(loose, budget_), std::back_inserter(loops_));
        std::ranges::move(open, std::back_inserter(marks_));
    }

    bool onSomeLoop(const Stroke& stroke) {
        const Box box = contourBounds(stroke.path);
        budget_.steps(2 * loops_.size());
        return std::ranges::any_of(loops_, [&](const Loop& loop) {
            return loop.box.grown(1).contains(box) &&
                   !clip(flattenedPath(stroke.path, 0.5, budget_), loop.ring, budget_).kept.empty();
        });
    }

    /// Decides what a loop is from the larger ones round it.
    void place(std::size_t i) {
        const Loop& loop = loops_[i];
        const std::size_t line = loop.stroke.line;
        budget_.at(line);
        budget_.steps(i);
        const Loop* crossed = nullptr;
        Placed parent;
        for (std::size_t k = i; k-- > 0 && parent.kind == Kind::Unused;) {
            if (!boxes_[k].meets(loop.box) || placed_[k].kind == Kind::Unused) {
                continue;
            }
            const Relation lies = relation(loop, loops_[k], budget_);
            if (lies == Relation::Same && placed_[k].kind != Kind::Faulty) {
                intake_.skip(coded("skipped_closed_line"), coded("skipped_drawn_twice"), line);
                return;
            }
            if (lies == Relation::Inside) {
                parent = placed_[k];
            } else if (lies == Relation::Crossing && placed_[k].kind != Kind::Faulty) {
                crossed = &loops_[k];
            }
        }
        const bool cutout = loop.stroke.role == Role::Cutout;
        const bool inPart = parent.kind == Kind::Outline;
        if (parent.kind == Kind::Faulty) {
            intake_.skip(coded("skipped_closed_line"), coded("skipped_inside_faulty"), line);
        } else if (inPart && !cutout && how_.inner == InnerLines::Draw) {
            draw(loop);
        } else if (inPart && loop.stroke.path.size() == 3 && !isCurved(loop.stroke.path)) {
            // Some programs flag a straight line as closed.
            marks_.push_back(loop.stroke);
            marks_.back().path.pop_back();
        } else if (inPart && !loop.fault.empty()) {
            askOfFault(Doubt::Drawn, loop, coded("pattern_faulty_drawn", loop.fault));
            draw(loop);
        } else if (crossed != nullptr && (inPart || cutout || loop.area < crossed->area / 20)) {
            intake_.ask(Doubt::Drawn, line,
                        coded("pattern_crossing_drawn", describe(loop.ring[0]),
                              coded("pattern_that_of_line", crossed->stroke.line)),
                        loop.ring[0]);
            draw(loop);
        } else if (inPart) {
            addHole(i, parent.draft);
        } else if (cutout) {
            intake_.skip(coded("skipped_cutout"), coded("skipped_on_no_part"), line);
        } else if (!loop.fault.empty()) {
            placed_[i].kind = Kind::Faulty;
        } else if (loop.area < limits::smallestArea) {
            intake_.skip(coded("skipped_closed_line"), coded("skipped_too_small"), line);
        } else if (isSliver(loop)) {
            intake_.skip(coded("skipped_closed_line"), coded("skipped_sliver"), line);
        } else {
            if (crossed != nullptr) {
                intake_.ask(Doubt::Overlap, line,
                            coded("pattern_outlines_overlap",
                                  coded("pattern_that_of_line", crossed->stroke.line)),
                            loop.box.clippedTo(crossed->box).centre());
            }
            addOutline(i);
        }
    }

    /// Wherever it lies, and however it came to be closed. Where all is tiny, the unit is wrong.
    bool isSliver(const Loop& loop) {
        return drawing_.name.empty() && loop.stroke.look.source != RoleSource::Rule &&
               isThinnerThanAPart(loop) && (longSide(loop.box) > 100 || loops_[0].area > 500) &&
               intake_.guess(Guess::Sliver, Role::Skip, loop.stroke.line,
                             coded("guess_sliver", describe(loop.box.low)), "cut") != Role::Cut;
    }

    void draw(const Loop& loop) {
        marks_.push_back({loop.stroke.path, Role::Line, loop.stroke.line});
    }

    void addOutline(std::size_t i) {
        if (drafts_.size() == limits::partKinds) {
            failAt(loops_[i].stroke.line, coded("pattern_too_many_parts", limits::partKinds));
        }
        placed_[i] = {Kind::Outline, drafts_.size()};
        Draft& draft = drafts_.emplace_back(Draft{&loops_[i]});
        draft.spec.id = drawing_.name.empty() ? loops_[i].stroke.name : drawing_.name;
        draft.spec.outline = closedContour(loops_[i].stroke.path);
        draft.spec.quantity = drawing_.quantity;
        draft.spec.rotations.clear();
    }

    void addHole(std::size_t i, std::size_t draft) {
        const Loop& hole = loops_[i];
        placed_[i] = {Kind::Hole, draft};
        drafts_[draft].spec.holes.push_back(closedContour(hole.stroke.path));
        budget_.steps(1500 * hole.ring.size());  // Part checks holes by a set operation
    }

    void askOfFault(Doubt kind, const Loop& loop, const Message& what) {
        intake_.ask(kind, loop.stroke.line, what, placeOfFault(loop), answersToFault(loop));
    }

    void askOfBrokenHoles() {
        for (const Role role : {Role::Cut, Role::Cutout}) {
            std::vector<Stroke> open;
            std::ranges::copy_if(marks_, std::back_inserter(open), [&](const Stroke& mark) {
                return mark.role == role && mark.path.size() > 1 &&
                       (role == Role::Cutout || how_.inner != InnerLines::Draw);
            });
            for (const Loop& hole : brokenHoles(open, budget_)) {
                budget_.steps(drafts_.size());
                if (std::ranges::any_of(drafts_, [&](const Draft& draft) {
                        return relation(hole, *draft.outline, budget_) == Relation::Inside;
                    })) {
                    askOfFault(Doubt::Drawn, hole, coded("pattern_hole_open", hole.fault));
                }
            }
        }
    }

    /// A plotter draws the edge between two parts once, so one of them is left open.
    void askOfOutlinesAgainstOthers() {
        const auto isOnAnOutline = [&](Point p) {
            return std::ranges::any_of(drafts_, [&](const Draft& draft) {
                const bool near = draft.outline->box.grown(1).contains(p);
                budget_.steps(near ? 2 * draft.outline->ring.size() : 1);
                return near && distanceToEdge(draft.outline->ring, p) < 1;
            });
        };
        for (const Stroke& mark : marks_) {
            if (mark.role != Role::Cut || std::abs(contourArea(mark.path)) < 600 ||
                !isOnAnOutline(mark.path.front().to) || !isOnAnOutline(mark.path.back().to)) {
                continue;
            }
            const Polyline line = flattenedPath(mark.path, 0.5, budget_);
            double free = polylineLength(line);
            for (const Draft& draft : drafts_) {
                const Clipped clipped = clip(line, draft.outline->ring, budget_);
                free -= clipped.inside + clipped.along;
            }
            if (free > polylineLength(line) / 2) {
                intake_.ask(Doubt::LeftOut, mark.line,
                            coded("pattern_open_against_others", describe(line.front()),
                                  describe(line.back())),
                            bounds(line).centre());
            }
        }
    }

    void requireParts() {
        for (std::size_t i = 0; i < loops_.size(); ++i) {
            if (placed_[i].kind != Kind::Faulty) {
                continue;
            }
            const Loop& loop = loops_[i];
            if (drawing_.name.empty() && !drafts_.empty()) {
                askOfFault(Doubt::LeftOut, loop, coded("pattern_part_left_out", loop.fault));
                continue;
            }
            // It cannot be left out, but may still be closed.
            if (std::vector<Answer> answers = answersToFault(loop); !answers.empty()) {
                intake_.ask(
                    {loop.fault, {}, std::move(answers), placeOfFault(loop), loop.stroke.line});
            }
            failAt(loop.stroke.line,
                   drawing_.name.empty()
                       ? faultWithAdvice(loop)
                       : coded("pattern_piece_faulty", drawing_.name, faultWithAdvice(loop)));
        }
        if (!drafts_.empty()) {
            return;
        }
        const Message none = drawing_.name.empty()
                                 ? coded("pattern_no_outline")
                                 : coded("pattern_piece_without_outline", drawing_.name);
        if (const auto open = std::ranges::find(marks_, Role::Cut, &Stroke::role);
            open != marks_.end()) {
            failAt(open->line, coded("pattern_loose_ends", none, describe(open->path.front().to),
                                     describe(open->path.back().to)));
        }
        failAt(drawing_.line, none);
    }

    void chargeForChecks(const Draft& draft) {
        budget_.at(draft.outline->stroke.line);
        budget_.steps(draft.spec.holes.empty() && draft.spec.zones.empty()
                          ? 0
                          : 1500 * draft.outline->ring.size());
    }

    Drawing drawing_;
    const Assembly& how_;
    Intake& intake_;
    Budget& budget_;
    std::vector<Loop> loops_;  // largest first
    std::vector<Box> boxes_;
    std::vector<Placed> placed_;
    std::vector<Stroke> marks_;
    std::vector<Draft> drafts_;
};

}  // namespace

std::vector<PartSpec> assembleParts(Drawing drawing, const Assembly& how, Intake& intake,
                                    std::vector<Point>* shifts) {
    unfold(drawing, how.widestGap, intake);
    return Assembler(std::move(drawing), how, intake).run(shifts);
}

}  // namespace ark
