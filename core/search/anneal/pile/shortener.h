// Shortens the best layout of one hide, by one brief annealing after another.
#pragma once

#include "core/search/anneal/best/annealer.h"
#include "core/search/anneal/best/search_budget.h"
#include "core/search/anneal/pile/draft.h"

namespace ark::best {

/// It never strays far from a legal layout, so it gains where a search from scratch ends with a
/// large part that has no room.
class Shortener {
public:
    /// Tries to fit the parts of `best` on less leather, cooling over about `moves` moves. The
    /// draft has one hide.
    std::optional<Plan> attempt(Draft draft, const Plan& best, std::uint64_t moves,
                                Annealer& annealer, Allowance& allowance);

private:
    /// Of the leather; it grows with each success and falls with each failure.
    double share_ = 0;
};

}  // namespace ark::best
