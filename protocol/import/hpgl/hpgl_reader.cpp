#include "protocol/import/hpgl/hpgl_reader.h"

#include <fmt/core.h>

#include "core/pattern/affine.h"
#include "protocol/import/hpgl/hpgl_scanner.h"
#include "protocol/import/roles/line_roles.h"
#include "protocol/import/text/code_page.h"
#include "protocol/import/text/words.h"
#include "protocol/text/encoding.h"

namespace ark::protocol {
namespace {

using hpgl::Instruction;

constexpr double plotterUnit = 0.025;
/// They change no shape.
constexpr std::string_view settings =
    "AC|AP|AS|BP|CA|CO|CR|CS|CT|DI|DR|DT|DV|EC|EP|ES|FS|FT|LA|LO|MC|MT|NP|NR|OA|OE|OH|OI|OS|PC|PS|"
    "PT|PW|QL|RO|SA|SD|SI|SL|SM|SR|SS|TR|UL|VA|VN|VS|WU|AD";

class Plotter {
public:
    Plotter(const ImportOptions& options, double unit, Intake& intake)
        : options_(options),
          unit_(unit),
          intake_(intake),
          roles_(options, intake),
          place_(Affine::scale(unit, unit)) {}

    void obey(const Instruction& in) {
        line_ = in.line;
        const std::string& name = in.name;
        if (isAmong(name, "PU|PD|PA|PR")) {
            plot(in);
        } else if (isAmong(name, "AA|AR|AT|RT|BZ|BR")) {
            curve(in);
        } else if (isAmong(name, "CI|EA|ER")) {
            figure(in);
        } else if (isAmong(name, "IN|DF|IP|SC")) {
            rescale(in);
        } else if (name == "PE") {
            encoded(in);
        } else if (name == "SP") {
            selectPen(in.numbers.empty() ? 0 : in.numbers[0]);
        } else if (name == "LT") {
            lift();
            dashed_ = !in.numbers.empty() && in.numbers[0] != 99;
        } else if (name == "PM") {
            if (!in.numbers.empty() && in.numbers[0] != 0 && down_ && !run_.empty()) {
                lineTo(run_, run_.front().to);
            }
            lift();
        } else if (isAmong(name, "PG|AF|AH|FR")) {
            lift();
            // The next page goes beside this one, or its parts would lie on these.
            page_.x = drawn_.empty() ? 0 : drawn_.high.x + 100;
            at_ = {};
        } else if (name == "LB") {
            label(in.text);
        } else if (!isAmong(name, settings)) {
            intake_.skip(name, coded("skipped_not_a_line"), line_);
        }
    }

    /// Whether SC has scaled to a paper whose size is not known.
    bool scalesToPaper() const { return scalesToPaper_; }

    Drawing finish() {
        // HPGL has no end mark, so this is the only sign of a file cut between two instructions.
        if (run_.size() > 1 && !penHasArrived()) {
            failAt(line_, coded("plot_ends_pen_down"));
        }
        lift();
        leaveOutPenZero();
        roles_.requireRulesMatched();
        return std::move(drawing_);
    }

private:
    static Point pointOf(const Instruction& in, std::size_t i) {
        return {in.numbers[i], in.numbers[i + 1]};
    }

    static void require(const Instruction& in, bool enough) {
        if (!enough) {
            failAt(in.line, in.numbers.size() == 1
                                ? coded("plot_one_number", in.name)
                                : coded("plot_number_count", in.name, in.numbers.size()));
        }
    }

    Point target(Point p, bool relative) const {
        return relative ? at_ + place_.vector(p) : place_(p);
    }

    void add(Path path) {
        Appearance appearance{.look = {.dashed = dashed_}};
        appearance.enter(roles_.layer(fmt::format("{}", pen_)));
        Stroke stroke = roles_.strokeFor(appearance);
        stroke.path = Affine::shift(page_)(std::move(path));
        if (stroke.role == Role::Skip) {
            intake_.skip(coded("skipped_line"), coded("skipped_pen", pen_), runLine_);
            unused_.keep(drawing_, [&](Budget&) { return std::vector<Path>{stroke.path}; });
            return;
        }
        stroke.line = runLine_;
        drawn_.add(contourBounds(stroke.path));
        drawing_.add(std::move(stroke), intake_.budget);
    }

