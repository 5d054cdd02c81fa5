#include "protocol/import/svg/svg_page.h"

#include "protocol/import/text/words.h"

namespace ark::protocol::svg {
namespace {

std::pair<double, Message> pixelsPerInch(const Document& document, const ImportOptions& options) {
    if (options.dpi) {
        return {*options.dpi, "--dpi"};
    }
    std::string_view version = document.root().attribute("inkscape:version").value();
    const std::optional<double> inkscape = takeNumber(version);
    // Each keeps the other's marks, and the last to save the file sets its scale. Only Inkscape
    // gives every attribute a line of its own.
    if (document.mentions("Generator: Adobe Illustrator") &&
        !document.mentions("\n   inkscape:version")) {
        return {72, "Illustrator"};
    }
    if (inkscape && *inkscape < 0.92) {
        return {90, coded("unit_old_inkscape")};
    }
    if (!inkscape && !document.root().attribute("data-name").empty()) {
        return {72, "Illustrator"};
    }
    // Older versions write millimetres without saying so.
    if (!inkscape && document.mentions("<title>OpenSCAD Model</title>")) {
        return {25.4, "OpenSCAD"};
    }
    return {96, inkscape ? "Inkscape" : ""};
}

}  // namespace

bool statesRealSize(const Document& document) {
    return std::ranges::any_of(std::array{"width", "height"}, [&](const char* side) {
        const std::string stated = folded(document.root().attribute(side).value());
        return stated.ends_with('m') || stated.ends_with("in") || stated.ends_with("pt") ||
               stated.ends_with("pc");
    });
}

Frame pageFrame(const Document& document, const ImportOptions& options, Scale& scale) {
    const Node root = document.root();
    const auto [dpi, exporter] = pixelsPerInch(document, options);
    const std::optional<Box> view = viewBoxOf(root);
    const Frame unsized{{}, {}, dpi};  // a percentage of nothing gives no size
    Point size{unsized.x(root, "width"), unsized.y(root, "height")};
    if (size.x < 0 || size.y < 0) {
        throw InputError(coded("svg_size_negative"));
    }
    const bool physical = view && size != Point{} && statesRealSize(document);
    if (view) {
        const double zoom = size.x > 0   ? size.x / view->width()
                            : size.y > 0 ? size.y / view->height()
                                         : 1;
        size = {view->width() * zoom, size.y > 0 ? size.y : view->height() * zoom};
    }
    Frame frame = viewport(root, unsized, size);
    const double pixel = options.unit ? *options.unit / frame.place.xAxis.x : 25.4 / dpi;
    const Message source = options.unit       ? "--units"
                           : physical         ? coded("unit_from_page")
                           : exporter.empty() ? coded("unit_dpi_assumed", dpi)
                                              : coded("unit_dpi_of_exporter", dpi, exporter);
    scale = scaleFrom(source, pixel * frame.place.xAxis.x,
                      !options.unit && !physical && exporter.empty());
    frame.place = Affine::scale(pixel, -pixel) * Affine::shift({0, -size.y}) * frame.place;
    return frame;
}

bool isScaledByInkscape(const Scale& scale) {
    return scale.source.code() == "unit_dpi_of_exporter" &&
           scale.source.values().back() == Message("Inkscape");
}

}  // namespace ark::protocol::svg
