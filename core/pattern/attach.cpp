#include "core/pattern/attach.h"

#include "core/model/checks.h"
#include "core/pattern/captions.h"
#include "core/pattern/figures.h"

namespace ark {
namespace {

constexpr double usualNotchDepth = 3;   // mm
constexpr double longestNotch = 10;     // mm of a tick on the edge of a plain drawing
constexpr double notchReach = 1;        // mm from a notch's point to the outline
constexpr double farthestSewLine = 25;  // mm from a sew line to the outline

class Marker {
public:
    Marker(std::vector<Draft>& drafts, bool onePiece, const Assembly& how, Intake& intake)
        : drafts_(drafts),
          onePiece_(onePiece),
          inner_(how.inner),
          inPairs_(how.inPairs),
          intake_(intake),
          budget_(intake.budget) {}

    /// The smallest part that holds the point, or whose edge is within reach of it.
    Draft* draftAt(Point p, double reach) {
        budget_.steps(3 * drafts_.size());
        for (std::size_t i = drafts_.size(); i-- > 0;) {
            const Loop& outline = *drafts_[i].outline;
            if (outline.box.grown(reach).contains(p)) {
                budget_.steps(4 * outline.ring.size());
                if (contains(outline.ring, p) || distanceToEdge(outline.ring, p) < reach) {
                    return &drafts_[i];
                }
            }
        }
        return nullptr;
    }

    void addMark(const Stroke& stroke) {
        if (stroke.role == Role::Zone) {
            return;
        }
        if (stroke.role == Role::Hide || stroke.role == Role::Defect) {
            intake_.skip(coded("skipped_line"), coded("skipped_of_hide"), stroke.line);
        } else if (stroke.role == Role::Skip) {
            intake_.skip(coded("skipped_line"), coded("skipped_sew_layer", stroke.look.layer),
                         stroke.line);
        } else if (stroke.role == Role::Grain) {
            addGrain(stroke);
        } else if (stroke.role == Role::Notch && stroke.path.size() == 1) {
            addNotch(stroke);
        } else if (const std::optional<Stroke> point = notchOffTheEdge(stroke)) {
            addNotch(*point);
        } else if (stroke.role != Role::Drill && stroke.path.size() > 1) {
            addLine(stroke);
        } else if (stroke.role != Role::Drill) {
            intake_.skip(coded("skipped_point"), coded("skipped_stray_point"), stroke.line);
        } else {
            const Point centre = contourBounds(stroke.path).centre();
            if (Draft* draft = draftAt(centre, 0.02)) {
                addOnce(*draft, drillOrPunch(stroke, centre, draft->outline->ring));
            } else {
                intake_.skip(coded("skipped_drill"), coded("skipped_on_no_part"), stroke.line);
            }
        }
    }

    void addLabel(const Label& label) {
        Draft* draft = onePiece_ ? nullptr : draftAt(label.at, 0);
        if (label.quantity) {
            addQuantity(label, draft);
            return;
        }
        budget_.steps(10 * label.text.size());
        const std::optional<StatedCopies> stated =
            onePiece_ ? std::nullopt : readCopies(label.text);
        if (stated) {
            addCopies(label, *stated, draft);
        }
        if (draft != nullptr && saysOnFold(label.text)) {
            intake_.ask(Doubt::Whole, label.line, coded("pattern_on_fold", label.text), label.at);
        }
        if (draft != nullptr && !draft->labelled &&
            (!stated || stated->afterWords || !stated->plain)) {
            draft->spec.id = label.text;
            draft->labelled = true;
        } else {
            intake_.skip(coded("skipped_text"), coded("skipped_no_name"), label.line);
        }
    }

private:
    void addCopies(const Label& label, const StatedCopies& stated, Draft* draft) {
        const Copies copies{stated.count, stated.pairs ? stated.count : 0};
        // Under a part's name, "rivet x4" counts something else.
        const bool sure = draft != nullptr && stated.plain &&
                          (!stated.afterWords || stated.saysCut || !draft->labelled) &&
                          (!draft->counted || draft->spec.quantity == copies);
        if (sure) {
            draft->spec.quantity = copies;
            draft->counted = true;
        }
        if (sure && inPairs_ && !stated.pairs && stated.count > 1) {
            intake_.ask(Doubt::Copies, label.line, coded("pattern_copies_per_shoe", label.text),
                        label.at);
        } else if (!sure && (copies.total() > 1 ||
                             (draft != nullptr && (!stated.plain || draft->counted)))) {
            intake_.ask(Doubt::Copies, label.line, coded("pattern_copies_in_text", label.text),
                        label.at);
        }
    }