    /// Pen 0 is no pen, except on a cutter that has only the one tool.
    void leaveOutPenZero() {
        const auto penless = [](const Stroke& s) {
            return s.look.layer == "0" && s.look.source != RoleSource::Rule;
        };
        if (std::ranges::all_of(drawing_.strokes, penless)) {
            return;
        }
        for (const Stroke& stroke : drawing_.strokes) {
            if (penless(stroke)) {
                intake_.warn(coded("plot_pen_zero"));
                intake_.skip(coded("skipped_line"), coded("skipped_pen_zero"), stroke.line);
                intake_.relist("0", Role::Skip);
                unused_.keep(drawing_, [&](Budget&) { return std::vector<Path>{stroke.path}; });
            }
        }
        std::erase_if(drawing_.strokes, penless);
    }

    /// Whether the pen stands at the start of its line, or on an earlier one.
    bool penHasArrived() const {
        const double reach = std::max(options_.assembly.widestGap, plotterUnit);
        const auto holdsPen = [&](const Stroke& stroke) {
            return distanceToEdge(flattenedPath(stroke.path, 0.1, intake_.budget), at_ + page_) <=
                   reach;
        };
        return distance(run_.front().to, at_) <= reach ||
               std::ranges::any_of(drawing_.strokes, holdsPen);
    }

    void lift() {
        if (run_.size() > 1) {
            add(std::move(run_));
        }
        run_.clear();
    }

    /// Goes along a path that starts where the pen is.
    void follow(const Path& path) {
        intake_.budget.steps(100 * path.size());
        at_ = path.back().to;
        if (!down_) {
            return;
        }
        runLine_ = run_.empty() ? line_ : runLine_;
        extend(run_, path);
        // A knife runs on past its start, so a loop ends as soon as it is closed.
        if (run_.size() > 3 && run_.front().to == at_) {
            lift();
        }
    }

    void moveTo(Point to) {
        if (to != at_) {
            follow(toContour({at_, to}));
        }
    }

    void setPen(bool down) {
        down_ = down;
        if (!down) {
            lift();
        }
    }

    void selectPen(double pen) {
        lift();
        pen_ = pen;
    }

    void plot(const Instruction& in) {
        if (in.name == "PU" || in.name == "PD") {
            setPen(in.name == "PD");
        } else {
            relative_ = in.name == "PR";
        }
        require(in, in.numbers.size() % 2 == 0);
        for (std::size_t i = 0; i < in.numbers.size(); i += 2) {
            moveTo(target(pointOf(in, i), relative_));
        }
    }

    void encoded(const Instruction& in) {
        for (const hpgl::EncodedStep& step : decodePolyline(in, intake_.budget)) {
            if (step.pen) {
                selectPen(*step.pen);
            } else {
                setPen(!step.penUp);
                moveTo(target({step.x, step.y}, !step.absolute));
            }
        }
    }

    /// Arcs are round in user units, which SC may stretch.
    void curve(const Instruction& in) {
        const std::size_t count = in.numbers.size();
        const bool relative = in.name == "AR" || in.name == "RT" || in.name == "BR";
        const auto point = [&](std::size_t i) { return target(pointOf(in, i), relative); };
        const auto user = [&](Point p) {
            return Point{(p.x - at_.x) / place_.xAxis.x, (p.y - at_.y) / place_.yAxis.y};
        };
        if (in.name[0] == 'B') {
            require(in, count % 6 == 0);
            for (std::size_t i = 0; i < count; i += 6) {
                Path path = toContour({at_});
                cubicTo(path, point(i), point(i + 2), point(i + 4), intake_.budget);
                follow(path);
            }
            return;
        }
        Path path = toContour({{}});
        if (in.name[1] != 'T') {
            require(in, count == 3 || count == 4);
            const Point centre = user(point(0));
            ellipseTo(path, centre, -centre, leftOf(-centre), 0,
                      toRadians(std::clamp(in.numbers[2], -360.0, 360.0)));
        } else {
            require(in, count == 4 || count == 5);
            const Point via = user(point(0));
            const Point end = user(point(2));
            if (end == Point{}) {
                path = ellipse(via / 2, -via / 2, leftOf(-via / 2));
            } else {
                const double turn = std::atan2(cross(via, end - via), dot(via, end - via));
                bulgeTo(path, end, cross(via, end) == 0 ? 0 : std::tan(turn / 2));
            }
        }
        follow(Affine{place_.xAxis, place_.yAxis, at_}(path));
    }

