#include "core/search/lattice/contacts.h"

namespace ark {

std::vector<Contacts::Neighbour> Contacts::neighbours(const Basis& basis, double growth) const {
    std::vector<Neighbour> found;
    const auto collect = [&](const Hodograph* hodograph, bool shifted) {
        const Box& box = hodograph->bounds();
        const Box around = box.grown(growth * std::max(box.width(), box.height()));
        forEachNode(basis, shifted ? basis.g : Point{}, around, [&](Point at, long n, long m) {
            // A shape's hodograph with itself is symmetric, so half of the nodes will do.
            if (shifted || m > 0 || (m == 0 && n > 0)) {
                found.push_back(
                    {hodograph, at, static_cast<double>(n), static_cast<double>(m), shifted});
            }
            return true;
        });
    };
    for (const Hodograph* hodograph : alike) {
        collect(hodograph, false);
    }
    if (unlike != nullptr) {
        collect(unlike, true);
    }
    return found;
}

bool Contacts::admits(const Basis& basis) const {
    return basis.cellArea() >= leastCell * (1 - 1e-9) &&
           std::ranges::none_of(neighbours(basis, 0),
                                [](const Neighbour& n) { return n.hodograph->blocks(n.at); });
}

bool Contacts::admitsRow(Point a1) const {
    for (const Hodograph* hodograph : alike) {
        for (int n = 1; hodograph->bounds().contains(a1 * n); ++n) {
            if (hodograph->blocks(a1 * n)) {
                return false;
            }
        }
    }
    return true;
}

}  // namespace ark