    void addQuantity(const Label& label, Draft* draft) {
        if (draft == nullptr) {
            budget_.steps(10 * drafts_.size());
            draft = &*std::ranges::min_element(drafts_, {}, [&](const Draft& d) {
                return distanceToBox(d.outline->box, label.at);
            });
            if (drafts_.size() > 1) {
                intake_.ask(Doubt::Copies, label.line, coded("pattern_stray_quantity"), label.at);
            }
        }
        draft->spec.quantity = *label.quantity;
    }

    /// A notch that is drawn wholly inside its part, as one that is given by a point.
    std::optional<Stroke> notchOffTheEdge(const Stroke& stroke) {
        const Draft* draft = stroke.role == Role::Notch ? draftAt(stroke.path[0].to, 0) : nullptr;
        if (draft == nullptr) {
            return std::nullopt;
        }
        const Ring& outline = draft->outline->ring;
        budget_.steps(8 * outline.size() * stroke.path.size());
        const auto depth = [&](const Vertex& v) {
            return contains(outline, v.to) ? distanceToEdge(outline, v.to) : 0;
        };
        const auto [near, far] = std::ranges::minmax(stroke.path, {}, depth);
        if (depth(near) < 0.1) {
            return std::nullopt;
        }
        Stroke point{{{near.to, std::nullopt}}, Role::Notch, stroke.line};
        point.depth = std::min(depth(far) - depth(near), longestNotch);
        if (stroke.path.size() == 2 && point.depth > 0.1) {
            point.heading = far.to - near.to;
            point.depth = std::min(length(point.heading), longestNotch);
        }
        return point;
    }

    Mark drillOrPunch(const Stroke& stroke, Point centre, const Ring& outline) {
        Mark punch{MarkKind::Punch, {centre}, stroke.depth};
        if (punch.diameter < leastPunchDiameter) {
            return {MarkKind::Drill, {centre}};
        }
        budget_.steps(4 * outline.size());
        if (punch.diameter > greatestPunchDiameter || !punchLiesWithin(punch, outline)) {
            intake_.ask(Doubt::Marks, stroke.line,
                        coded("pattern_punch_too_large", describe(centre), punch.diameter), centre);
            return {MarkKind::Drill, {centre}};
        }
        return punch;
    }

    void addOnce(Draft& draft, Mark mark) {
        budget_.steps(5 * draft.spec.marks.size());
        if (std::ranges::none_of(draft.spec.marks, [&](const Mark& other) {
                return other.kind == mark.kind && distance(other.path[0], mark.path[0]) < 0.1;
            })) {
            draft.spec.marks.push_back(std::move(mark));
        }
    }

    /// The longest straight stretch counts, so an arrowhead does not.
    void addGrain(const Stroke& stroke) {
        Segment shaft;
        for (std::size_t i = 1; i < stroke.path.size(); ++i) {
            if (distance(stroke.path[i - 1].to, stroke.path[i].to) >
                distance(shaft.from, shaft.to)) {
                shaft = {stroke.path[i - 1].to, stroke.path[i].to};
            }
        }
        Draft* draft =
            !onePiece_ ? draftAt((shaft.from + shaft.to) / 2, notchReach) : &drafts_.front();
        const Point along = shaft.to - shaft.from;
        if (draft == nullptr || along == Point{}) {
            intake_.skip(coded("skipped_grain"), coded("skipped_stray_grain"), stroke.line);
        } else if (length(along) > draft->grainLength) {
            draft->grainLength = length(along);
            const double angle = std::round(toDegrees(std::atan2(along.y, along.x)) * 1e4) / 1e4;
            draft->spec.grain = normalAngle(2 * angle) / 2;
        }
    }

    void addNotch(const Stroke& stroke) {
        const Point at = stroke.path[0].to;
        Draft* draft = draftAt(at, notchReach);
        std::optional<Mark> notch;
        const double away =
            draft != nullptr ? distanceToEdge(draft->outline->ring, at) : Box::endless;
        if (away < farthestSewLine) {
            if (away >= notchReach) {
                intake_.warn(coded("pattern_notches_moved"));
            }
            notch = notchAt(draft->outline->ring, at, stroke.heading,
                            stroke.depth > 0.1 ? stroke.depth : usualNotchDepth, budget_);
        }
        if (notch) {
            addOnce(*draft, std::move(*notch));
        } else {
            if (draft != nullptr) {
                intake_.ask(Doubt::Marks, stroke.line,
                            coded("pattern_notch_left_out", describe(at)), at);
            }
            intake_.skip(coded("skipped_notch"), coded("skipped_stray_notch"), stroke.line);
        }
    }

