#include "core/search/anneal/pile/prepared_pile.h"

namespace ark::best {

PreparedPile::PreparedPile(const Pile& pile, const Tuning& tuning, double cells,
                           const std::function<bool()>& cancelled)
    : kinds_(pile.jobs(), pile.allPinned(), tuning, cancelled), byHide_(pile.size()) {
    double distinct = 0;
    for (std::size_t hide = 0; hide < pile.size(); ++hide) {
        distinct += pile.repeats(hide) ? 0 : 1;
    }
    for (std::size_t hide = 0; hide < pile.size(); ++hide) {
        if (cancelled()) {
            byHide_.assign(pile.size(), nullptr);
            return;
        }
        if (!pile.repeats(hide)) {
            scenes_.emplace_back(*pile.jobs()[hide], kinds_, tuning,
                                 std::clamp(cells / distinct, 5e4, 5e5));
        }
        byHide_[hide] = scenes_.back().ready() ? &scenes_.back() : nullptr;
    }
}

std::vector<int> wantedByKind(const CutList& list, const std::vector<Kind>& kinds) {
    std::vector<int> wanted(kinds.size());
    std::ranges::transform(kinds, wanted.begin(), [&](const Kind& kind) {
        return kind.toPlace > 0 ? list.wanted(kind.part).of(kind.mirrored) : 0;
    });
    return wanted;
}

}  // namespace ark::best
