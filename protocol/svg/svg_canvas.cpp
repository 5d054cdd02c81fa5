#include "protocol/svg/svg_canvas.h"

#include <fmt/format.h>

#include <array>

#include "protocol/text/encoding.h"

namespace ark::protocol {
namespace {

void appendPath(std::string& path, const std::vector<Point>& points, bool closed) {
    for (std::size_t i = 0; i < points.size(); ++i) {
        fmt::format_to(std::back_inserter(path), "{}{:.2f} {:.2f}", i == 0 ? 'M' : 'L', points[i].x,
                       0 - points[i].y);
    }
    path += closed ? "Z" : "";
}

}  // namespace

std::string escapeXml(std::string_view text) {
    std::string escaped;
    for (const char c : printable(text)) {
        if (std::string_view("<>&\"'").find(c) != std::string_view::npos) {
            escaped += fmt::format("&#{};", static_cast<int>(c));
        } else {
            escaped += c;
        }
        // U+FFFE and U+FFFF are valid UTF-8 but not valid XML.
        if (escaped.ends_with("\xEF\xBF\xBE") || escaped.ends_with("\xEF\xBF\xBF")) {
            escaped.back() = '\xBD';
        }
    }
    return escaped;
}

std::string kindColour(std::size_t kind) {
    constexpr std::array colours{"#8ec5ee", "#f6c863", "#7fd0b0", "#e3a3c7", "#f4f0a0", "#b3b0ea",
                                 "#f4a582", "#c5e49a", "#6fb3c4", "#d9d9e3", "#c9a0dc", "#b8ece8"};
    if (kind < colours.size()) {
        return colours.at(kind);
    }
    // Steps of the golden angle never come back to a hue, whatever the number of parts in a size.
    const double hue = 137.508 * static_cast<double>(kind);
    const double lightness = 160 + 20 * static_cast<double>(kind % 3);
    const auto channel = [&](double phase) {
        return std::lround(lightness + 55 * direction(hue - phase).x);
    };
    return fmt::format("#{:02x}{:02x}{:02x}", channel(0), channel(120), channel(240));
}

SvgCanvas::SvgCanvas(const Box& view, std::string_view title)
    : svg_(fmt::format(
          R"(<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="{2:.2f}mm" height="{3:.2f}mm" viewBox="{0:.2f} {1:.2f} {2:.2f} {3:.2f}" font-family="sans-serif" stroke-linejoin="round" fill-rule="evenodd">
<title>{4}</title>
<rect x="{0:.2f}" y="{1:.2f}" width="{2:.2f}" height="{3:.2f}" fill="#fff"/>
)",
          view.low.x, -view.high.y, view.width(), view.height(), escapeXml(title))) {}

void SvgCanvas::polygon(const Polygon& shape, std::string_view style, std::string_view tooltip) {
    svg_ += fmt::format("<path {} d=\"", style);
    appendPath(svg_, shape.outline, true);
    for (const Ring& hole : shape.holes) {
        appendPath(svg_, hole, true);
    }
    svg_ += tooltip.empty() ? "\"/>\n"
                            : fmt::format("\"><title>{}</title></path>\n", escapeXml(tooltip));
}

void SvgCanvas::line(const std::vector<Point>& points, std::string_view style) {
    svg_ += fmt::format(R"(<path fill="none" {} d=")", style);
    appendPath(svg_, points, false);
    svg_ += "\"/>\n";
}

void SvgCanvas::circle(Point centre, double radius, std::string_view style) {
    svg_ += fmt::format("<circle cx=\"{:.2f}\" cy=\"{:.2f}\" r=\"{:.2f}\" {}/>\n", centre.x,
                        -centre.y, radius, style);
}

void SvgCanvas::arrow(Point from, Point to, std::string_view style) {
    const Point back = (from - to) * 0.2;
    line({from, to, to + back + leftOf(back) * 0.5, to, to + back - leftOf(back) * 0.5}, style);
}

void SvgCanvas::text(Point at, double size, std::string_view words, std::string_view style,
                     double angle) {
    svg_ += fmt::format(
        "<text transform=\"translate({:.2f} {:.2f}) rotate({:.1f})\" font-size=\"{:.1f}\" {}>{}"
        "</text>\n",
        at.x, -at.y, 0 - angle, size, style, escapeXml(words));
}

void SvgCanvas::beginGroup(std::string_view style) {
    svg_ += fmt::format("<g {}>\n", style);
}

void SvgCanvas::beginClipped(const Ring& window) {
    svg_ += fmt::format("<clipPath id=\"clip{}\">", ++clips_);
    polygon({window, {}}, "");
    svg_ += "</clipPath>\n";
    beginGroup(fmt::format("clip-path=\"url(#clip{})\"", clips_));
}

void SvgCanvas::endGroup() {
    svg_ += "</g>\n";
}

int SvgCanvas::define(const std::function<void()>& draw) {
    svg_ += fmt::format("<defs><g id=\"shape{}\">\n", ++definitions_);
    draw();
    svg_ += "</g></defs>\n";
    return definitions_;
}

void SvgCanvas::use(int definition, const Pose& pose, std::string_view style,
                    std::string_view tooltip) {
    svg_ += fmt::format(
        "<use href=\"#shape{}\" transform=\"translate({:.2f} {:.2f}) rotate({:.4f}){}\" {}>"
        "<title>{}</title></use>\n",
        definition, pose.shift.x, 0 - pose.shift.y, 0 - pose.angle,
        pose.mirrored ? " scale(-1 1)" : "", style, escapeXml(tooltip));
}

std::string SvgCanvas::finish() const {
    return svg_ + "</svg>\n";
}

}  // namespace ark::protocol
