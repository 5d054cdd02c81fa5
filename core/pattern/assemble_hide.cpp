
#include "core/model/checks.h"
#include "core/pattern/assemble.h"
#include "core/pattern/figures.h"
#include "core/pattern/loops.h"

namespace ark {
namespace {

// A hide holds no arcs, so its chords must give away next to no leather.
constexpr double hideSagitta = 0.002;
constexpr double spotRadius = 2.5;     // mm of a flaw that is given as a point
constexpr double scratchRadius = 0.5;  // mm to either side of one that is given as a line

Ring ringOf(const Stroke& stroke, Budget& budget) {
    Ring ring = flattenedPath(stroke.path, hideSagitta, budget);
    chargeForRepair(ring, budget);
    budget.steps(1000 * ring.size());  // Hide takes the defects off by a set operation
    if (ring.size() > 1 && ring.front() == ring.back()) {
        ring.pop_back();
    }
    return ring;
}

double enclosed(const Stroke& stroke) {
    return std::abs(contourArea(stroke.path));
}

/// Takes the largest loop out of `closed`, unless a larger outline is broken.
Stroke takeOutline(std::vector<Stroke>& closed, const std::vector<Stroke>& open, Budget& budget) {
    std::vector<double> areas(closed.size());
    std::ranges::transform(closed, areas.begin(), enclosed);
    const auto largest = std::ranges::max_element(areas);
    for (const Loop& broken : brokenOutlines(open, budget)) {
        if (closed.empty() || broken.area > *largest) {
            failAt(broken.stroke.line, faultWithAdvice(broken));
        }
    }
    if (closed.empty()) {
        failAt(open.empty() ? 1 : open[0].line, coded("pattern_no_hide_outline"));
    }
    const auto at = closed.begin() + (largest - areas.begin());
    Stroke outline = std::move(*at);
    closed.erase(at);
    return outline;
}

/// The convex outline that keeps this far from a point or a line.
Path grownBy(const Path& path, double radius, Budget& budget) {
    std::vector<Point> points;
    for (const Point p : flattenedPath(path, flatteningSagitta, budget)) {
        budget.steps(500);
        for (int degrees = 0; degrees < 360; degrees += 45) {
            points.push_back(p + direction(degrees + 22.5) * (radius / std::cos(toRadians(22.5))));
        }
    }
    Path grown = toContour(convexHull(std::move(points)));
    lineTo(grown, grown.front().to);
    return grown;
}

class HideAssembler {
public:
    HideAssembler(const Assembly& how, Intake& intake)
        : how_(how), intake_(intake), budget_(intake.budget) {}

    HideScan run(std::vector<Stroke> strokes) {
        for (auto& [group, lines] : byPurpose(std::move(strokes))) {
            const auto [role, quality] = group;
            std::vector<Stroke> spots;
            std::ranges::copy_if(lines, std::back_inserter(spots), isPoint);
            std::erase_if(lines, isPoint);
            std::vector<Stroke> open;
            std::vector<Stroke> closed =
                closeLoops(std::move(lines), how_.widestGap, open, intake_);
            if (role == Role::Cut) {
                dropFrames(closed);
                scan_.outline = ringOf(takeOutline(closed, open, budget_), budget_);
                box_ = bounds(scan_.outline);
            }
            std::ranges::move(spots, std::back_inserter(open));
            for (Stroke& stroke : open) {
                if (closeFlaw(stroke, role)) {
                    closed.push_back(std::move(stroke));
                }
            }
            // A hatch repeats the line round it, so those go last.
            std::stable_partition(closed.begin(), closed.end(),
                                  [](const Stroke& s) { return s.look.stroked; });
            for (const Stroke& stroke : closed) {
                add(stroke, role, quality);
            }
        }
        return std::move(scan_);
    }

private:
    using Groups = std::map<std::pair<Role, int>, std::vector<Stroke>>;

    static bool isPoint(const Stroke& stroke) { return stroke.path.size() == 1; }

