#include "protocol/svg/layout_svg.h"

#include <fmt/core.h>

#include <set>

#include "core/geometry/boolean.h"
#include "protocol/svg/svg_canvas.h"
#include "protocol/text/encoding.h"

namespace ark::protocol {
namespace {

constexpr double letterWidth = 0.6;  // of the font size
constexpr std::string_view leatherFill = R"(fill="#e6d5bd")";
constexpr std::string_view defectFill = R"(fill="#c1121f")";

std::string zoneFill(int quality) {
    return fmt::format(R"(fill="#5b3a1a" fill-opacity="{:.2f}")", 0.12 + 0.4 / quality);
}

std::string partFill(std::size_t part) {
    return fmt::format("fill=\"{}\"", kindColour(part));
}

/// Where a part's name goes, in the part's own coordinates.
struct LabelSpot {
    Point centre;
    double angle = 0;
    double length = 0;
    double height = 0;
};

/// The roomiest point of the part, and the longest level run through it.
LabelSpot findLabelSpot(const Polygon& shape) {
    const Box box = bounds(shape.outline);
    const Polygon rough{simplified(shape.outline, box.width() / 200), shape.holes};
    const Point middle = centroid(shape.outline);
    LabelSpot spot{interiorPoint(shape)};
    double best = -Box::endless;
    constexpr int steps = 20;
    for (int i = 0; i < steps * steps; ++i) {
        const int row = i / steps;
        const Point p =
            box.low + Point{box.width() * (i % steps + 0.5), box.height() * (row + 0.5)} / steps;
        double room = Box::endless;
        forEachEdge(rough, [&](const Segment& e) { room = std::min(room, squaredDistance(e, p)); });
        const double merit = std::sqrt(room) - 0.1 * distance(p, middle);
        if (merit > best && contains(rough, p)) {
            best = merit;
            spot = {p, 0, 0, 2 * std::sqrt(room)};
        }
    }
    for (int angle = 0; angle < 180; angle += 15) {
        const Point far = direction(angle) * (box.width() + box.height());
        const Segment line{spot.centre - far, spot.centre + far};
        double half = length(far);
        forEachEdge(rough, [&](const Segment& e) {
            if (crosses(line, e)) {
                half = std::min(half, distance(crossing(line, e), spot.centre));
            }
        });
        if (2 * half > spot.length * 1.05) {
            spot.length = 2 * half;
            spot.angle = angle;
        }
    }
    return spot;
}

struct LegendEntry {
    std::string fill;
    std::string words;
};

struct Caption {
    std::string title;
    std::string heading;
    std::string details;
    std::vector<LegendEntry> legend;
};

Caption captionOf(const Job& job, const Layout& layout) {
    const Order& order = job.order;
    const std::string title = fmt::format("{} on {}", order.id(), job.hide.id());
    const std::string kits =
        order.kits().empty() ? ""
                             : fmt::format(", {} kits", kitsCompleted(order, layout.placements));
    Caption caption{title, fmt::format("Yield {:.1f} %", yieldPercent(job, layout.placements)),
                    fmt::format("{}: {} parts{}, {:.2f} m² usable, gap {:g} mm, margin {:g} mm",
                                title, layout.placements.size(), kits, job.hide.usableArea() / 1e6,
                                order.gap(), order.margin())};
    const Tally placed = tally(order, layout.placements);
    for (std::size_t i = 0; i < placed.size(); ++i) {
        if (placed[i].total() > 0 || (placed.size() <= 60 && order.wanted(i).total() > 0)) {
            caption.legend.push_back(
                {partFill(i), fmt::format("{}: {} of {}", order.parts()[i].id(), placed[i].total(),
                                          order.wanted(i).total())});
        }
    }
    if (std::ranges::any_of(placed, [](Copies copies) { return copies.mirrored > 0; })) {
        caption.legend.push_back({R"(fill="none" stroke-opacity="0")", "* mirrored"});
    }
    return caption;
}

Caption withFlaws(Caption caption, const Hide& hide) {
    std::set<int> qualities;
    for (const QualityZone& zone : hide.zones()) {
        qualities.insert(zone.quality);
    }
    for (const int quality : qualities) {
        caption.legend.push_back(
            {zoneFill(quality), fmt::format("leather of quality {}", quality)});
    }
    if (!hide.defects().empty()) {
        caption.legend.push_back({std::string(defectFill), "defect"});
    }
    return caption;
}

class Picture {
public:
    Picture(const Hide& hide, const std::optional<Box>& reach, Caption caption)
        : hide_(hide),
          box_(hide.bounds()),
          unit_(std::max(box_.width(), box_.height()) / 100),
          width_(std::max(box_.width(), 80 * unit_)),
          caption_(withFlaws(std::move(caption), hide)),
          canvas_(view(), caption_.title) {
        canvas_.beginGroup(fmt::format(R"(stroke-width="{:.3f}")", unit_ * 0.05));
        drawHide(reach);
    }

    void drawParts(const Order& order, const std::vector<Placement>& placements) {
        std::vector<std::optional<LabelSpot>> spots(order.parts().size());
        for (const Placement& placement : placements) {
            const Part& part = order.parts()[placement.part];
            const Motion move(placement.pose);
            const std::string name = part.id() + (placement.pose.mirrored ? "*" : "");
            // See-through, so that poor leather under a part still shows.
            canvas_.polygon(
                move(part.shape()),
                fmt::format(
                    R"({} fill-opacity="0.85" stroke="#222"{})", partFill(placement.part),
                    placement.pinned ? fmt::format(R"( stroke-width="{:.2f}")", unit_ * 0.15) : ""),
                name);
            for (const Mark& mark : part.spec().marks) {
                std::vector<Point> path = mark.path;
                std::ranges::transform(path, path.begin(), move);
                if (mark.kind == MarkKind::Drill) {
                    canvas_.circle(path[0], unit_ * 0.06, R"(fill="#222")");
                } else {
                    canvas_.line(path, mark.kind == MarkKind::Line ? R"(stroke="#777")"
                                                                   : R"(stroke="#222")");
                }
            }
            std::optional<LabelSpot>& spot = spots[placement.part];
            if (!spot) {
                spot = findLabelSpot(part.shape());
            }
            drawLabel(name, *spot, move);
        }
    }

    std::string finish() {
        drawZonesAbove();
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

    void drawHide(const std::optional<Box>& reach) {
        canvas_.polygon({hide_.outline(), {}}, fmt::format(R"({} stroke="#6b4f2e")", leatherFill));
        canvas_.beginClipped(hide_.outline());
        for (const QualityZone& zone : hide_.zones()) {
            canvas_.polygon({zone.outline, {}}, zoneFill(zone.quality),
                            fmt::format("quality {}", zone.quality));
        }
        for (const Ring& defect : hide_.defects()) {
            canvas_.polygon({defect, {}}, fmt::format(R"({} stroke="#c1121f")", defectFill),
                            "defect");
        }
        if (reach && !reach->contains(box_)) {
            const Box within = reach->clippedTo(box_);
            canvas_.polygon({toRing(box_), {within.empty() ? Ring{} : toRing(within)}},
                            R"(fill="#555" fill-opacity="0.45")", "out of the knife's reach");
        }
        canvas_.endGroup();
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

    void drawZonesAbove() {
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
            const Region leather = intersection({{zone.outline, {}}}, {{hide_.outline(), {}}});
            if (!leather.empty()) {
                const auto largest =
                    std::ranges::max_element(leather, {}, [](const Polygon& p) { return area(p); });
                drawStretch(zone, findLabelSpot(*largest).centre, pen);
            }
        }
    }

    void drawStretch(const StretchZone& zone, Point at, const std::string& pen) {
        const bool any = zone.tolerance >= 90;
        canvas_.circle(at, 3.2 * unit_, R"(fill="#fff" fill-opacity="0.75")");
        for (int turn = 0; turn < 360; turn += any ? 90 : 180) {
            canvas_.arrow(at, at + direction(zone.direction + turn) * (3 * unit_), pen);
        }
        const std::string words = fmt::format(
            "{} {}", zone.name, any ? "any angle" : fmt::format("±{:g}°", zone.tolerance));
        const Point below = at - Point{0, 4.6 * unit_};
        const Point half{0.45 * unit_ * static_cast<double>(characterCount(words)), unit_};
        canvas_.polygon({toRing({below - half, below + half}), {}},
                        R"(fill="#fff" fill-opacity="0.75")");
        canvas_.text(below - Point{0, 0.5 * unit_}, 1.4 * unit_, words,
                     R"(text-anchor="middle" fill="#0b3d91")");
    }

    void drawHeading() {
        const Point corner{box_.low.x, box_.high.y};
        canvas_.text(corner + Point{0, 5.5 * unit_}, 3.4 * unit_, caption_.heading,
                     R"(font-weight="bold")");
        canvas_.text(corner + Point{0, 2.6 * unit_}, 1.5 * unit_, caption_.details,
                     R"(fill="#444")");
        const double decade = std::pow(10, std::floor(std::log10(25 * unit_)));
        const double bar = 5 * decade <= 25 * unit_ ? 5 * decade : decade;
        const Point end = corner + Point{width_, 5.5 * unit_};
        canvas_.polygon({toRing({end - Point{bar, 0.3 * unit_}, end}), {}}, R"(fill="#222")");
        canvas_.text(end + Point{-bar / 2, 0.7 * unit_}, 1.5 * unit_, fmt::format("{:g} mm", bar),
                     R"(text-anchor="middle")");
    }

    void drawLegend() {
        const double columnWidth = width_ / columns;
        for (std::size_t i = 0; i < caption_.legend.size(); ++i) {
            const std::size_t row = i / columns;
            const Point at = box_.low + Point{static_cast<double>(i % columns) * columnWidth,
                                              -(4.5 + 2.4 * static_cast<double>(row)) * unit_};
            canvas_.polygon({toRing({at, at + Point{2.2, 1.5} * unit_}), {}},
                            caption_.legend[i].fill + R"( stroke="#222")");
            const double letters =
                letterWidth * static_cast<double>(characterCount(caption_.legend[i].words));
            canvas_.text(at + Point{3, 0.2} * unit_,
                         std::min(1.5 * unit_, (columnWidth - 4 * unit_) / letters),
                         caption_.legend[i].words);
        }
    }

    const Hide& hide_;
    Box box_;
    /// A hundredth of the hide: text and lines scale with it.
    double unit_;
    double width_;
    Caption caption_;
    SvgCanvas canvas_;
};

}  // namespace

std::string toSvg(const Job& job, const Layout& layout) {
    Picture picture(job.hide, job.reach, captionOf(job, layout));
    picture.drawParts(job.order, layout.placements);
    return picture.finish();
}

std::string toSvg(const Hide& hide) {
    const std::string details =
        fmt::format("{}: {:.2f} m² usable", hide.id(), hide.usableArea() / 1e6);
    return Picture(hide, {}, {hide.id(), "Directions of least stretch", details}).finish();
}

}  // namespace ark::protocol
