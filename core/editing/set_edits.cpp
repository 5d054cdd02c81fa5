#include "core/editing/set_edits.h"

#include <map>
#include <span>

#include "core/rules/matching.h"
#include "core/shuttle/shuttle.h"

namespace ark {
namespace {

/// About two seconds.
constexpr std::uint64_t stepsForSets = 300'000'000;

/// The placements of each matched set, by the kind of set and then by number.
using NumberedSets = std::map<std::size_t, std::map<int, std::vector<std::size_t>>>;

NumberedSets numberedSets(const CutList& list, const std::vector<Placement>& placements) {
    NumberedSets sets;
    for (std::size_t i = 0; i < placements.size(); ++i) {
        const Placement& one = placements[i];
        if (list.isMatched(one.part, one.pose.mirrored)) {
            sets[list.setOf(one.part, one.pose.mirrored)][one.pair].push_back(i);
        }
    }
    return sets;
}

bool areWholeSets(const CutList& list, std::vector<Placement> placements) {
    for (Placement& placement : placements) {
        placement.pinned = false;
    }
    return inWholeSets(list, placements).size() == placements.size();
}

std::vector<Placement> placementsAt(const std::vector<Placement>& placements,
                                    const std::vector<std::size_t>& indexes) {
    std::vector<Placement> chosen;
    chosen.reserve(indexes.size());
    for (const std::size_t i : indexes) {
        chosen.push_back(placements[i]);
    }
    return chosen;
}

/// What completes no set is still among them.
std::vector<Placement> withBegunSetsFilled(const Job& job, const std::vector<Placement>& placements,
                                           Step step) {
    StepBudget steps(stepsForSets);
    Shuttle shuttle(job, step, placements);
    shuttle.fillInSets({}, steps);
    return shuttle.placements();
}

}  // namespace

std::vector<Placement> withoutSetsOf(const CutList& list, const std::vector<Placement>& placements,
                                     const std::vector<std::size_t>& taken) {
    std::vector<bool> goes(placements.size());
    for (const std::size_t index : taken) {
        if (!goes.at(index)) {
            for (const std::size_t i : setAround(list, placements, index)) {
                goes[i] = true;
            }
        }
    }
    std::vector<Placement> kept;
    for (std::size_t i = 0; i < placements.size(); ++i) {
        if (!goes[i]) {
            kept.push_back(placements[i]);
        }
    }
    return kept;
}

std::optional<std::vector<Placement>> withSetOf(const Job& job, std::vector<Placement> placements,
                                                Placement added, Step step) {
    const std::ptrdiff_t before = std::ssize(placements);
    placements.push_back(added);
    if (!job.list.isMatched(added.part, added.pose.mirrored)) {
        return placements;
    }
    const std::vector<Placement> filled = withBegunSetsFilled(job, placements, step);
    placements.insert(placements.begin() + before, filled.begin() + before + 1, filled.end());
    for (Placement& placement : std::span(placements).subspan(before)) {
        placement.pair = std::numeric_limits<int>::max();
    }
    return areWholeSets(job.list, placements) ? std::optional(placements) : std::nullopt;
}

std::vector<Placement> completedInSets(const Job& job, const std::vector<Placement>& placements,
                                       Step step) {
    std::vector<Placement> offered = placements;
    const auto pinned = static_cast<std::size_t>(
        std::stable_partition(offered.begin(), offered.end(),
                              [](const Placement& one) { return one.pinned; }) -
        offered.begin());
    if (areWholeSets(job.list, offered)) {
        return offered;
    }
    std::vector<Placement> best(offered.begin(),
                                offered.begin() + static_cast<std::ptrdiff_t>(pinned));
    std::ptrdiff_t mostKept = -1;
    // Copies that complete no set still take room from the others, so fewer may give more.
    for (std::size_t count = offered.size() - pinned;
         count > 0 && static_cast<std::ptrdiff_t>(pinned + count) > mostKept;
         count = count * 2 / 3) {
        offered.resize(pinned + count);
        std::vector<Placement> whole =
            inWholeSets(job.list, withBegunSetsFilled(job, offered, step));
        const std::ptrdiff_t kept = std::ranges::count_if(whole, [&](const Placement& placement) {
            return std::ranges::count(offered, placement.pose, &Placement::pose) > 0;
        });
        if (kept > mostKept) {
            mostKept = kept;
            best = std::move(whole);
        }
    }
    return best;
}

void pinSetOf(const CutList& list, std::vector<Placement>& placements, std::size_t index,
              bool pinned) {
    for (const std::size_t i : setAround(list, placements, index)) {
        placements[i].pinned = pinned;
    }
}

void numberAgain(const CutList& list, std::vector<Placement>& placements) {
    const NumberedSets before = numberedSets(list, placements);
    numberPairs(list, placements);
    for (const auto& [kind, fresh] : numberedSets(list, placements)) {
        const auto& old = before.at(kind);
        const bool stand = std::ranges::equal(old, fresh, [&](const auto& was, const auto& is) {
            return was.second.size() == is.second.size() &&
                   areWholeSets(list, placementsAt(placements, was.second));
        });
        auto number = fresh.begin();
        for (const auto& [pair, members] : stand ? old : fresh) {
            const bool pinned =
                std::ranges::any_of(members, [&](std::size_t i) { return placements[i].pinned; });
            for (const std::size_t i : members) {
                placements[i].pair = number->first;
                placements[i].pinned = pinned;
            }
            ++number;
        }
    }
}

}  // namespace ark
