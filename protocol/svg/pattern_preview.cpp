#include "protocol/svg/pattern_preview.h"

#include <fmt/core.h>

#include "protocol/svg/svg_canvas.h"

namespace ark::protocol {

Box PatternPreview::bounds() const {
    Box box;
    for (const Line& line : lines) {
        box.add(ark::bounds(line.points));
    }
    return box.empty() ? Box{{0, 0}, {1, 1}} : box;
}

std::string previewToSvg(const PatternPreview& preview, std::string_view title, Language language) {
    const Box box = preview.bounds();
    const double across = std::max({box.width(), box.height(), 10.0});
    const double letter = across / 60;
    const double pen = across / 700;
    Box view = box.grown(letter);
    view.add(box.low + Point{across, -4 * letter});
    SvgCanvas canvas(view, title);
    Point key = box.low - Point{0, 3 * letter};
    for (std::size_t ink = 0; ink < inkStyles.size(); ++ink) {
        const InkStyle& style = inkStyles.at(ink);
        canvas.beginGroup(fmt::format(
            R"(id="{}" stroke="{}" stroke-width="{:.3f}" fill="{}" fill-opacity="{}")", style.name,
            style.colour, ink == 0 ? 0.7 * pen : pen, style.colour, style.fill));
        bool used = false;
        for (const PatternPreview::Line& line : preview.lines) {
            if (line.ink != static_cast<Ink>(ink)) {
                continue;
            }
            used = true;
            if (line.points.size() == 1) {
                canvas.circle(line.points[0], 2 * pen, "");
            } else if (style.fill > 0) {
                canvas.polygon({line.points, {}}, "");
            } else {
                canvas.line(line.points, "");
            }
        }
        canvas.endGroup();
        if (used) {
            canvas.text(key, letter, coded("picture_ink." + std::string(style.name)).in(language),
                        fmt::format(R"(fill="{}")", style.colour));
            key.x += 5.4 * letter;
        }
    }
    for (const PatternPreview::Name& name : preview.names) {
        canvas.text(name.at, 0.8 * letter, name.text, R"(text-anchor="middle" fill="#10222f")");
    }
    for (const PatternPreview::Name& question : preview.questions) {
        canvas.circle(
            question.at, letter,
            fmt::format(R"(fill="none" stroke="#d3281c" stroke-width="{:.3f}")", 2 * pen));
        canvas.text(question.at + Point{1.2 * letter, 0}, letter, question.text + "?",
                    R"(fill="#d3281c")");
    }
    return canvas.finish();
}

}  // namespace ark::protocol
