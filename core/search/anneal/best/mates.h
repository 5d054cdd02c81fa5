// Which left and right copies in a packing lie near enough to make a pair.
#pragma once

#include "core/search/anneal/best/packing.h"

namespace ark::best {

struct Mating {
    /// As drawn, and mirrored.
    std::vector<std::pair<BodyId, BodyId>> pairs;
    std::array<std::vector<BodyId>, 2> alone;

    /// The pairs that the copies would make if they lay nearer.
    std::size_t parted() const { return std::min(alone[0].size(), alone[1].size()); }
};

/// Of the part that this kind is one hand of, which must need a mate. `slack` is added to its
/// reach.
Mating matingOf(const Packing& packing, const Kind& kind, double slack = 0);

/// Pairs that are held together while the whole packing is relaxed, even if they have just parted.
std::vector<std::pair<BodyId, BodyId>> tethersOf(const Packing& packing);

/// The movable bodies of a part that lack a mate.
std::vector<bool> loneBodies(const Packing& packing);

}  // namespace ark::best
