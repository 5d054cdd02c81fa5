#include "core/rules/matching.h"

#include <algorithm>
#include <array>

#include "core/geometry/pairing.h"

namespace ark {

namespace {

using Indexes = std::vector<std::size_t>;
/// For each part, its placements as drawn and mirrored, the pinned ones first.
using ByHand = std::vector<std::array<Indexes, 2>>;

ByHand byHand(const CutList& list, const std::vector<Placement>& placements) {
    ByHand found(list.parts().size());
    for (const bool pinned : {true, false}) {
        for (std::size_t i = 0; i < placements.size(); ++i) {
            if (placements[i].pinned == pinned) {
                found.at(placements[i].part)[placements[i].pose.mirrored ? 1 : 0].push_back(i);
            }
        }
    }
    return found;
}

bool isOfSameHide(const CutList& list, std::size_t part) {
    const Kit* kit = list.kitOf(part);
    return kit != nullptr && std::ranges::any_of(kit->items, [&](const KitItem& item) {
               return item.sameHide && item.part == list.parts()[part].id();
           });
}

/// The number of the set that is the `count`-th of its kit to be begun.
int numberOfSet(const CutList& list, std::size_t part, int count) {
    const PartSource& source = list.sourceOf(part);
    const std::vector<std::vector<int>>& byKit = list.orders()[source.order].pairsTaken;
    if (byKit.empty()) {
        return count;
    }
    const std::vector<int>& taken = byKit.at(source.kit.value());
    int number = std::max(1, count - static_cast<int>(taken.size()));
    for (const int used : taken) {
        number += used <= number ? 1 : 0;
    }
    return number;
}

class Numbering {
public:
    Numbering(const CutList& list, std::vector<Placement>& placements)
        : list_(list),
          placements_(placements),
          mates_(matesOf(list, placements)),
          left_(byHand(list, placements)) {}

    /// Any copy will do for any pair, so they are counted off.
    void countOff(std::size_t part, Copies perPair) {
        for (const bool mirrored : {false, true}) {
            int count = list_.done()[part].of(mirrored);
            Indexes& copies = left_[part][mirrored ? 1 : 0];
            const PartSource& source = list_.sourceOf(part);
            for (const Replacement& owed : list_.orders()[source.order].pairsOwed) {
                if (owed.part == source.part && owed.mirrored == mirrored && !copies.empty()) {
                    take(copies, copies.begin(), owed.pair);
                    ++count;
                }
            }
            while (!copies.empty() && perPair.of(mirrored) > 0) {
                take(copies, copies.begin(), count++ / perPair.of(mirrored) + 1);
            }
        }
    }

    void gather(PartSet set) {
        std::ranges::stable_sort(set.members, std::greater{}, [&](const SetMember& member) {
            return std::pair(list_.mateWithin(member.part).has_value(),
                             list_.parts()[member.part].area());
        });
        const int done = set.completeIn(list_.done());
        for (int count = 1; count <= set.begunIn(placed_); ++count) {
            std::optional<Point> centre;
            for (const SetMember& member : set.members) {
                const int hands = list_.mateWithin(member.part) ? 1 : 2;
                for (int hand = 0; hand < hands; ++hand) {
                    takeNearest(left_[member.part][hand], member.copies.of(hand == 1), centre,
                                numberOfSet(list_, member.part, done + count));
                }
            }
        }
    }

private:
    void takeNearest(Indexes& copies, int count, std::optional<Point>& centre, int pair) {
        // Enough for any hide, and it bounds the work on a sheet of tiny parts.
        constexpr std::ptrdiff_t mostCompared = 200;
        for (; count > 0 && !copies.empty(); --count) {
            centre = centre.value_or(poleOf(list_, placements_[copies.front()]));
            const auto nearest = std::ranges::min_element(
                copies.begin(), copies.begin() + std::min(mostCompared, std::ssize(copies)), {},
                [&](std::size_t i) { return distance(*centre, poleOf(list_, placements_[i])); });
            take(copies, nearest, pair);
        }
    }

    void take(Indexes& copies, Indexes::iterator copy, int pair) {
        const std::size_t index = *copy;
        copies.erase(copy);
        placements_[index].pair = pair;
        if (const std::optional<std::size_t> mate = mates_[index]) {
            placements_[*mate].pair = pair;
            std::erase(left_[placements_[*mate].part][1], *mate);
        }
    }

