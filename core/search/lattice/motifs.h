// Which members to build lattices from.
#pragma once

#include "core/nesting/lattice.h"

namespace ark {

/// `first` with another part, or with its own mirror image, at each angle worth trying: grains
/// parallel where `keepGrain` says that they must be, else quarter turns or a few listed angles.
/// withDensestPairs() searches the angles between.
std::vector<Motif> pairMotifs(const CutList& list, const Member& first, std::size_t second,
                              bool secondMirrored, bool keepGrain);

/// The motifs of one part that its rotations allow, for the copies in `wanted`: single, double,
/// and left with right.
std::vector<Motif> ownMotifs(const CutList& list, std::size_t part, Copies wanted, bool keepGrain);

}  // namespace ark
