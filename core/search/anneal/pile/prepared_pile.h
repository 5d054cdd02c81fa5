// The parts and the hides of a pile prepared for the search, within a bound on memory.
#pragma once

#include <deque>

#include "core/search/anneal/best/scene.h"
#include "core/search/anneal/pile/pile.h"

namespace ark::best {

class PreparedPile {
public:
    /// The pile must outlive it. `cells` is the most field cells for the edges of all hides, but no
    /// hide gets very few. Gives up when `cancelled` says so.
    PreparedPile(const Pile& pile, const Tuning& tuning, double cells,
                 const std::function<bool()>& cancelled);
    PreparedPile(const PreparedPile&) = delete;
    PreparedPile& operator=(const PreparedPile&) = delete;

    const std::vector<Kind>& kinds() const { return kinds_.all(); }
    /// One for each hide; null where no part can lie, or if it gave up.
    const std::vector<const Scene*>& scenes() const { return byHide_; }

private:
    KindSet kinds_;
    std::deque<Scene> scenes_;
    std::vector<const Scene*> byHide_;
};

/// The copies that the order wants of each kind, or 0 if they are all pinned.
std::vector<int> wantedByKind(const CutList& list, const std::vector<Kind>& kinds);

}  // namespace ark::best
