// Lattices of parts: the poles of the first member lie at n·a1 + m·a2, and those of the second,
// if there is one, g further.
#pragma once

#include "core/model/layout.h"

namespace ark {

struct Member {
    /// Index into CutList::parts().
    std::size_t part = 0;
    bool mirrored = false;
    double angle = 0;

    friend auto operator<=>(const Member&, const Member&) = default;  // NOLINT(*-nullptr)
};

/// What one cell of a lattice holds: one member or two.
using Motif = std::vector<Member>;

struct Basis {
    Point a1;
    Point a2;
    Point g;

    double cellArea() const { return std::abs(cross(a1, a2)); }
    Point offsetOf(std::size_t member) const { return member == 0 ? Point{} : g; }
};

struct Lattice {
    Motif motif;
    Basis basis;
};

enum class LatticeKind {
    Single,
    Double,   ///< one part, at an angle and turned by 180
    TwoPart,  ///< any other two members, such as a left and a right
};

std::vector<std::string> latticeKindNames();
std::string latticeKindName(LatticeKind kind);
/// Throws InputError, listing the names.
LatticeKind parseLatticeKind(std::string_view name);
LatticeKind kindOf(const Motif& motif);

double motifArea(const CutList& list, const Motif& motif);
double density(const CutList& list, const Lattice& lattice);
/// The member with its pole at `pole`.
Placement placementOf(const CutList& list, const Member& member, Point pole);
/// The member's outline with its pole at (0, 0).
Ring outlineOf(const CutList& list, const Member& member);

/// The same nodes from the shortest vectors, with a2 to the left of a1.
Basis reduced(Basis basis);
Lattice turned(Lattice lattice, double angle);
/// The mirror image, for the other foot.
Lattice mirrored(Lattice lattice);

/// The turns of the whole lattice that the parts' rotations allow: every `step` degrees if they
/// turn freely.
std::vector<double> allowedTurns(const CutList& list, const Motif& motif, double step);

/// The nodes origin + n·a1 + m·a2 within a box, row by row. `visit(node, n, m)` returns whether
/// to go on.
template <class Visit>
void forEachNode(const Basis& basis, Point origin, const Box& box, Visit&& visit) {
    if (box.empty()) {
        return;
    }
    const Point a1 = basis.a1;
    const double det = cross(a1, basis.a2);
    const double middle = cross(a1, box.centre() - origin) / det;
    const double half =
        (std::abs(a1.x) * box.height() + std::abs(a1.y) * box.width()) / 2 / std::abs(det);
    for (auto m = static_cast<long>(std::ceil(middle - half));
         m <= std::lround(std::floor(middle + half)); ++m) {
        const Point start = origin + basis.a2 * static_cast<double>(m);
        double first = -Box::endless;
        double last = Box::endless;
        for (double Point::*const axis : {&Point::x, &Point::y}) {
            const double low = box.low.*axis - start.*axis;
            const double high = box.high.*axis - start.*axis;
            if (std::abs(a1.*axis) > 1e-12) {
                first = std::max(first, std::min(low / a1.*axis, high / a1.*axis));
                last = std::min(last, std::max(low / a1.*axis, high / a1.*axis));
            }
        }
        if (first > last) {
            continue;
        }
        for (auto n = static_cast<long>(std::ceil(first)); static_cast<double>(n) <= last; ++n) {
            if (!visit(start + a1 * static_cast<double>(n), n, m)) {
                return;
            }
        }
    }
}

}  // namespace ark
