// Hides of several lots and colours, and the terms on which orders may use them.
#pragma once

#include <functional>

#include "core/costing/provenance.h"
#include "core/model/layout.h"
#include "core/model/names.h"

namespace ark {

struct LotHide {
    Provenance provenance;
    /// Usable; of a remnant, that of the piece which is worth keeping.
    double area = 0;
    /// Used up before a whole hide is opened.
    bool remnant = false;
};

/// The good copies that one lot has given to an order, indexed like the order's own parts.
struct LotCut {
    Provenance leather;
    Tally copies;
};

struct OrderTerms {
    /// The leather that it may be cut from. If empty: any that its lot and colour do not
    /// contradict.
    std::function<bool(const Provenance&)> allows;
    /// Orders share a hide only if this is the same.
    std::string material;
    /// The latest first. A kit that was begun in a lot is finished in it.
    std::vector<LotCut> cut;
};

/// Where a replacement may be cut.
struct Recut {
    /// Index into CutList::parts().
    std::size_t part = 0;
    /// Only on this hide, or else on any of this lot and colour, as far as they are known.
    std::optional<std::size_t> hide;
    Provenance leather;
};

struct LotStep {
    /// Index into LotPile::hides.
    std::size_t hide = 0;
    std::vector<Placement> placements;

    friend bool operator==(const LotStep&, const LotStep&) = default;
};

struct LotPile {
    CutList list;
    /// Oldest first.
    std::vector<LotHide> hides;
    /// The job on one hide. It is asked only for those that are searched, and its list is not read.
    std::function<Job(std::size_t)> load;
    /// For each order; empty for the defaults.
    std::vector<OrderTerms> terms = {};
    /// A replacement that is not listed is not planned.
    std::vector<Recut> recuts = {};
    /// The plan in hand, in the order to cut. Its hides count as fetched, even one with no
    /// placement. What is no longer wanted or legal is left out.
    std::vector<LotStep> inHand = {};
    /// The hides are to be scanned again, and may be very many. Only as many as give a choice are
    /// searched, and a lot that is used up keeps a little room for what a new scan loses.
    bool isStock = false;
};

inline bool isSameLeather(const Provenance& a, const Provenance& b) {
    return sameName(a.lot, b.lot) && sameName(a.colour, b.colour);
}

}  // namespace ark
