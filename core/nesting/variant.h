// A lattice laid on the leather at one angle and origin.
#pragma once

#include <array>

#include "core/nesting/lattice.h"

namespace ark {

/// Copies of each member of a motif.
using MemberCounts = std::array<int, 2>;

struct Variant {
    /// As it lies, turned already.
    Lattice lattice;
    /// A node of the first member.
    Point origin;
    MemberCounts counts{};
    /// Of the parts counted.
    double area = 0;

    int parts() const { return counts[0] + counts[1]; }
};

/// Counts a motif's copies against what is still wanted.
class Quota {
public:
    Quota(const CutList& list, const Motif& motif, const Tally& wanted)
        : shared_(motif.size() == 2 && motif[0].part == motif[1].part &&
                  motif[0].mirrored == motif[1].mirrored) {
        for (std::size_t i = 0; i < motif.size(); ++i) {
            most_.at(i) = wanted.at(motif[i].part).of(motif[i].mirrored);
            area_.at(i) = list.parts()[motif[i].part].area();
        }
    }

    /// As many of these as are wanted.
    MemberCounts capped(MemberCounts counts) const {
        counts[0] = std::min(counts[0], most_[0]);
        counts[1] = std::min(counts[1], most_[1] - (shared_ ? counts[0] : 0));
        return counts;
    }
    bool wantsMore(MemberCounts counts, std::size_t member) const {
        return (shared_ ? counts[0] + counts[1] : counts[member]) < most_[member];
    }
    double areaOf(MemberCounts counts) const {
        counts = capped(counts);
        return shared_ ? (counts[0] + counts[1]) * area_[0]
                       : counts[0] * area_[0] + counts[1] * area_[1];
    }

private:
    bool shared_;
    MemberCounts most_{};
    std::array<double, 2> area_{};
};

/// The most area first; equals keep their order.
inline void rank(std::vector<Variant>& variants) {
    std::ranges::stable_sort(variants, std::greater{},
                             [](const Variant& v) { return std::round(v.area * 100); });
}

}  // namespace ark
