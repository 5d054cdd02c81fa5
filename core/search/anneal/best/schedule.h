// The stiffness and the temperature of the search, from its start to its end.
#pragma once

#include "core/search/anneal/best/contact_finder.h"

namespace ark::best {

/// The search raises the parts' worth less `stiffness` times the overlap energy.
struct Conditions {
    double stiffness = 1;
    /// The loss, in square millimetres, that a move is accepted with about one time in three.
    double temperature = 0;
    ContactModel contactModel;
    /// The square root of a typical area among the parts in play.
    double size = 1;
    /// The share of the moves that choose a part first, and then make room for it.
    double aimed = 0;
    /// The share of one copy's worth that two lose for lying too far apart to be mates.
    double parting = 0;
    /// The share of the moves that first look for a part that a matched set lacks.
    double mending = 0;
};

/// `progress` runs from 0 to 1.
Conditions conditionsAt(const Scene& scene, const Schedule& schedule, double size, double progress);

}  // namespace ark::best
