// A drawing in true-scale millimetres with y up, written as SVG.
#pragma once

#include <string>
#include <string_view>

#include <functional>
#include "core/geometry/polygon.h"
#include "core/geometry/pose.h"

namespace ark::protocol {

/// Users' text made safe inside an XML element or attribute.
std::string escapeXml(std::string_view text);

/// Its own soft colour for the n-th kind of part; neighbours in the list differ in lightness too.
std::string kindColour(std::size_t kind);

/// `style` is always a list of SVG attributes written by us, never users' text.
class SvgCanvas {
public:
    SvgCanvas(const Box& view, std::string_view title);

    void polygon(const Polygon& shape, std::string_view style, std::string_view tooltip = {});
    void line(const std::vector<Point>& points, std::string_view style);
    void circle(Point centre, double radius, std::string_view style);
    void arrow(Point from, Point to, std::string_view style);
    /// `at` is on the baseline; `angle` turns the text about it.
    void text(Point at, double size, std::string_view words, std::string_view style = {},
              double angle = 0);
    void beginGroup(std::string_view style);
    /// A group whose content shows only inside the ring.
    void beginClipped(const Ring& window);
    void endGroup();
    /// What `draw` draws is not shown, but kept under the number that is returned.
    int define(const std::function<void()>& draw);
    void use(int definition, const Pose& pose, std::string_view style, std::string_view tooltip);

    std::string finish() const;

private:
    std::string svg_;
    int clips_ = 0;
    int definitions_ = 0;
};

}  // namespace ark::protocol
