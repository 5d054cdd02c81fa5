// Shrinks the cell of a lattice until its copies jam.
#pragma once

#include "core/search/lattice/contacts.h"

namespace ark {

/// From an admissible basis to an admissible one at least as dense, in at most `steps` steps.
Basis tightened(const Contacts& contacts, Basis basis, int steps);

}  // namespace ark
