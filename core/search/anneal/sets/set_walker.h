// One thread's share of the search for whole sets on one hide.
#pragma once

#include "core/search/anneal/best/annealer.h"
#include "core/search/anneal/best/score.h"
#include "core/search/anneal/best/search_budget.h"
#include "core/search/anneal/sets/quota_demand.h"

namespace ark::best {

class SetWalker {
public:
    /// The scene and the options must outlive it. `start` is a layout to go on from, or empty.
    SetWalker(const Scene& scene, const NestOptions& options, const std::vector<Placement>& start,
              std::uint64_t seed);

    /// Each stage replaces `best` if it finds a better legal layout.
    void work(std::size_t stage, Result& best, Allowance& allowance);

    /// In place of the stages: so many moves on a soft layout. Returns the area that it seems to
    /// hold.
    double look(std::size_t moves, Allowance& allowance);

private:
    Conditions conditionsOf(double progress) const;
    bool isElastic() const { return demand_.quota.isElastic(); }
    void weigh(double progress);
    void aimAt(double area);
    /// Changes the area by about this share, with the same number of sets. False if it cannot.
    bool nudge(double share);
    void fill(Result& best, Allowance& allowance);
    void anneal(double progress, Allowance& allowance);
    void move(const Conditions& conditions, double rate);
    /// Makes the packing legal, and keeps its whole sets if they are better. True if it then has
    /// the whole quota.
    bool keepLegalised(Packing& packing, Result& best, Allowance& allowance);
    void beginTrial(bool met, Allowance& allowance);
    void makeTrials(Result& best, Allowance& allowance);

    const NestOptions* options_;
    Packing packing_;
    QuotaDemand demand_;
    Annealer annealer_;
    Random random_;
    /// The progress at which the long annealing begins, and the stage at which it ends.
    double firstProgress_ = 0;
    std::size_t lastStage_ = SearchBudget::stages;
    std::uint64_t lastMoves_ = 0;
    std::uint64_t moves_ = 0;
    double aim_ = 0;

    /// The largest quota that has been met, and the trials that have failed since the last change.
    double met_ = 0;
    int failures_ = 0;
    /// The trial under way: the progress that it began at, and its moves.
    double trialFrom_ = 0;
    std::size_t trialMoves_ = 0;
    std::size_t trialMade_ = 0;
};

}  // namespace ark::best
