#include "core/stock/recognition.h"

#include "core/stock/alignment.h"
#include "core/stock/shortlist.h"

namespace ark::stock {
namespace {

constexpr std::size_t mostLoaded = 8;

struct Match {
    std::vector<std::int64_t> numbers;
    Agreement agreement;
    bool flipped = false;
    /// It has marks to carry over, and could lie several ways round.
    bool ambiguous = false;
    bool distinctive = false;
};

/// Made by a machine, and not by an animal: it has few corners, or fits several ways round.
bool isPlain(const Hide& stored, const std::vector<Alignment>& ways) {
    constexpr double straightness = 10;
    constexpr std::size_t fewCorners = 12;
    return ways.size() > 1 || simplified(stored.outline(), straightness).size() <= fewCorners;
}

Match unchecked(const Lookalike& lookalike) {
    return {lookalike.numbers, {Verdict::Doubtful, false, lookalike.sharedDefects}};
}

Match checked(const Hide& scan, const Features& features, const Lookalike& lookalike,
              const std::function<Hide(std::int64_t)>& load) {
    try {
        const Hide stored = load(lookalike.numbers.front());
        const std::vector<Alignment> ways = alignmentsOf(featuresOf(stored), features);
        if (ways.empty()) {
            return {};
        }
        const Agreement& best = ways.front().agreement;
        return {lookalike.numbers, best, ways.front().warp.mirrored(),
                ways.size() > 1 && hasMarksFor(scan, stored),
                (best.verdict == Verdict::Same && best.commonMarks) || !isPlain(stored, ways)};
    } catch (const InputError&) {
        return unchecked(lookalike);
    }
}

std::vector<Match> matchesOf(const Hide& scan, const Features& features,
                             const std::vector<Lookalike>& lookalikes,
                             const std::function<Hide(std::int64_t)>& load) {
    std::vector<Match> matches;
    for (std::size_t i = 0; i < lookalikes.size(); ++i) {
        if (i < mostLoaded) {
            matches.push_back(checked(scan, features, lookalikes[i], load));
        } else if (lookalikes[i].sharedDefects >= 0.5) {
            matches.push_back(unchecked(lookalikes[i]));
        }
    }
    std::erase_if(matches,
                  [](const Match& m) { return m.agreement.verdict == Verdict::Different; });
    if (!std::ranges::all_of(matches, &Match::flipped)) {
        std::erase_if(matches, [](const Match& match) { return match.flipped; });
    }
    std::ranges::stable_sort(matches, &Agreement::isBetterThan, &Match::agreement);
    return matches;
}

Recognition decide(const std::vector<Match>& matches) {
    Recognition found;
    const Match& best = matches.front();
    for (const Match& match : matches) {
        if (!best.distinctive || match.agreement.rivals(best.agreement)) {
            found.candidates.insert(found.candidates.end(), match.numbers.begin(),
                                    match.numbers.end());
        }
    }
    found.certain = found.candidates.size() == 1 && best.agreement.verdict == Verdict::Same &&
                    !best.flipped && !best.ambiguous && best.distinctive;
    found.distinctive = best.distinctive;
    return found;
}

}  // namespace
}  // namespace ark::stock

namespace ark {

Overlays overlaysOf(const Hide& stored, const Hide& scan) {
    Overlays ways;
    for (const stock::Alignment& way :
         stock::alignmentsOf(stock::featuresOf(stored), stock::featuresOf(scan))) {
        ways.push_back({way.warp, way.agreement.error});
    }
    return ways;
}

Recognition recognise(const Hide& scan, std::span<const StockEntry> stock,
                      const std::function<Hide(std::int64_t)>& load) {
    if (stock.empty()) {
        return {};
    }
    const stock::Features features = stock::featuresOf(scan);
    using enum stock::Lookout;
    for (const stock::Lookout lookout : {Whole, Flipped, Most}) {
        const std::vector<stock::Match> matches = stock::matchesOf(
            scan, features, stock::shortlist(features, stock, load, lookout), load);
        if (!matches.empty()) {
            return stock::decide(matches);
        }
    }
    return {};
}

std::optional<std::int64_t> findTwin(const Hide& scan, std::span<const StockEntry> stock,
                                     const std::function<Hide(std::int64_t)>& load) {
    const stock::Features features = stock::featuresOf(scan);
    for (const stock::Match& match :
         stock::matchesOf(scan, features,
                          stock::shortlist(features, stock, load, stock::Lookout::Whole), load)) {
        if (match.distinctive && match.agreement.sameOutline && !match.flipped) {
            return match.numbers.front();
        }
    }
    return std::nullopt;
}

}  // namespace ark
