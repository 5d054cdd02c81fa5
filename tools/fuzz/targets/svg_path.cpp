// SVG path data on its own, without the cost of the XML round it.
#include "core/pattern/drawing.h"
#include "protocol/import/svg/svg_syntax.h"
#include "tools/fuzz/fuzz.h"

namespace ark::fuzz {

void feed(std::string_view bytes) {
    Budget budget;
    Drawing drawing;
    for (Path& path : protocol::svg::parsePathData(bytes, Affine::scale(0.25, -0.25), budget)) {
        require(path.size() > 1 && !path[0].arc, "a subpath starts at a point and leads on");
        drawing.add({std::move(path)}, budget);
    }
    for (const Stroke& stroke : drawing.strokes) {
        for (const Vertex& vertex : stroke.path) {
            require(!vertex.arc || (vertex.arc->f >= 0 && vertex.arc->f < 1), "f is below 1");
        }
        require(std::isfinite(contourArea(stroke.path)), "a subpath has an area");
    }
}

}  // namespace ark::fuzz