    /// The first group, of the role Cut, holds the outline.
    Groups byPurpose(std::vector<Stroke> strokes) {
        const auto any = [&](auto&& test) { return std::ranges::any_of(strokes, test); };
        const bool named = any([](const Stroke& s) { return s.role == Role::Hide; });
        // A layout has parts on the hide, and their holes and marks are no flaws.
        const bool layout = named && any([](const Stroke& s) {
                                return s.role == Role::Cut && s.look.source != RoleSource::Usual;
                            });
        const bool allDashed =
            !named && !any([](const Stroke& s) { return s.role == Role::Cut && !isPoint(s); });
        Groups groups;
        groups[{Role::Cut, 0}];
        for (Stroke& stroke : strokes) {
            const Role role = stroke.role;
            const bool unknown = stroke.look.source == RoleSource::Usual;
            if (role == (named ? Role::Hide : Role::Cut) || (allDashed && unknown)) {
                groups[{Role::Cut, 0}].push_back(std::move(stroke));
            } else if (role == Role::Zone || role == Role::Defect ||
                       (!layout && role == Role::Cutout) || (!named && role == Role::Line)) {
                groups[{role, stroke.quality}].push_back(std::move(stroke));
            } else if (!layout && unknown) {
                unknown_.insert(stroke.look.layer);
                groups[{Role::Line, 0}].push_back(std::move(stroke));
            } else if ((!layout || unknown) && role != Role::Grain &&
                       isStrayFlaw(stroke, coded("flaw_lines"))) {
                groups[{Role::Defect, 0}].push_back(std::move(stroke));
            } else {
                intake_.skip(coded("skipped_line"), coded("skipped_not_of_hide"), stroke.line);
            }
        }
        return groups;
    }

    static Message onLayer(const Message& what, const Stroke& stroke) {
        const std::string& name =
            stroke.look.layer.empty() ? stroke.look.colour : stroke.look.layer;
        return name.empty() ? what : coded("flaw_on_layer", what, name);
    }

    /// Asks once for each layer, unless the user has given it a role.
    bool isStrayFlaw(const Stroke& stroke, const Message& what) {
        if (stroke.look.source == RoleSource::Rule) {
            return false;
        }
        const std::size_t line = strays_.emplace(stroke.look.layer, stroke.line).first->second;
        return intake_.guess(Guess::Stray, Role::Skip, line,
                             coded("flaw_not_taken", onLayer(what, stroke)), "defect",
                             stroke.path[0].to) == Role::Defect;
    }

    /// A scan may show the table or the paper round the hide, but a sheet is a rectangle too.
    void dropFrames(std::vector<Stroke>& closed) {
        std::vector<std::pair<double, std::size_t>> bySize;
        for (std::size_t i = 0; i < closed.size(); ++i) {
            bySize.emplace_back(enclosed(closed[i]), i);
        }
        std::ranges::sort(bySize, std::greater());
        const auto hide = std::ranges::find_if(
            bySize, [&](const auto& entry) { return !isRectangle(closed[entry.second].path); });
        if (hide == bySize.end()) {
            return;
        }
        const Box box = contourBounds(closed[hide->second].path);
        const bool flawed = std::any_of(hide + 1, bySize.end(), [&](const auto& entry) {
            return box.contains(contourBounds(closed[entry.second].path));
        });
        const double share = hide->first / bySize[0].first;
        const bool signs = flawed || closed[bySize[0].second].look.frame;
        const bool framed = share > (signs ? 0.05 : 0.2);
        const bool sure = framed && (signs || share > 0.4);
        for (auto outer = bySize.begin(); outer != hide && share > 0.02; ++outer) {
            Stroke& frame = closed[outer->second];
            if (frame.look.source != RoleSource::Rule &&
                contourBounds(frame.path).grown(0.5).contains(box) &&
                intake_.guess(Guess::Frame, framed ? Role::Skip : Role::Hide, frame.line,
                              framed ? coded("guess_hide_frame") : coded("guess_material"),
                              framed ? "hide" : "skip",
                              doubtfulIf(!sure, frame.path[0].to)) == Role::Skip) {
                intake_.skip(coded("skipped_closed_line"), coded("skipped_frame"), frame.line);
                frame.path.clear();
                framed_ = true;
            }
        }
        std::erase_if(closed, [](const Stroke& stroke) { return stroke.path.empty(); });
    }

