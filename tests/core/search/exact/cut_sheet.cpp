#include "tests/core/search/exact/cut_sheet.h"

#include "core/geometry/half_plane.h"
#include "tests/support/shapes.h"

namespace ark::test {
namespace {

/// Cuts a convex piece in two along a line, which takes the gap with it.
std::vector<Ring> halves(const Ring& piece, const CutSheet& how, Random& random) {
    const Box box = bounds(piece);
    Point normal =
        random.between(0, box.width() + box.height()) < box.width() ? Point{1, 0} : Point{0, 1};
    Point through = box.low + Point{box.width() * random.between(0.25, 0.75),
                                    box.height() * random.between(0.25, 0.75)};
    if (how.cuts == Cuts::Slanted) {
        through = centroid(piece);
        const Point toCorner = piece[random.below(piece.size())] - through;
        normal = random.chance(0.4) ? leftOf(toCorner) / length(toCorner)
                                    : direction(random.between(0, 360));
    }
    std::vector<Ring> both;
    for (const Point side : {normal, -normal}) {
        const HalfPlane half{side, dot(through, side) + how.gap / 2};
        both.push_back(simplified(piecesWithin({piece, {}}, half).at(0).shape.outline, 1e-7));
    }
    return both;
}

/// Cuts the upper right corner out of a rectangle.
std::vector<Ring> stepped(const Box& box, double gap, Random& random) {
    const Point in = box.low + Point{box.width() * random.between(0.3, 0.6),
                                     box.height() * random.between(0.3, 0.6)};
    return {{box.low,
             {box.high.x, box.low.y},
             {box.high.x, in.y},
             in,
             {in.x, box.high.y},
             {box.low.x, box.high.y}},
            toRing({in + Point{gap, gap}, box.high})};
}

}  // namespace

Job cutSheetJob(const CutSheet& how, Random& random) {
    const Box whole{{}, {random.between(400, 900), random.between(300, 600)}};
    std::vector<Ring> pieces{toRing(whole)};
    while (std::ssize(pieces) < how.pieces) {
        const auto largest = std::ranges::max_element(pieces, {}, [&](const Ring& ring) {
            return how.cuts == Cuts::Stepped && ring.size() > 4 ? 0 : signedArea(ring);
        });
        const std::vector<Ring> both = how.cuts == Cuts::Stepped && random.chance(0.5)
                                           ? stepped(bounds(*largest), how.gap, random)
                                           : halves(*largest, how, random);
        *largest = both[0];
        pieces.push_back(both[1]);
    }
    const auto drawn = [&](const Ring& ring, double angle) {
        Ring moved = Motion({{random.between(-500, 500), random.between(-500, 500)}, angle})(ring);
        for (Point& p : moved) {
            if (how.rounding > 0) {
                p = Point{std::round(p.x / how.rounding), std::round(p.y / how.rounding)} *
                    how.rounding;
            }
        }
        return moved;
    };
    std::vector<PartSpec> parts;
    for (const Ring& piece : pieces) {
        const double quarters = 90.0 * static_cast<double>(random.below(4));
        const double turn = how.turns == Turns::Any ? random.between(0, 360) : quarters;
        PartSpec spec =
            part(std::to_string(parts.size()), drawn(piece, how.turns == Turns::None ? 0 : turn));
        spec.rotations.clear();
        const int listed = how.turns == Turns::None ? 1 : 4;
        for (int i = 0; how.turns != Turns::Any && i < listed; ++i) {
            spec.rotations.push_back(how.sheetAngle + 90 * i);
        }
        parts.insert(parts.begin() + static_cast<std::ptrdiff_t>(random.below(parts.size() + 1)),
                     spec);
    }
    const Box sheet = Box{{}, whole.high + how.spare}.grown(how.margin);
    return {makeHide({"sheet", drawn(toRing(sheet), how.sheetAngle)}),
            makeOrder(parts, how.gap, how.margin),
            {}};
}

}  // namespace ark::test
