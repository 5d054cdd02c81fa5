// How well each hide of a pile would take whole sets.
#pragma once

#include "core/search/anneal/best/tuning.h"
#include "core/search/anneal/pile/pile.h"

namespace ark::best {

struct Appraisal {
    /// For each hide, about the share of it that parts in the list's proportions would cover.
    std::vector<double> yields;
    SearchRecord record;
};

/// A hide cannot specialise in the parts that suit it, so each is tried by itself. Hides that
/// are clearly not among those needed to hold parts of this area are soon left alone.
Appraisal appraise(const Pile& pile, double area, NestOptions options, const std::stop_token& stop,
                   const Tuning& tuning);

}  // namespace ark::best