    /// A flaw that was not quite circled, a scratch or a pinhole is still a flaw.
    bool closeFlaw(Stroke& stroke, Role role) {
        const Point from = stroke.path.front().to;
        const double gap = distance(from, stroke.path.back().to);
        const bool meant = role == Role::Defect || role == Role::Zone || role == Role::Cutout;
        if (!meant && (isPoint(stroke) || enclosed(stroke) <= gap * gap / 4) &&
            !(isOnHide(stroke) &&
              isStrayFlaw(stroke,
                          isPoint(stroke) ? coded("flaw_points") : coded("flaw_open_lines")))) {
            intake_.skip(isPoint(stroke) ? coded("skipped_point") : coded("skipped_open_line"),
                         coded("skipped_encloses_nothing"), stroke.line);
            return false;
        }
        if (isPoint(stroke)) {
            intake_.warn(coded("flaw_spots", 2 * spotRadius));
            stroke.path = grownBy(stroke.path, spotRadius, budget_);
        } else if (enclosed(stroke) < scratchRadius * gap) {
            intake_.warn(stroke.line, coded("flaw_scratch", describe(from), 2 * scratchRadius));
            stroke.path = grownBy(stroke.path, scratchRadius, budget_);
        } else {
            intake_.warn(stroke.line, coded("flaw_closed", describe(from)));
        }
        return true;
    }

    /// Round a framed hide there may be a title block, in a corner that the hide leaves free.
    bool isOnHide(const Stroke& stroke) {
        const Box box = contourBounds(stroke.path);
        if (!box_.meets(box) || !framed_) {
            return box_.meets(box);
        }
        budget_.steps(scan_.outline.size());
        return contains(scan_.outline, stroke.path[0].to) || box.contains(box_) ||
               !clip(flattenedPath(stroke.path, 0.5, budget_), scan_.outline, budget_).kept.empty();
    }

    void add(const Stroke& stroke, Role role, int quality) {
        budget_.at(stroke.line);
        const Box box = contourBounds(stroke.path);
        const auto repeats = [&](const std::pair<Box, int>& other) {
            return other.second == quality && sameBox(other.first, box, 0.01);
        };
        budget_.steps(stroke.look.stroked ? 0 : outlined_.size());
        if (!isOnHide(stroke)) {
            intake_.skip(coded("skipped_closed_line"), coded("skipped_off_hide"), stroke.line);
        } else if (!stroke.look.stroked &&
                   (sameBox(box, box_, 0.01) ? role != Role::Zone
                                             : std::ranges::any_of(outlined_, repeats))) {
            intake_.skip(coded("skipped_closed_line"), coded("skipped_drawn_twice"), stroke.line);
        } else if (role == Role::Zone) {
            scan_.zones.push_back({quality, ringOf(stroke, budget_)});
        } else if (role == Role::Line && box.grown(0.5).contains(box_)) {
            intake_.skip(coded("skipped_closed_line"), coded("skipped_frame"), stroke.line);
        } else {
            if (role == Role::Line && unknown_.contains(stroke.look.layer)) {
                const Message taken =
                    coded("flaw_taken", onLayer(coded("flaw_closed_lines"), stroke));
                intake_.warn(stroke.look.layer.empty()
                                 ? taken
                                 : joined({taken, coded("pattern_overrule_guess", stroke.look.layer,
                                                        "skip")},
                                          "; "));
            }
            scan_.defects.push_back(ringOf(stroke, budget_));
        }
        if (stroke.look.stroked) {
            outlined_.emplace_back(box, quality);
        }
    }

    const Assembly& how_;
    Intake& intake_;
    Budget& budget_;
    HideScan scan_;
    Box box_;
    bool framed_ = false;
    std::map<std::string, std::size_t> strays_;  // the first line asked about on each layer
    std::set<std::string> unknown_;              // layers beside a named hide that have no role
    std::vector<std::pair<Box, int>>
        outlined_;  // flaws and zones that have a line, with their quality
};

}  // namespace

HideScan assembleHide(Drawing drawing, const Assembly& how, Intake& intake) {
    const auto isBackground = [&](const Stroke& stroke) {
        return !stroke.look.stroked && stroke.look.fill == "#ffffff" && !drawing.pages.empty() &&
               contourBounds(stroke.path).grown(1.5).contains(drawing.pages[0]) &&
               isRectangle(stroke.path);
    };
    if (drawing.strokes.size() > 1 && isBackground(drawing.strokes[0])) {
        intake.skip(coded("skipped_closed_line"), coded("skipped_background"),
                    drawing.strokes[0].line);
        drawing.strokes.erase(drawing.strokes.begin());
    }
    HideScan scan = HideAssembler(how, intake).run(std::move(drawing.strokes));
    for (const Label& label : drawing.labels) {
        intake.skip(coded("skipped_text"), coded("skipped_not_of_hide"), label.line);
    }
    return scan;
}

}  // namespace ark
