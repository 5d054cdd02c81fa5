#include "protocol/svg/layout_svg.h"

#include <fmt/core.h>

#include <map>
#include <set>

#include "core/geometry/boolean.h"
#include "core/model/part_name.h"
#include "core/model/placed_shapes.h"
#include "core/model/remnant.h"
#include "protocol/svg/label_spot.h"
#include "protocol/svg/svg_canvas.h"
#include "protocol/text/encoding.h"

namespace ark::protocol {
namespace {

constexpr double letterWidth = 0.6;  // of the font size
constexpr std::string_view leatherFill = R"(fill="#e6d5bd")";
constexpr std::string_view defectFill = R"(fill="#c1121f")";
constexpr std::string_view remnantFill = R"(fill="#1b5e20" fill-opacity="0.55")";

/// A hundredth of what is drawn: text and lines scale with it.
double unitOf(const Box& box) {
    return std::max(box.width(), box.height()) / 100;
}

std::string zoneFill(int quality) {
    return fmt::format(R"(fill="#5b3a1a" fill-opacity="{:.2f}")", 0.12 + 0.4 / quality);
}

std::string partFill(std::size_t part) {
    return fmt::format("fill=\"{}\"", kindColour(part));
}

struct LegendEntry {
    std::string fill;
    Message words;
};

struct Caption {
    Message title;
    Message heading;
    Message details;
    std::vector<LegendEntry> legend;
};

using LabelSpots = std::map<const Polygon*, LabelSpot>;

std::vector<LegendEntry> legendOfParts(const CutList& list, const Tally& placed) {
    std::vector<int> cut(placed.size());
    std::vector<int> wanted(placed.size());
    for (std::size_t i = 0; i < placed.size(); ++i) {
        cut[originalOf(list, i)] += placed[i].total();
        wanted[originalOf(list, i)] += list.wanted(i).total();
    }
    std::vector<LegendEntry> legend;
    for (std::size_t i = 0; i < placed.size(); ++i) {
        if (cut[i] > 0 || (placed.size() <= 60 && wanted[i] > 0)) {
            // A scheme is drawn whatever the quantities, so its counts are out of nothing.
            const std::string name = partName(list, i);
            legend.push_back({partFill(i), cut[i] > wanted[i]
                                               ? coded("picture_count", name, cut[i])
                                               : coded("picture_placed", name, cut[i], wanted[i])});
        }
    }
    if (std::ranges::any_of(placed, [](Copies copies) { return copies.mirrored > 0; })) {
        legend.push_back({R"(fill="none" stroke-opacity="0")", coded("picture_mirrored")});
    }
    return legend;
}

/// Each rule once, however many zones have it.
std::vector<LegendEntry> legendOfZones(const Hide& hide) {
    constexpr std::size_t mostRules = 12;
    std::vector<LegendEntry> legend;
    for (const StretchZone& zone : hide.stretch()) {
        const Message name = zone.name.empty() ? coded("picture_unnamed_zone") : zone.name;
        const Message words = zone.allowsAnyAngle() ? coded("picture_free_zone", name)
                              : zone.barsGrain()
                                  ? coded("picture_closed_zone", name)
                                  : coded("picture_zone", name, zone.direction, zone.tolerance);
        if (legend.size() < mostRules &&
            std::ranges::count(legend, words, &LegendEntry::words) == 0) {
            legend.push_back({R"(fill="none" stroke-dasharray="4")", words});
        }
    }
    return legend;
}

Message clearancesOf(const Order& order) {
    return coded("picture_clearances", order.gap(), order.margin(),
                 order.defectMargin() == order.margin()
                     ? ""
                     : coded("picture_defect_margin", order.defectMargin()));
}

Message clearancesOf(const CutList& list) {
    const bool alike = std::ranges::all_of(list.orders(), [&](const ListedOrder& listed) {
        return listed.order.gap() == list.gap() && listed.order.margin() == list.margin() &&
               listed.order.defectMargin() == list.defectMargin();
    });
    return alike ? clearancesOf(list.orders().front().order) : coded("picture_own_clearances");
}

Caption captionOf(const Job& job, const Layout& layout) {
    const CutList& list = job.list;
    const Message title = coded("picture_title", list.name(), job.hide.id());
    const Message kits =
        list.kits().empty() ? "" : coded("picture_kits", kitsCompleted(list, layout.placements));
    Caption caption{title, coded("picture_yield", yieldPercent(job, layout.placements)),
                    coded("picture_details", title, layout.placements.size(), kits,
                          job.hide.usableArea() / 1e6, clearancesOf(list))};
    caption.legend = legendOfParts(list, tally(list, layout.placements));
    if (!layout.placements.empty()) {
        std::ranges::move(legendOfZones(job.hide), std::back_inserter(caption.legend));
    }
    return caption;
}

Caption withFlaws(Caption caption, const std::vector<const Hide*>& hides) {
    std::set<int> qualities;
    bool defects = false;
    for (const Hide* hide : hides) {
        for (const QualityZone& zone : hide->zones()) {
            qualities.insert(zone.quality);
        }
        defects = defects || !hide->defects().empty();
    }
    for (const int quality : qualities) {
        caption.legend.push_back({zoneFill(quality), coded("picture_leather_quality", quality)});
    }
    if (defects) {
        caption.legend.push_back({std::string(defectFill), coded("picture_defect")});
    }
    return caption;
}

/// Draws one hide in its own coordinates. Text and lines scale with `unit`.
class HidePainter {
public:
    HidePainter(SvgCanvas& canvas, const Hide& hide, double unit, Language language)
        : canvas_(canvas), hide_(hide), box_(hide.bounds()), unit_(unit), language_(language) {}

    void drawHide(const std::optional<Box>& reach) {
        canvas_.polygon({hide_.outline(), {}}, fmt::format(R"({} stroke="#6b4f2e")", leatherFill));
        canvas_.beginClipped(hide_.outline());
        for (const QualityZone& zone : hide_.zones()) {
            canvas_.polygon({zone.outline, {}}, zoneFill(zone.quality),
                            coded("picture_quality", zone.quality).in(language_));
        }
        for (const Ring& defect : hide_.defects()) {
            canvas_.polygon({defect, {}}, fmt::format(R"({} stroke="#c1121f")", defectFill),
                            coded("picture_defect").in(language_));
        }
        if (reach && !reach->contains(box_)) {
            const Box within = reach->clippedTo(box_);
            canvas_.polygon({toRing(box_), {within.empty() ? Ring{} : toRing(within)}},
                            R"(fill="#555" fill-opacity="0.45")",
                            coded("picture_out_of_reach").in(language_));
        }
        canvas_.endGroup();
    }

    void drawParts(const CutList& list, const std::vector<Placement>& placements,
                   LabelSpots& spots) {
        // Plain paths suit more programs, so copies share a shape only where they would be too
        // many.
        constexpr std::size_t mostPlainPoints = 200'000;
        const bool shares = placedPoints(list, placements) > mostPlainPoints;
        std::map<std::size_t, int> shared;
        for (const Placement& placement : placements) {
            const Part& part = list.parts()[placement.part];
            const Motion move(placement.pose);
            const std::string name =
                partName(list, placement.part) + (placement.pose.mirrored ? "*" : "");
            // See-through, so that poor leather under a part still shows.
            const std::string style = fmt::format(
                R"({} fill-opacity="0.85" stroke="#222"{})",
                partFill(originalOf(list, placement.part)),
                placement.pinned ? fmt::format(R"( stroke-width="{:.2f}")", unit_ * 0.15) : "");
            if (shares) {
                if (!shared.contains(placement.part)) {
                    shared[placement.part] =
                        canvas_.define([&] { drawPart(part, Motion(Pose{}), "", ""); });
                }
                canvas_.use(shared[placement.part], placement.pose, style, name);
            } else {
                drawPart(part, move, style, name);
            }
            const auto [spot, fresh] = spots.try_emplace(&part.shape());
            if (fresh) {
                spot->second = findLabelSpot(part.shape());
            }
            drawLabel(name, spot->second, move);
        }
    }

    void drawRemnant(const Remnant& remnant) {
        canvas_.polygon(remnant.shape, remnantFill, coded("picture_remnant").in(language_));
        for (const Segment& cut : remnant.cuts) {
            canvas_.line({cut.from, cut.to},
                         fmt::format(R"(stroke="#1b5e20" stroke-width="{:.2f}")", unit_ * 0.3));
        }
    }

    /// A zone's badge would hide parts, so it is only for bare leather.
    void drawZonesAbove(bool badges) {
        // A pin hole is smaller than a pixel, so ring it.
        for (const Ring& defect : hide_.defects()) {
            const Box box = bounds(defect);
            if (std::max(box.width(), box.height()) < 0.6 * unit_) {
                canvas_.circle(box.centre(), 0.5 * unit_, R"(fill="none" stroke="#c1121f")");
            }
        }
        const std::string pen =
            fmt::format(R"(stroke="#0b3d91" stroke-width="{:.2f}")", unit_ * 0.14);
        for (const StretchZone& zone : hide_.stretch()) {
            canvas_.beginClipped(hide_.outline());
            canvas_.polygon(
                {zone.outline, {}},
                fmt::format(R"(fill="none" {} stroke-dasharray="{:.1f}")", pen, unit_ * 0.8));
            canvas_.endGroup();
            const Region leather =
                badges ? intersection({{zone.outline, {}}}, {{hide_.outline(), {}}}) : Region();
            if (!leather.empty()) {
                const auto largest =
                    std::ranges::max_element(leather, {}, [](const Polygon& p) { return area(p); });
                drawStretch(zone, findLabelSpot(*largest).centre, pen);
            }
        }
    }

private:
    void drawPart(const Part& part, const Motion& move, std::string_view style,
                  std::string_view name) {
        canvas_.polygon(move(part.shape()), style, name);
        for (const Mark& mark : part.spec().marks) {
            std::vector<Point> path = mark.path;
            std::ranges::transform(path, path.begin(), move);
            if (mark.kind == MarkKind::Drill) {
                canvas_.circle(path[0], unit_ * 0.06, R"(fill="#222")");
            } else {
                canvas_.line(path,
                             mark.kind == MarkKind::Line ? R"(stroke="#777")" : R"(stroke="#222")");
            }
        }
    }

    void drawLabel(const std::string& name, const LabelSpot& spot, const Motion& move) {
        const double letters = letterWidth * static_cast<double>(characterCount(name));
        const double size = std::min({1.5 * unit_, 0.6 * spot.height, 0.8 * spot.length / letters});
        Point along = move(direction(spot.angle)) - move(Point{});
        along = along.x < 0 ? -along : along;
        canvas_.text(move(spot.centre) - leftOf(along) * (0.33 * size), size, name,
                     R"(text-anchor="middle" fill="#222")",
                     toDegrees(std::atan2(along.y, along.x)));
    }

    void drawStretch(const StretchZone& zone, Point at, const std::string& pen) {
        const bool any = zone.allowsAnyAngle();
        canvas_.circle(at, 3.2 * unit_, R"(fill="#fff" fill-opacity="0.75")");
        if (zone.barsGrain()) {
            for (const double slant : {45, 135}) {
                const Point arm = direction(slant) * (2 * unit_);
                canvas_.line({at - arm, at + arm}, pen);
            }
            return;
        }
        for (int turn = 0; turn < 360; turn += any ? 90 : 180) {
            canvas_.arrow(at, at + direction(zone.direction + turn) * (3 * unit_), pen);
        }
        const std::string words = fmt::format(
            "{} {}", zone.name,
            any ? coded("picture_any_angle").in(language_) : fmt::format("±{:g}°", zone.tolerance));
        const Point below = at - Point{0, 4.6 * unit_};
        const Point half{0.45 * unit_ * static_cast<double>(characterCount(words)), unit_};
        canvas_.polygon({toRing({below - half, below + half}), {}},
                        R"(fill="#fff" fill-opacity="0.75")");
        canvas_.text(below - Point{0, 0.5 * unit_}, 1.4 * unit_, words,
                     R"(text-anchor="middle" fill="#0b3d91")");
    }

    SvgCanvas& canvas_;
    const Hide& hide_;
    Box box_;
    double unit_;
    Language language_;
};

/// A canvas with a heading above a box and a legend below it.
class Picture {
public:
    Picture(const Box& box, Caption caption, Language language)
        : box_(box),
          unit_(unitOf(box)),
          width_(std::max(box_.width(), 80 * unit_)),
          caption_(std::move(caption)),
          language_(language),
          canvas_(view(), caption_.title.in(language)) {
        canvas_.beginGroup(fmt::format(R"(stroke-width="{:.3f}")", unit_ * 0.05));
    }

    SvgCanvas& canvas() { return canvas_; }

    std::string finish() {
        drawHeading();
        drawLegend();
        canvas_.endGroup();
        return canvas_.finish();
    }

private:
    static constexpr std::size_t columns = 3;

    Box view() const {
        const std::size_t rows = (caption_.legend.size() + columns - 1) / columns;
        return {box_.low - Point{3, 5 + 2.4 * static_cast<double>(rows)} * unit_,
                Point{box_.low.x + width_, box_.high.y} + Point{3, 10} * unit_};
    }

    void drawHeading() {
        const Point corner{box_.low.x, box_.high.y};
        canvas_.text(corner + Point{0, 5.5 * unit_}, 3.4 * unit_, caption_.heading.in(language_),
                     R"(font-weight="bold")");
        canvas_.text(corner + Point{0, 2.6 * unit_}, 1.5 * unit_, caption_.details.in(language_),
                     R"(fill="#444")");
        const double decade = std::pow(10, std::floor(std::log10(25 * unit_)));
        const double bar = 5 * decade <= 25 * unit_ ? 5 * decade : decade;
        const Point end = corner + Point{width_, 5.5 * unit_};
        canvas_.polygon({toRing({end - Point{bar, 0.3 * unit_}, end}), {}}, R"(fill="#222")");
        canvas_.text(end + Point{-bar / 2, 0.7 * unit_}, 1.5 * unit_,
                     coded("picture_scale", bar).in(language_), R"(text-anchor="middle")");
    }

    void drawLegend() {
        const double columnWidth = width_ / columns;
        for (std::size_t i = 0; i < caption_.legend.size(); ++i) {
            const std::size_t row = i / columns;
            const Point at = box_.low + Point{static_cast<double>(i % columns) * columnWidth,
                                              -(4.5 + 2.4 * static_cast<double>(row)) * unit_};
            canvas_.polygon({toRing({at, at + Point{2.2, 1.5} * unit_}), {}},
                            caption_.legend[i].fill + R"( stroke="#222")");
            const std::string words = caption_.legend[i].words.in(language_);
            const double letters = letterWidth * static_cast<double>(characterCount(words));
            canvas_.text(at + Point{3, 0.2} * unit_,
                         std::min(1.5 * unit_, (columnWidth - 4 * unit_) / letters), words);
        }
    }

    Box box_;
    double unit_;
    double width_;
    Caption caption_;
    Language language_;
    SvgCanvas canvas_;
};

Caption captionOf(std::span<const Job> jobs, std::span<const Layout> layouts,
                  const std::optional<PileRemnant>& saved) {
    const CutList& list = jobs[0].list;
    std::vector<Placement> all;
    std::vector<const Hide*> hides;
    std::size_t cut = 0;
    for (std::size_t i = 0; i < jobs.size(); ++i) {
        all.insert(all.end(), layouts[i].placements.begin(), layouts[i].placements.end());
        hides.push_back(&jobs[i].hide);
        cut += layouts[i].placements.empty() ? 0 : 1;
    }
    const double remnantArea = saved ? saved->remnant.area : 0;
    const Message title = cut == 1 ? coded("picture_title_one_hide", list.name())
                                   : coded("picture_title_hides", list.name(), cut);
    Caption caption{title,
                    coded("picture_order_yield", orderYieldPercent(jobs, layouts, remnantArea)),
                    coded("picture_order_details", title, all.size(), clearancesOf(list)),
                    legendOfParts(list, tally(list, all))};
    if (saved) {
        caption.legend.push_back(
            {std::string(remnantFill), coded("picture_remnant_area", remnantArea / 1e6)});
    }
    return withFlaws(std::move(caption), hides);
}

/// The id and the yield, from `at` rightwards and no longer than `width`.
void drawHideCaption(SvgCanvas& canvas, const Job& job, const Layout& layout, Point at,
                     double width, double size, Language language) {
    const std::string words =
        layout.placements.empty()
            ? coded("picture_not_cut", job.hide.id()).in(language)
            : fmt::format("{}: {:.1f} %", job.hide.id(), yieldPercent(job, layout.placements));
    const double letters = letterWidth * static_cast<double>(characterCount(words));
    canvas.text(at, std::min(size, width / letters), words);
}

}  // namespace

std::string toSvg(const Job& job, const Layout& layout, Language language) {
    Picture picture(job.hide.bounds(), withFlaws(captionOf(job, layout), {&job.hide}), language);
    HidePainter painter(picture.canvas(), job.hide, unitOf(job.hide.bounds()), language);
    LabelSpots spots;
    painter.drawHide(job.reach);
    painter.drawParts(job.list, layout.placements, spots);
    painter.drawZonesAbove(layout.placements.empty());
    return picture.finish();
}

std::string toSvg(const Hide& hide, Language language) {
    const Message details = coded("picture_usable_area", hide.id(), hide.usableArea() / 1e6);
    Picture picture(hide.bounds(),
                    withFlaws({hide.id(), coded("picture_stretch"), details}, {&hide}), language);
    HidePainter painter(picture.canvas(), hide, unitOf(hide.bounds()), language);
    painter.drawHide({});
    painter.drawZonesAbove(true);
    return picture.finish();
}

std::string toSvg(std::span<const Job> jobs, std::span<const Layout> layouts, Language language) {
    jobs = jobs.first(std::min(jobs.size(), layouts.size()));
    if (jobs.empty()) {
        return Picture({{}, {100, 10}}, {coded("picture_no_hides"), coded("picture_nothing_cut")},
                       language)
            .finish();
    }
    Box largest;
    for (const Job& job : jobs) {
        largest.add(job.hide.bounds().shifted(-job.hide.bounds().low));
    }
    const double unit = unitOf(largest);
    const Point cell{std::max(largest.width(), 40 * unit) + 5 * unit, largest.height() + 11 * unit};
    // A grid somewhat wider than high, like a screen.
    const double across = std::sqrt(1.3 * static_cast<double>(jobs.size()) * cell.y / cell.x);
    const auto most = std::clamp<std::size_t>(std::lround(across), 1, jobs.size());
    const std::size_t rows = (jobs.size() + most - 1) / most;
    const std::size_t columns = (jobs.size() + rows - 1) / rows;

    const std::optional<PileRemnant> saved = findPileRemnant(jobs, layouts);
    Picture picture({{0, -cell.y * static_cast<double>(rows)},
                     {cell.x * static_cast<double>(columns) - 5 * unit, 0}},
                    captionOf(jobs, layouts, saved), language);
    SvgCanvas& canvas = picture.canvas();
    LabelSpots spots;
    for (std::size_t i = 0; i < jobs.size(); ++i) {
        const std::size_t row = i / columns;
        const Point corner{cell.x * static_cast<double>(i % columns),
                           -cell.y * static_cast<double>(row)};
        drawHideCaption(canvas, jobs[i], layouts[i], corner - Point{0, 6 * unit}, cell.x - 5 * unit,
                        4 * unit, language);
        const Box& box = jobs[i].hide.bounds();
        const Point shift = corner - Point{box.low.x, box.high.y + 8 * unit};
        canvas.beginGroup(
            fmt::format(R"svg(transform="translate({:.2f} {:.2f})" stroke-width="{:.3f}")svg",
                        shift.x, -shift.y, unit * 0.08));
        HidePainter painter(canvas, jobs[i].hide, unit, language);
        painter.drawHide(jobs[i].reach);
        if (saved && saved->hide == i) {
            painter.drawRemnant(saved->remnant);
        }
        painter.drawParts(jobs[i].list, layouts[i].placements, spots);
        painter.drawZonesAbove(layouts[i].placements.empty());
        canvas.endGroup();
    }
    return picture.finish();
}

}  // namespace ark::protocol
