// The hides that an order may use, and the measure of a plan over them.
#pragma once

#include <memory>
#include <span>

#include "core/search/anneal/best/score.h"
#include "core/search/anneal/pile/remnant_table.h"

namespace ark::best {

/// Legal layouts for a whole pile.
struct Plan {
    /// Empty for a hide that stays untouched.
    std::vector<std::vector<Placement>> byHide;
    Score score;
    /// The usable area of the hides that are cut, less one remnant.
    double leather = 0;

    std::size_t hidesUsed() const {
        return std::ranges::count_if(byHide, [](const auto& own) { return !own.empty(); });
    }
    bool beats(const Plan& other) const {
        return score != other.score ? score > other.score : leather < other.leather;
    }
};

class Pile {
public:
    /// The jobs share one order, and must outlive it. `pinned` is by hide, or empty.
    explicit Pile(std::span<const Job> jobs, std::vector<std::vector<Placement>> pinned = {});

    std::size_t size() const { return jobs_.size(); }
    const std::vector<const Job*>& jobs() const { return jobs_; }
    const CutList& list() const { return jobs_.front()->list; }
    double area(std::size_t hide) const { return areas_[hide]; }
    /// Whether a hide is a copy of the one before it.
    bool repeats(std::size_t hide) const { return hide > 0 && tables_[hide] == tables_[hide - 1]; }
    bool isOfCopies() const { return tables_.front() == tables_.back(); }
    const RemnantTable& remnants(std::size_t hide) const { return *tables_[hide]; }
    const std::vector<std::vector<Placement>>& pinned() const { return pinned_; }
    const std::vector<Placement>& pinnedOn(std::size_t hide) const { return pinned_[hide]; }
    std::vector<Placement> allPinned() const;

    /// What completes no matched set on its hide is left out.
    Plan judge(std::vector<std::vector<Placement>> byHide) const;

private:
    std::vector<const Job*> jobs_;
    std::vector<std::vector<Placement>> pinned_;
    std::vector<double> areas_;
    std::vector<std::shared_ptr<const RemnantTable>> tables_;
};

}  // namespace ark::best