    MarkKind kindOf(const Stroke& stroke, const Polyline& piece, const Ring& outline) {
        if (stroke.role != Role::Cut) {
            return stroke.role == Role::Notch    ? MarkKind::Notch
                   : stroke.role == Role::Cutout ? MarkKind::Slit
                                                 : MarkKind::Line;
        }
        const auto onEdge = [&](Point p) { return distanceToEdge(outline, p) < 0.1; };
        if (inner_ != InnerLines::Draw && piece.size() == 2 &&
            polylineLength(piece) <= longestNotch && onEdge(piece[0]) != onEdge(piece[1])) {
            return MarkKind::Notch;
        }
        if (inner_ == InnerLines::Holes) {
            intake_.warn(coded("pattern_open_lines_drawn"));
        }
        return inner_ == InnerLines::Cut ? MarkKind::Slit : MarkKind::Line;
    }

    /// It goes to the part that has most of it.
    void addLine(const Stroke& stroke) {
        const Polyline line = flattenedPath(stroke.path, flatteningSagitta, budget_);
        const Box box = bounds(line);
        Draft* owner = nullptr;
        Clipped best;
        budget_.steps(3 * drafts_.size());
        for (std::size_t i = drafts_.size(); i-- > 0;) {
            if (drafts_[i].outline->box.meets(box)) {
                Clipped clipped = clip(line, drafts_[i].outline->ring, budget_);
                if (clipped.inside > best.inside + 0.05) {
                    best = std::move(clipped);
                    owner = &drafts_[i];
                }
            }
        }
        if (owner == nullptr) {
            intake_.skip(coded("skipped_open_line"), coded("skipped_inside_no_part"), stroke.line);
            return;
        }
        if (best.outside > 0.5) {
            intake_.skip(coded("skipped_line_stretch"), coded("skipped_outside_part"), stroke.line);
        }
        for (Polyline& piece : best.kept) {
            budget_.steps(12 * piece.size() * owner->outline->ring.size());  // Part checks it again
            const MarkKind kind = kindOf(stroke, piece, owner->outline->ring);
            owner->spec.marks.push_back({kind, std::move(piece)});
        }
    }

    std::vector<Draft>& drafts_;
    bool onePiece_;
    InnerLines inner_;
    bool inPairs_;
    Intake& intake_;
    Budget& budget_;
};

}  // namespace

void attachMarks(std::vector<Draft>& drafts, const std::vector<Stroke>& marks,
                 const Drawing& drawing, const Assembly& how, Intake& intake) {
    Marker marker(drafts, !drawing.name.empty(), how, intake);
    for (const Stroke& stroke : marks) {
        intake.budget.at(stroke.line);
        marker.addMark(stroke);
    }
    for (const Label& label : drawing.labels) {
        marker.addLabel(label);
    }
}

void attachZones(std::vector<Draft>& drafts, const std::vector<Stroke>& marks, double widestGap,
                 Intake& intake) {
    const bool ofHide = std::ranges::count(marks, Role::Hide, &Stroke::role) > 0;
    std::map<int, std::vector<Stroke>> byQuality;
    for (const Stroke& stroke : marks) {
        if (stroke.role == Role::Zone && ofHide) {
            intake.skip(coded("skipped_line"), coded("skipped_of_hide"), stroke.line);
        } else if (stroke.role == Role::Zone) {
            byQuality[stroke.quality].push_back(stroke);
        }
    }
    for (auto& [quality, strokes] : byQuality) {
        std::vector<Stroke> open;
        for (Stroke& closed : closeLoops(std::move(strokes), widestGap, open, intake)) {
            const Loop zone = makeLoop(std::move(closed), intake.budget);
            Draft* owner = nullptr;
            double most = 0;
            intake.budget.steps(3 * drafts.size());
            for (Draft& draft : drafts) {
                const double shared =
                    zone.fault.empty() ? sharedArea(zone, *draft.outline, intake.budget) : 0;
                // Of parts that lie in one another, the smaller comes later.
                if (shared > 0 && shared >= 0.999 * most) {
                    most = shared;
                    owner = &draft;
                }
            }
            if (owner != nullptr) {
                owner->spec.zones.push_back({quality, closedContour(zone.stroke.path)});
            } else {
                open.push_back(zone.stroke);
            }
        }
        for (const Stroke& stroke : open) {
            intake.skip(coded("skipped_zone"), coded("skipped_bad_zone"), stroke.line);
            const Point at = stroke.path[0].to;
            intake.ask(Doubt::Marks, stroke.line, coded("pattern_zone_left_out", describe(at)), at);
        }
    }
}

}  // namespace ark
