#include "core/search/lattice/basis_check.h"

#include "core/geometry/contact.h"
#include "core/model/checks.h"
#include "core/rules/clearance.h"
#include "core/rules/template.h"

namespace ark {
namespace {

/// Templates are made for a job; in the open plane any flawless hide will do.
std::vector<Template> templatesOf(const CutList& list, const Motif& motif) {
    Messages none;
    const Job job{Hide({"", toRing({{0, 0}, {10, 10}})}, none), list};
    std::vector<Template> pieces;
    for (const Member& member : motif) {
        pieces.emplace_back(job, member.part, member.angle, member.mirrored);
    }
    return pieces;
}

}  // namespace

std::optional<Message> clashOf(const CutList& list, const Lattice& lattice) {
    const double needed = motifArea(list, lattice.motif);
    if (lattice.basis.cellArea() < needed / 2) {
        return coded("lattice_cell_too_small", lattice.basis.cellArea(), needed);
    }
    const Basis basis = reduced(lattice.basis);
    const std::vector<Template> pieces = templatesOf(list, lattice.motif);
    const double gap = Clearance(list).gap;
    std::optional<Message> clash;
    const auto compare = [&](std::size_t i, std::size_t j, Point node) {
        const EdgeTree& fixed = *pieces[i].shape();
        const Point shift = node + pieces[i].pole() - pieces[j].pole();
        if (tooClose(fixed, pieces[j].core(), shift, gap)) {
            clash = coded("lattice_copies_clash", list.parts()[pieces[i].part()].id(),
                          list.parts()[pieces[j].part()].id(), describe(node),
                          tooClose(fixed, pieces[j].core(), shift, 0)
                              ? coded("lattice_copies_overlap")
                              : coded("lattice_copies_too_close", list.gap()));
        }
        return !clash;
    };
    for (std::size_t i = 0; i < pieces.size() && !clash; ++i) {
        // The nearest copy first: a sliver of a cell would have countless others in reach.
        compare(i, i, basis.a1);
        for (std::size_t j = i; j < pieces.size() && !clash; ++j) {
            const Box fixed = pieces[i].bounds().shifted(-pieces[i].pole());
            const Box moving = pieces[j].bounds().shifted(-pieces[j].pole());
            const Box reach = Box{fixed.low - moving.high, fixed.high - moving.low}.grown(gap);
            forEachNode(basis, i == j ? Point{} : basis.g, reach, [&](Point node, long n, long m) {
                return (i == j && n == 0 && m == 0) || compare(i, j, node);
            });
        }
    }
    return clash;
}

Basis basisFromPoles(const Motif& motif, const std::vector<Point>& poles) {
    if (poles.size() != motif.size() + 2) {
        throw InputError(coded("lattice_pole_count", latticeKindName(kindOf(motif)),
                               motif.size() + 2, poles.size()));
    }
    return {poles[1] - poles[0], poles[2] - poles[0],
            motif.size() == 2 ? poles[3] - poles[0] : Point{}};
}

Lattice checkedLattice(const CutList& list, Lattice lattice, Messages& warnings) {
    if (lattice.motif.empty() || lattice.motif.size() > 2) {
        throw InputError(coded("lattice_member_count"));
    }
    for (Member& member : lattice.motif) {
        checkRange(member.angle, -3600, 3600, coded("lattice_member_angle"));
        member.angle = normalAngle(member.angle);
    }
    const Basis given = lattice.basis;
    checkPoint(given.a1, "a1");
    checkPoint(given.a2, "a2");
    checkPoint(given.g, "g");
    const std::optional<Message> clash = clashOf(list, lattice);
    if (!clash) {
        return lattice;
    }
    for (const double growth : {1e-5, 1e-4, 5e-4}) {
        lattice.basis = {given.a1 * (1 + growth), given.a2 * (1 + growth), given.g * (1 + growth)};
        if (!clashOf(list, lattice)) {
            warnings.push_back(coded("lattice_basis_widened", 100 * growth));
            return lattice;
        }
    }
    throw InputError(coded("lattice_basis_inadmissible", *clash));
}

}  // namespace ark
