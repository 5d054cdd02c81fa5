#include "protocol/import/svg/svg_shapes.h"

#include "protocol/import/svg/svg_syntax.h"
#include "protocol/import/text/words.h"

namespace ark::protocol::svg {
namespace {

std::string_view valueOf(Node node, const char* name, const Frame& frame) {
    return frame.declared != nullptr && frame.declared->contains(name)
               ? frame.declared->at(name)
               : trimmed(node.attribute(name).value());
}

double lengthOf(Node node, const char* name, const Frame& frame, double whole, double otherwise) {
    const std::string_view text = valueOf(node, name, frame);
    return text.empty() || text == "auto" ? otherwise : parseLength(text, frame.dpi, whole);
}

/// Either radius stands for the other where that is absent.
Point radiiOf(Node node, const Frame& frame) {
    return {frame.x(node, "rx", frame.y(node, "ry")), frame.y(node, "ry", frame.x(node, "rx"))};
}

Path rectangle(Node node, const Frame& frame) {
    const Point low{frame.x(node, "x"), frame.y(node, "y")};
    const Point size{frame.x(node, "width"), frame.y(node, "height")};
    if (size.x < 0 || size.y < 0) {
        throw InputError(coded("svg_size_negative"));
    }
    if (size.x == 0 || size.y == 0) {
        return {};
    }
    Point r = radiiOf(node, frame);
    r = r.x > 0 && r.y > 0 ? Point{std::min(r.x, size.x / 2), std::min(r.y, size.y / 2)} : Point{};
    const Ring centres{low + r,
                       {low.x + size.x - r.x, low.y + r.y},
                       low + size - r,
                       {low.x + r.x, low.y + size.y - r.y}};
    Path path;
    for (int i = 0; i < 4; ++i) {
        const Point out = direction(180 + 90 * i);
        lineTo(path, centres[i] + Point{out.x * r.x, out.y * r.y});
        if (r.x > 0) {
            ellipseTo(path, centres[i], {r.x, 0}, {0, r.y}, toRadians(180 + 90 * i), toRadians(90));
        }
    }
    lineTo(path, path.front().to);
    return path;
}

Path polyline(Node node, bool closed) {
    const std::vector<double> numbers = parseNumbers(node.attribute("points").value());
    if (numbers.size() % 2 != 0) {
        throw InputError(coded("svg_half_point"));
    }
    if (numbers.size() > 2 * Budget::mostPoints) {
        throw InputError(coded("import_shape_too_many_points", Budget::mostPoints));
    }
    Path path;
    for (std::size_t i = 0; i < numbers.size(); i += 2) {
        lineTo(path, {numbers[i], numbers[i + 1]});
    }
    if (closed && !path.empty()) {
        lineTo(path, path.front().to);
    }
    return path;
}

}  // namespace

double Frame::x(Node node, const char* name, double otherwise) const {
    return lengthOf(node, name, *this, size.x, otherwise);
}

double Frame::y(Node node, const char* name, double otherwise) const {
    return lengthOf(node, name, *this, size.y, otherwise);
}

std::optional<Box> viewBoxOf(Node node) {
    const std::vector<double> v = parseNumbers(node.attribute("viewBox").value());
    if (v.empty()) {
        return std::nullopt;
    }
    if (v.size() != 4 || v[2] <= 0 || v[3] <= 0) {
        throw InputError(coded("svg_view_box_invalid"));
    }
    return Box{{v[0], v[1]}, {v[0] + v[2], v[1] + v[3]}};
}

Frame viewport(Node node, Frame outer, Point size) {
    const std::optional<Box> view = viewBoxOf(node);
    if (!view) {
        return {outer.place, size, outer.dpi};
    }
    const std::string_view fit = node.attribute("preserveAspectRatio").value();
    const auto says = [&](std::string_view word) {
        return fit.find(word) != std::string_view::npos;
    };
    Point scale{size.x / view->width(), size.y / view->height()};
    if (!says("none")) {
        scale.x = scale.y = says("slice") ? std::max(scale.x, scale.y) : std::min(scale.x, scale.y);
    }
    const Point room{(size.x - view->width() * scale.x) * (says("xMin")   ? 0
                                                           : says("xMax") ? 1
                                                                          : 0.5),
                     (size.y - view->height() * scale.y) * (says("YMin")   ? 0
                                                            : says("YMax") ? 1
                                                                           : 0.5)};
    return {outer.place * Affine::shift(room) * Affine::scale(scale.x, scale.y) *
                Affine::shift(-view->low),
            view->high - view->low, outer.dpi};
}

std::optional<std::vector<Path>> pathsOf(Node node, Frame frame, const Declared& geometry,
                                         Budget& budget) {
    frame.declared = &geometry;
    const std::string_view tag = tagOf(node);
    Path path;
    if (tag == "path") {
        std::string_view data = valueOf(node, "d", frame);
        if (const std::size_t open = data.find_first_of("\"'");
            data.starts_with("path(") && open != std::string_view::npos) {
            data = data.substr(open + 1, data.rfind(data[open]) - open - 1);
        }
        return parsePathData(data == "none" ? "" : data, frame.place, budget);
    }
    if (tag == "rect") {
        path = rectangle(node, frame);
    } else if (tag == "circle" || tag == "ellipse") {
        const double r = lengthOf(node, "r", frame, length(frame.size) / std::numbers::sqrt2, 0);
        const Point radii = tag == "circle" ? Point{r, r} : radiiOf(node, frame);
        if (radii.x < 0 || radii.y < 0) {
            throw InputError(coded("svg_radius_negative"));
        }
        path = ellipse({frame.x(node, "cx"), frame.y(node, "cy")}, {radii.x, 0}, {0, radii.y});
    } else if (tag == "line") {
        path = toContour({{frame.x(node, "x1"), frame.y(node, "y1")},
                          {frame.x(node, "x2"), frame.y(node, "y2")}});
    } else if (tag == "polyline" || tag == "polygon") {
        path = polyline(node, tag == "polygon");
    } else {
        return std::nullopt;
    }
    return path.size() < 2 ? std::vector<Path>() : std::vector<Path>{frame.place(std::move(path))};
}

}  // namespace ark::protocol::svg
