#include "core/search/unplaced.h"

#include <array>

#include "core/rules/angle_rule.h"
#include "core/rules/template.h"
#include "core/search/room/empty_hide.h"
#include "core/shuttle/shuttle.h"

namespace ark {
namespace {

using room::Room;

struct Trial {
    UnplacedReason reason;
    room::Rules rules;
};

/// Lifting one more rule at each step; the reason is the last rule that had to go.
constexpr std::array trials{Trial{UnplacedReason::NoRoom, {true, true, true}},
                            Trial{UnplacedReason::PoorLeather, {false, true, true}},
                            Trial{UnplacedReason::NoZone, {false, false, true}},
                            Trial{UnplacedReason::OutOfReach, {false, false, false}}};

/// A brief look at every hide comes first, since a part that is hard to decide on one hide
/// usually has plenty of room on another.
constexpr std::array<std::size_t, 2> efforts{100'000, 4'000'000};
/// Their maps are kept together, which bounds the memory.
constexpr std::size_t partsAtOnce = 64;
constexpr std::uint64_t stepsPerHide = 200'000'000;

/// One hand of a part, and what keeps it off the hides.
struct Question {
    std::size_t part = 0;
    bool mirrored = false;
    UnplacedReason reason = UnplacedReason::TooLarge;
};

/// Empty for any angle.
std::vector<double> anglesToTry(const Hide& hide, const room::Probe& probe, bool turning) {
    if (turning) {
        return probe.part.spec().rotations;
    }
    std::vector<double> angles{firstAngle(probe.part)};
    for (const StretchZone& zone : hide.stretch()) {
        if (std::abs(grainError(probe.part, probe.mirrored, angles[0], zone)) >
            grainTolerance(probe.part, zone)) {
            angles.push_back(alignedAngle(probe.part, probe.mirrored, zone, angles[0]));
        }
    }
    return angles;
}

/// Whether the trial lifts a rule that can matter here; otherwise it repeats the one before.
bool differs(const Trial& trial, const Job& job, const Part& part) {
    switch (trial.reason) {
        case UnplacedReason::PoorLeather:
            return !job.hide.zones().empty();
        case UnplacedReason::NoZone:
            return dependsOnZone(job.hide, part);
        case UnplacedReason::OutOfReach:
            return job.reach.has_value();
        default:
            return true;
    }
}

/// Gives the trial's reason to each open question whose part may have room on some hide.
void runTrial(const Trial& trial, std::span<const Job> jobs, std::span<Question> questions,
              std::vector<room::Probe>& probes, bool turning, StepBudget& steps) {
    std::vector<std::vector<bool>> ruledOut(jobs.size(), std::vector<bool>(questions.size()));
    for (const std::size_t effort : efforts) {
        for (std::size_t h = 0; h < jobs.size(); ++h) {
            std::optional<room::EmptyHide> hide;
            for (std::size_t q = 0; q < questions.size(); ++q) {
                if (questions[q].reason != UnplacedReason::TooLarge || ruledOut[h][q] ||
                    !differs(trial, jobs[h], probes[q].part)) {
                    continue;
                }
                if (steps.over()) {
                    questions[q].reason = UnplacedReason::NoRoom;
                    continue;
                }
                if (!hide) {
                    hide.emplace(jobs[h]);
                    steps.spend(
                        50 * jobs[h].hide.outline().size() +
                        2000 * (1 + jobs[h].hide.defects().size() + jobs[h].hide.zones().size()));
                }
                const Room room =
                    hide->roomFor(probes[q], anglesToTry(jobs[h].hide, probes[q], turning),
                                  trial.rules, effort, steps);
                ruledOut[h][q] = room == Room::None;
                if (room == Room::Unknown && steps.over()) {
                    questions[q].reason = UnplacedReason::NoRoom;
                } else if (room == Room::Found ||
                           (room == Room::Unknown && effort == efforts.back())) {
                    questions[q].reason = trial.reason;
                }
            }
        }
    }
}

void answer(std::span<const Job> jobs, std::span<Question> questions, bool turning,
            const std::stop_token& stop) {
    StepBudget steps = StepBudget::finishing(stop, nullptr, stepsPerHide * jobs.size());
    std::size_t next = 0;
    while (next < questions.size() && !steps.over()) {
        const std::size_t first = next;
        std::vector<room::Probe> probes;
        for (; next < questions.size() && probes.size() < partsAtOnce && !steps.over(); ++next) {
            const Part& part = jobs[0].list.parts()[questions[next].part];
            probes.emplace_back(part, questions[next].mirrored);
            steps.spend(5 * Template::stepsToMake(part));
        }
        for (const Trial& trial : trials) {
            runTrial(trial, jobs, questions.subspan(first, next - first), probes, turning, steps);
        }
    }
    for (Question& unasked : questions.subspan(next)) {
        unasked.reason = UnplacedReason::NoRoom;
    }
}

bool isBarred(const PartSet& set, const std::vector<Unplaced>& unplaced) {
    return std::ranges::any_of(unplaced, [&](const Unplaced& left) {
        return left.reason != UnplacedReason::NoRoom &&
               std::ranges::count(set.members, left.part, &SetMember::part) > 0;
    });
}

bool shuttleFindsRoom(const Job& job, const PartSet& set, StepBudget& steps) {
    std::vector<Batch> one;
    for (const auto& [part, copies] : set.members) {
        one.push_back({part, false, 0, copies.drawn});
        one.push_back({part, true, 0, copies.mirrored});
    }
    std::erase_if(one, [](const Batch& batch) { return batch.count == 0; });
    Shuttle shuttle(job, {});
    steps.spend(50 * job.hide.outline().size());
    shuttle.fillInSets(one, steps);
    return !shuttle.placements().empty() || steps.over();
}

}  // namespace

void blameSets(std::span<const Job> jobs, const Tally& placed, std::vector<Unplaced>& unplaced,
               const std::stop_token& stop) {
    const CutList& list = jobs.front().list;
    const Tally wanted = list.wanted();
    StepBudget steps(stepsPerHide / 10 * jobs.size(), [&] { return stop.stop_requested(); });
    std::vector<bool> blamed;
    for (const PartSet& set : list.sets()) {
        const auto hasRoom = [&](const Job& job) {
            return steps.over() || shuttleFindsRoom(job, set, steps);
        };
        blamed.push_back(set.isMatched() && set.completeIn(wanted) > 0 &&
                         set.begunIn(placed) == 0 &&
                         (isBarred(set, unplaced) || std::ranges::none_of(jobs, hasRoom)));
    }
    for (Unplaced& left : unplaced) {
        if (left.reason == UnplacedReason::NoRoom &&
            blamed[list.setOf(left.part, left.copies.drawn == 0)]) {
            left.reason = UnplacedReason::NoWholeSet;
        }
    }
}

std::vector<Unplaced> findUnplaced(const Job& job, const std::vector<Placement>& placements,
                                   bool turning, const std::stop_token& stop) {
    const Tally placed = tally(job.list, placements);
    const CutList rest = job.list.after(placed);
    std::vector<Question> questions;
    for (std::size_t i = 0; i < placed.size(); ++i) {
        if (rest.wanted(i).total() > 0 && placed[i].total() == 0) {
            questions.push_back({i, rest.wanted(i).drawn == 0});
        }
    }
    answer({&job, 1}, questions, turning, stop);
    std::vector<Unplaced> unplaced;
    auto question = questions.begin();
    for (std::size_t i = 0; i < placed.size(); ++i) {
        if (rest.wanted(i).total() > 0) {
            unplaced.push_back(
                {i, rest.wanted(i),
                 placed[i].total() > 0 ? UnplacedReason::NoRoom : (question++)->reason});
        }
    }
    blameSets({&job, 1}, placed, unplaced, stop);
    return unplaced;
}

std::vector<Unplaced> findUnplaceable(std::span<const Job> jobs, const std::stop_token& stop) {
    if (jobs.empty()) {
        return {};
    }
    const CutList& list = jobs[0].list;
    std::vector<Question> questions;
    for (std::size_t i = 0; i < list.parts().size(); ++i) {
        for (const bool mirrored : {false, true}) {
            if (list.wanted(i).of(mirrored) > 0) {
                questions.push_back({i, mirrored});
            }
        }
    }
    answer(jobs, questions, true, stop);
    std::vector<Unplaced> stopped;
    for (const auto& [part, mirrored, reason] : questions) {
        if (reason != UnplacedReason::NoRoom) {
            if (stopped.empty() || stopped.back().part != part || stopped.back().reason != reason) {
                stopped.push_back({part, {}, reason});
            }
            stopped.back().copies.of(mirrored) = list.wanted(part).of(mirrored);
        }
    }
    return stopped;
}

}  // namespace ark
