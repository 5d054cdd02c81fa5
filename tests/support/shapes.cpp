#include "tests/support/shapes.h"

namespace ark::test {

Ring rectangle(double x, double y, double width, double height) {
    return toRing({{x, y}, {x + width, y + height}});
}

Ring randomStar(Random& random, Point centre, double radius, int corners) {
    Ring ring;
    for (int i = 0; i < corners; ++i) {
        const Point ray = direction(360 * (i + random.between(0, 0.4)) / corners);
        ring.push_back(centre + ray * (radius * random.between(0.4, 1)));
    }
    return ring;
}

PartSpec part(const std::string& id, const Ring& outline, int quantity) {
    PartSpec spec;
    spec.id = id;
    spec.outline = toContour(outline);
    spec.quantity.drawn = quantity;
    return spec;
}

Hide makeHide(const HideScan& scan) {
    Messages warnings;
    return {scan, warnings};
}

Order makeOrder(const std::vector<PartSpec>& parts, double gap, double margin) {
    Messages warnings;
    return {{"test", gap, margin, parts, {}}, warnings};
}

Job sheetJob(double width, double height, const std::vector<PartSpec>& parts, double gap,
             double margin) {
    return {makeHide({"sheet", rectangle(0, 0, width, height)}), makeOrder(parts, gap, margin), {}};
}

}  // namespace ark::test
