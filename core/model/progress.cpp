#include "core/model/progress.h"

#include <algorithm>
#include <limits>
#include <tuple>

#include "core/model/backlog.h"

namespace ark {

OrderProgress::OrderProgress(Order whole)
    : order(std::move(whole)), cut(order.parts().size()), sent(cut) {
    for (const Part& part : order.parts()) {
        isPaired_.push_back(part.spec().mateWithin.has_value());
    }
    for (const Kit& kit : order.kits()) {
        for (const KitItem& item : kit.items) {
            isPaired_[order.find(item.part).value()] = true;
        }
    }
}

Copies OrderProgress::done(std::size_t part) const {
    return {cut.at(part).drawn + sent[part].drawn, cut[part].mirrored + sent[part].mirrored};
}

int OrderProgress::partsRemaining() const {
    std::int64_t parts = 0;
    for (std::size_t i = 0; i < cut.size(); ++i) {
        for (const bool mirrored : {false, true}) {
            parts +=
                std::max(0, order.parts()[i].spec().quantity.of(mirrored) - done(i).of(mirrored));
        }
    }
    if (parts == 0) {
        // Once a quantity has been lowered, the counts may be met by halves of different sets.
        for (const BrokenSet& set : brokenSetsOf(*this)) {
            parts += std::ssize(set.missing);
        }
    }
    return static_cast<int>(std::min<std::int64_t>(parts, std::numeric_limits<int>::max()));
}

void OrderProgress::count(const Replacement& copy, const Skin& skin, PieceState state, int copies) {
    if (state != PieceState::Cut && state != PieceState::Sent) {
        return;
    }
    (state == PieceState::Cut ? cut : sent).at(copy.part).of(copy.mirrored) += copies;
    if (!isPaired_[copy.part]) {
        return;
    }
    skins_.try_emplace(skin.number, skin);
    const auto keyOf = [](const PairedCopies& some) {
        return std::tuple(some.skin, some.pair, some.part, some.mirrored);
    };
    const PairedCopies none{skin.number, copy.pair, static_cast<std::uint32_t>(copy.part),
                            copy.mirrored};
    auto entry = std::ranges::lower_bound(paired_, keyOf(none), {}, keyOf);
    if (entry == paired_.end() || keyOf(*entry) != keyOf(none)) {
        entry = paired_.insert(entry, none);
    }
    if ((entry->copies += copies) <= 0) {
        paired_.erase(entry);
    }
}

}  // namespace ark