    /// Drawn whether the pen is up or down.
    void figure(const Instruction& in) {
        lift();
        runLine_ = line_;
        if (in.name == "CI") {
            require(in, in.numbers.size() == 1 || in.numbers.size() == 2);
            add(ellipse(at_, place_.xAxis * in.numbers[0], place_.yAxis * in.numbers[0]));
        } else {
            require(in, in.numbers.size() == 2);
            const Point far = target(pointOf(in, 0), in.name == "ER");
            add(toContour({at_, {far.x, at_.y}, far, {at_.x, far.y}, at_}));
        }
    }

    void rescale(const Instruction& in) {
        const std::size_t count = in.numbers.size();
        if (in.name == "IN" || in.name == "DF") {
            setPen(false);
            relative_ = dashed_ = false;
            range_.clear();
            corners_ = in.name == "IN" ? std::nullopt : corners_;
        } else if (in.name == "IP") {
            require(in, count == 0 || count == 2 || count == 4);
            if (count == 2 && corners_) {
                corners_ = {pointOf(in, 0), pointOf(in, 0) + corners_->to - corners_->from};
            } else {
                corners_ = count == 4 ? std::optional(Segment{pointOf(in, 0), pointOf(in, 2)})
                                      : std::nullopt;
            }
        } else {
            require(in, count == 0 || (count >= 4 && count <= 7));
            range_ = in.numbers;
        }
        place_ = Affine::scale(unit_, unit_) * userUnits();
    }

    Affine userUnits() {
        const double type = range_.size() > 4 ? range_[4] : 0;
        if (range_.empty()) {
            return {};
        }
        if (type != 2 && !corners_) {
            scalesToPaper_ = true;
            return {};
        }
        const Segment corners = corners_.value_or(Segment{});
        Point scale{range_[1], range_[3]};
        if (type != 2) {
            scale = {(corners.to.x - corners.from.x) / (range_[1] - range_[0]),
                     (corners.to.y - corners.from.y) / (range_[3] - range_[2])};
        }
        if (!std::isnormal(scale.x) || !std::isnormal(scale.y)) {
            failAt(line_, coded("plot_scale_zero"));
        }
        if (type == 1) {
            const double both = std::min(std::abs(scale.x), std::abs(scale.y));
            scale = {std::copysign(both, scale.x), std::copysign(both, scale.y)};
        }
        return Affine::shift(corners.from) * Affine::scale(scale.x, scale.y) *
               Affine::shift({-range_[0], -range_[2]});
    }

    void label(std::string_view text) {
        intake_.budget.stroke();
        intake_.budget.steps(2000);
        const std::string name = asName(readText(text, options_.encoding, "", intake_));
        if (!name.empty()) {
            drawing_.labels.push_back({at_ + page_, name, line_});
        }
    }

    const ImportOptions& options_;
    double unit_;
    Intake& intake_;
    LineRoles roles_;
    UnusedLines unused_{options_};
    Drawing drawing_;
    Box drawn_;
    Affine place_;                    // from user units to millimetres
    std::optional<Segment> corners_;  // of IP
    std::vector<double> range_;       // of SC
    Point page_;
    Point at_;
    Path run_;
    double pen_ = 1;
    bool down_ = false;
    bool relative_ = false;
    bool dashed_ = false;
    bool scalesToPaper_ = false;
    std::size_t line_ = 1;
    std::size_t runLine_ = 1;
};

}  // namespace

PatternFile readHpgl(std::string_view bytes, const ImportOptions& options, Intake& intake) {
    PatternFile pattern{"HPGL", options.unit ? scaleFrom("--units", *options.unit)
                                             : scaleFrom(coded("unit_of_hpgl"), plotterUnit)};
    // Not made UTF-8 as a whole, since PE uses all eight bits.
    std::string text = hasByteOrderMark(bytes) ? decodeText(bytes) : std::string(bytes);
    std::ranges::replace(text, '\r', text.find('\n') == std::string::npos ? '\n' : ' ');
    Plotter plotter(options, pattern.scale.unit, intake);
    hpgl::Scanner scanner(text, intake.budget);
    while (const std::optional<Instruction> instruction = scanner.next()) {
        plotter.obey(*instruction);
    }
    pattern.drawings.push_back(plotter.finish());
    if (plotter.scalesToPaper()) {
        pattern.scale.doubt = coded("plot_scale_unknown");
        pattern.scale.rivals = {0.1, 1};
    }
    return pattern;
}

}  // namespace ark::protocol
