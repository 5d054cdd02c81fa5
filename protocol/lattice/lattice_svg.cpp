#include "protocol/lattice/lattice_svg.h"

#include <fmt/core.h>

#include "protocol/svg/svg_canvas.h"

namespace ark::protocol {
namespace {

struct Copy {
    std::size_t member;
    Point pole;
    Polygon shape;
};

std::vector<Copy> patchOf(const CutList& list, const Lattice& lattice) {
    const Basis basis = reduced(lattice.basis);
    std::vector<Copy> copies;
    for (int m = -1; m <= 2; ++m) {
        for (int n = -1; n <= 2; ++n) {
            for (std::size_t i = 0; i < lattice.motif.size(); ++i) {
                const Point pole = basis.a1 * n + basis.a2 * m + basis.offsetOf(i);
                copies.push_back(
                    {i, pole, placedShape(list, placementOf(list, lattice.motif[i], pole))});
            }
        }
    }
    return copies;
}

}  // namespace

std::string toSvg(const CutList& list, const Lattice& lattice, Language language) {
    const auto& [a1, a2, g] = lattice.basis;
    const std::vector<Copy> copies = patchOf(list, lattice);
    const Ring cell{{}, a1, a1 + a2, a2};
    Box patch = bounds(cell);
    patch.add(g);
    for (const Copy& copy : copies) {
        patch.add(bounds(copy.shape.outline));
    }
    const double unit = std::max(patch.width(), patch.height()) / 100;
    Box view = patch;
    view.add(Point{patch.low.x + 70 * unit, patch.high.y + 6 * unit});
    const std::string heading =
        coded("picture_lattice_heading", density(list, lattice),
              coded("picture_lattice." + latticeKindName(kindOf(lattice.motif))), list.gap())
            .in(language);
    SvgCanvas canvas(view.grown(3 * unit), heading);
    for (const Copy& copy : copies) {
        canvas.polygon(copy.shape,
                       fmt::format(R"(fill="{}" stroke="#333" stroke-width="{:.2f}")",
                                   kindColour(copy.member), 0.1 * unit),
                       list.parts()[lattice.motif[copy.member].part].id());
    }
    for (const Copy& copy : copies) {
        canvas.circle(copy.pole, 0.35 * unit, R"(fill="#333")");
    }
    const std::string pen = fmt::format(R"(stroke="#b00020" stroke-width="{:.2f}")", 0.25 * unit);
    canvas.polygon({cell, {}},
                   fmt::format(R"(fill="none" {} stroke-dasharray="{:.2f}")", pen, unit));
    const auto drawVector = [&](Point to, std::string_view name) {
        canvas.arrow({}, to, pen);
        canvas.text(to + Point{unit, unit}, 2.6 * unit, name,
                    R"(fill="#b00020" font-weight="bold")");
    };
    drawVector(a1, "a1");
    drawVector(a2, "a2");
    if (lattice.motif.size() == 2) {
        drawVector(g, "g");
    }
    canvas.text({patch.low.x, patch.high.y + 3 * unit}, 2.6 * unit, heading,
                R"(font-weight="bold")");
    return canvas.finish();
}

}  // namespace ark::protocol
