#include "core/nesting/lattice.h"

#include "core/model/choice.h"
#include "core/rules/angle_rule.h"

namespace ark {

std::vector<std::string> latticeKindNames() {
    return {"single", "double", "two-part"};
}

std::string latticeKindName(LatticeKind kind) {
    return latticeKindNames().at(static_cast<std::size_t>(kind));
}

LatticeKind parseLatticeKind(std::string_view name) {
    return parseChoice<LatticeKind>(coded("lattice_kind"), name, latticeKindNames());
}

LatticeKind kindOf(const Motif& motif) {
    if (motif.size() == 1) {
        return LatticeKind::Single;
    }
    const bool halfTurn =
        std::abs(std::remainder(motif[1].angle - motif[0].angle - 180, 360)) < 1e-9;
    return halfTurn && motif[0].part == motif[1].part && motif[0].mirrored == motif[1].mirrored
               ? LatticeKind::Double
               : LatticeKind::TwoPart;
}

double motifArea(const CutList& list, const Motif& motif) {
    double sum = 0;
    for (const Member& member : motif) {
        sum += list.parts().at(member.part).area();
    }
    return sum;
}

double density(const CutList& list, const Lattice& lattice) {
    return motifArea(list, lattice.motif) / lattice.basis.cellArea();
}

Placement placementOf(const CutList& list, const Member& member, Point pole) {
    Pose pose{{}, member.angle, member.mirrored};
    pose.shift = pole - Motion(pose)(list.parts().at(member.part).pole());
    return {member.part, pose};
}

Ring outlineOf(const CutList& list, const Member& member) {
    return Motion(placementOf(list, member, {}).pose)(list.parts()[member.part].shape().outline);
}

Basis reduced(Basis basis) {
    auto& [a1, a2, g] = basis;
    while (true) {
        a2 = a2 - a1 * std::round(dot(a1, a2) / dot(a1, a1));
        if (!(dot(a2, a2) < dot(a1, a1) * (1 - 1e-9))) {
            break;
        }
        std::swap(a1, a2);
    }
    a1 = a1 < Point{} ? -a1 : a1;
    a2 = cross(a1, a2) < 0 ? -a2 : a2;
    const double det = cross(a1, a2);
    g = g - a1 * std::round(cross(g, a2) / det) - a2 * std::round(cross(a1, g) / det);
    return basis;
}

Lattice turned(Lattice lattice, double angle) {
    const Motion turn({{}, angle});
    for (Member& member : lattice.motif) {
        member.angle = normalAngle(member.angle + angle);
    }
    lattice.basis = {turn(lattice.basis.a1), turn(lattice.basis.a2), turn(lattice.basis.g)};
    return lattice;
}

Lattice mirrored(Lattice lattice) {
    const Motion flip({{}, 0, true});
    for (Member& member : lattice.motif) {
        member = {member.part, !member.mirrored, normalAngle(-member.angle)};
    }
    lattice.basis = {flip(lattice.basis.a1), flip(lattice.basis.a2), flip(lattice.basis.g)};
    return lattice;
}

std::vector<double> allowedTurns(const CutList& list, const Motif& motif, double step) {
    const auto partOf = [&](const Member& m) -> const Part& { return list.parts().at(m.part); };
    const auto bound =
        std::ranges::find_if(motif, [&](const Member& m) { return !partOf(m).turnsFreely(); });
    std::vector<double> turns;
    if (bound == motif.end()) {
        for (int i = 0; i * step < 360 - 1e-9; ++i) {
            turns.push_back(i * step);
        }
        return turns;
    }
    for (const double listed : partOf(*bound).spec().rotations) {
        const double turn = normalAngle(listed - bound->angle);
        if (isListedAngle(partOf(motif.back()), motif.back().angle + turn)) {
            turns.push_back(turn);
        }
    }
    return turns;
}

}  // namespace ark