    const CutList& list_;
    std::vector<Placement>& placements_;
    std::vector<std::optional<std::size_t>> mates_;
    ByHand left_;
    Tally placed_ = tally(list_, placements_);
};

}  // namespace

std::vector<std::optional<std::size_t>> matesOf(const CutList& list,
                                                const std::vector<Placement>& placements) {
    std::vector<std::optional<std::size_t>> mates(placements.size());
    const ByHand hands = byHand(list, placements);
    for (std::size_t part = 0; part < hands.size(); ++part) {
        const std::optional<double> reach = list.mateWithin(part);
        if (!reach) {
            continue;
        }
        std::array<std::vector<Point>, 2> poles;
        for (const std::size_t hand : {0, 1}) {
            for (const std::size_t i : hands[part][hand]) {
                poles[hand].push_back(poleOf(list, placements[i]));
            }
        }
        const auto paired = pairPoints(poles[0], poles[1], *reach);
        for (std::size_t left = 0; left < paired.size(); ++left) {
            if (paired[left]) {
                mates[hands[part][0][left]] = hands[part][1][*paired[left]];
                mates[hands[part][1][*paired[left]]] = hands[part][0][left];
            }
        }
    }
    return mates;
}

std::vector<Placement> inWholeSets(const CutList& list, std::vector<Placement> placements) {
    if (!list.hasMatching()) {
        return placements;
    }
    const std::vector<std::optional<std::size_t>> mates = matesOf(list, placements);
    ByHand hands = byHand(list, placements);
    Tally usable;
    for (std::size_t part = 0; part < hands.size(); ++part) {
        auto& [drawn, mirrored] = hands[part];
        if (list.mateWithin(part)) {
            std::erase_if(drawn, [&](std::size_t i) { return !mates[i]; });
            std::stable_partition(drawn.begin(), drawn.end(), [&](std::size_t i) {
                return placements[i].pinned || placements[mates[i].value()].pinned;
            });
            mirrored.resize(drawn.size());
            std::ranges::transform(drawn, mirrored.begin(),
                                   [&](std::size_t i) { return mates[i].value(); });
        }
        usable.push_back({static_cast<int>(drawn.size()), static_cast<int>(mirrored.size())});
    }
    std::vector<bool> kept(placements.size());
    for (const PartSet& set : list.sets()) {
        const int whole = set.completeIn(usable);
        for (const SetMember& member : set.members) {
            for (const std::size_t hand : {0, 1}) {
                for (int copy = 0; copy < whole * member.copies.of(hand == 1); ++copy) {
                    kept[hands[member.part][hand][copy]] = true;
                }
            }
        }
    }
    std::vector<Placement> whole;
    for (std::size_t i = 0; i < placements.size(); ++i) {
        if (kept[i] || placements[i].pinned) {
            whole.push_back(placements[i]);
        }
    }
    return whole;
}

void numberPairs(const CutList& list, std::vector<Placement>& placements) {
    for (Placement& placement : placements) {
        placement.pair = list.sourceOf(placement.part).replacement.value_or(Replacement{}).pair;
    }
    Numbering numbering(list, placements);
    for (const PartSet& set : list.sets()) {
        const std::size_t part = set.members[0].part;
        if (!list.sourceOf(part).replacement && isOfSameHide(list, part)) {
            numbering.gather(set);
        } else if (set.isMatched() && list.kitOf(part) == nullptr) {
            numbering.countOff(part, {1, 1});
        }
    }
    for (const PartSet& kit : list.kits()) {
        for (const SetMember& member : kit.members) {
            numbering.countOff(member.part, member.copies);
        }
    }
}

std::vector<std::size_t> setAround(const CutList& list, const std::vector<Placement>& placements,
                                   std::size_t index) {
    const auto setOf = [&](const Placement& placement) {
        return std::pair(list.setOf(placement.part, placement.pose.mirrored), placement.pair);
    };
    const Placement& own = placements.at(index);
    if (!list.isMatched(own.part, own.pose.mirrored)) {
        return {index};
    }
    std::vector<std::size_t> found;
    for (std::size_t i = 0; i < placements.size(); ++i) {
        if (setOf(placements[i]) == setOf(own)) {
            found.push_back(i);
        }
    }
    return found;
}

}  // namespace ark
