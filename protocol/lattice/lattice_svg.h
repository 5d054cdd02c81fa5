// The picture of a lattice in the plane.
#pragma once

#include "core/nesting/lattice.h"

namespace ark::protocol {

/// True scale: a patch of copies with their poles, the cell, the basis and the density.
std::string toSvg(const CutList& list, const Lattice& lattice,
                  Language language = Language::English);

}  // namespace ark::protocol
