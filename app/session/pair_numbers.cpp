#include "app/session/pair_numbers.h"

#include <algorithm>
#include <map>

#include "core/rules/matching.h"

namespace ark::app {

void numberForTable(const CutList& list, const PairsOwed& owed,
                    std::vector<Placement>& placements) {
    numberPairs(list, placements);
    const std::vector<std::optional<std::size_t>> mates = matesOf(list, placements);
    // Counting off has given the first copies the numbers that follow those done, and these are as
    // many as are owed.
    std::multimap<int, std::size_t> byNumber;
    for (std::size_t i = 0; i < placements.size(); ++i) {
        if (placements[i].part < owed.size() && !(mates[i] && placements[i].pose.mirrored)) {
            byNumber.emplace(placements[i].pair, i);
        }
    }
    Tally given(owed.size());
    for (const auto& [counted, i] : byNumber) {
        Placement& placement = placements[i];
        const std::vector<int>& numbers = owed[placement.part][placement.pose.mirrored ? 1 : 0];
        if (int& next = given[placement.part].of(placement.pose.mirrored);
            next < std::ssize(numbers)) {
            placement.pair = numbers[next++];
            placements[mates[i].value_or(i)].pair = placement.pair;
        }
    }
}

}  // namespace ark::app
