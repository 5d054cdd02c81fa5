// The lattice bench: the operator sets a basis by pushing copies of a part together.
#pragma once

#include <stop_token>

#include "core/nesting/variant.h"

namespace ark {

/// Three copies of the motif's first member, then one of the second if it has two.
struct Bench {
    Motif motif;
    std::vector<Point> poles;

    /// Throws InputError for the wrong number of poles.
    Lattice lattice() const;
};

/// One motif of each kind that the part's rotations and the order allow.
std::vector<Motif> benchMotifs(const Job& job, std::size_t part);
/// Two different parts at a few angles to each other, those that pack densest first. Throws
/// InputError if their rotations allow none.
std::vector<Motif> benchMotifs(const Job& job, std::size_t first, std::size_t second,
                               const std::stop_token& stop = {});

/// The copies well apart.
Bench looseBench(const CutList& list, const Motif& motif);
/// The copies of this lattice, the first at `origin`.
Bench benchOf(const Lattice& lattice, Point origin);

/// The bench with one copy moved towards `to`. It stops, or slides, where any two copies of the
/// whole lattice would come closer than the gap.
Bench pushed(const CutList& list, Bench bench, std::size_t copy, Point to);

/// `pinned`, then the parts that the variant puts in the butt or on the sheet.
std::vector<Placement> laidOut(const Job& job, const std::vector<Placement>& pinned,
                               const Variant& variant);

}  // namespace ark
