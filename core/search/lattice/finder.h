// The search for dense lattices in the plane.
#pragma once

#include <map>
#include <stop_token>

#include "core/search/lattice/contacts.h"

namespace ark {

enum class Effort { Quick, Thorough };

/// Keeps the hodographs that it makes. Lattices keep the order's gap and leave holes unused.
class LatticeFinder {
public:
    /// After a stop, each call returns soon with the best that it has.
    LatticeFinder(CutList list, Effort effort, std::stop_token stop = {});

    const CutList& list() const { return list_; }
    Effort effort() const { return effort_; }
    bool stopped() const { return stop_.stop_requested(); }

    Lattice densest(const Motif& motif);
    /// Bases that cannot be tightened further, densest first; never empty.
    const std::vector<Basis>& jammed(const Motif& motif);
    /// Bases worth trying between straight edges: rows in every direction, and rows at several
    /// spacings in each of these directions.
    std::vector<Basis> rowBases(const Motif& motif, const std::vector<double>& headings);
    /// An admissible lattice with its copies pushed together.
    Lattice pushedTogether(const Lattice& lattice);

private:
    Contacts contactsOf(const Motif& motif);
    const Hodograph* hodographOf(const Member& fixed, const Member& moving);
    Basis boxedBasis(const Motif& motif) const;

    CutList list_;
    Effort effort_;
    std::stop_token stop_;
    std::map<std::pair<Member, Member>, Hodograph> hodographs_;
    std::map<Motif, std::vector<Basis>> jammed_;
};

}  // namespace ark
