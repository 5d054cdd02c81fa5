#include "protocol/lattice/lattice_json.h"

#include "core/search/lattice/basis_check.h"

namespace ark::protocol {

Lattice readLattice(const Field& lattice, const CutList& list, Messages& warnings) {
    lattice.expectFormat("ark-lattice", 1);
    lattice.expectKeys({"format", "kind", "density", "gap", "a1", "a2", "g", "members", "variant",
                        "origin", "counts", "area", "yield"});
    const auto number = [](const Field& figure) { figure.number(); };
    lattice.expectEach({"kind"}, [](const Field& kind) { parseLatticeKind(kind.text()); });
    lattice.expectEach({"density", "gap", "area", "yield"}, number);
    lattice.expectEach({"g", "origin"}, &Field::point);
    lattice.expectEach({"variant"}, &Field::count);
    std::ranges::for_each(lattice.elementsOf("counts"), &Field::count);
    Lattice read;
    for (const Field& member : lattice["members"].elements()) {
        member.expectKeys({"part", "angle", "mirrored", "x", "y"});
        member.expectEach({"x", "y"}, number);
        const std::optional<std::size_t> part = list.find(member["part"].text());
        if (!part) {
            member["part"].fail(coded("json_part_unknown", member["part"].text()));
        }
        read.motif.push_back({*part, member.flag("mirrored", false), member.number("angle", 0)});
    }
    read.basis = {lattice["a1"].point(), lattice["a2"].point(),
                  read.motif.size() == 2 ? lattice["g"].point() : Point{}};
    return checkedLattice(list, read, warnings);
}

json::object toJson(const CutList& list, const Lattice& lattice) {
    const auto& [motif, basis] = lattice;
    json::array members;
    for (std::size_t i = 0; i < motif.size(); ++i) {
        const Pose pose = placementOf(list, motif[i], basis.offsetOf(i)).pose;
        members.emplace_back(json::object{{"part", list.parts()[motif[i].part].id()},
                                          {"angle", pose.angle},
                                          {"mirrored", pose.mirrored},
                                          {"x", pose.shift.x},
                                          {"y", pose.shift.y}});
    }
    json::object written{{"format", "ark-lattice/1"},
                         {"kind", latticeKindName(kindOf(motif))},
                         {"density", std::round(density(list, lattice) * 1e6) / 1e6},
                         {"gap", list.gap()}};
    written["a1"] = toJson(basis.a1);
    written["a2"] = toJson(basis.a2);
    written["g"] = toJson(motif.size() == 2 ? basis.g : Point{});
    written["members"] = std::move(members);
    return written;
}

json::object toJson(const CutList& list, const Variant& variant, double leatherArea) {
    json::object written = toJson(list, variant.lattice);
    written["origin"] = toJson(variant.origin);
    json::array counts;
    for (std::size_t i = 0; i < variant.lattice.motif.size(); ++i) {
        counts.emplace_back(variant.counts.at(i));
    }
    written["counts"] = std::move(counts);
    written["area"] = std::round(variant.area * 100) / 100;
    written["yield"] = std::round(1e5 * variant.area / leatherArea) / 1000;
    return written;
}

}  // namespace ark::protocol
