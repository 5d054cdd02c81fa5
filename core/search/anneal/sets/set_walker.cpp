#include "core/search/anneal/sets/set_walker.h"

#include "core/rules/matching.h"
#include "core/search/anneal/best/legaliser.h"

namespace ark::best {

namespace {

constexpr std::size_t movesPerPricing = 20;

Packing pinnedOn(const Scene& scene, const NestOptions& options) {
    Packing packing(scene);
    packing.add(options.pinned);
    return packing;
}

}  // namespace

SetWalker::SetWalker(const Scene& scene, const NestOptions& options,
                     const std::vector<Placement>& start, std::uint64_t seed)
    : options_(&options),
      packing_(pinnedOn(scene, options)),
      demand_(packing_),
      annealer_(fastestKernels(), seed),
      random_(seed + 1) {
    const double pinned = packing_.area();
    const double leather = scene.container().area;
    aim_ = std::max(usualYield * leather - pinned, 0.3 * (leather - pinned));
    packing_.addNear(start);
    demand_.quota.take(packing_.counts());
    if (packing_.area() - pinned > 0.8 * aim_) {
        firstProgress_ = scene.tuning().reheatTo;
        aim_ = demand_.quota.area();
    } else {
        aimAt(aim_);
    }
}

Conditions SetWalker::conditionsOf(double progress) const {
    const Scene& scene = packing_.scene();
    Conditions conditions =
        conditionsAt(scene, scene.tuning().hide, scene.sizeAt(progress), progress);
    conditions.contactModel.inflation += scene.tuning().setsInflation * scene.partSize() * progress;
    return conditions;
}

void SetWalker::weigh(double progress) {
    const Tuning& tuning = packing_.scene().tuning();
    const auto shareOf = [&](double from, double to) {
        return std::clamp((progress - from) / (to - from), 0.0, 1.0);
    };
    const double surplus =
        std::lerp(tuning.spareFirst, tuning.spareLast, shareOf(0.5, tuning.sparesEnd));
    demand_.weigh(progress > tuning.sparesEnd ? 0 : surplus,
                  std::pow(tuning.matchedWeight, shareOf(tuning.quotaSettles, tuning.weightPeaks)));
}

void SetWalker::aimAt(double area) {
    const Quota before = demand_.quota;
    demand_.quota.cover(area);
    demand_.quota.resize(packing_, before);
}

bool SetWalker::nudge(double share) {
    const Quota before = demand_.quota;
    const bool changed = demand_.quota.resizeTo(before.area() * (1 + share));
    demand_.quota.resize(packing_, before);
    return changed;
}

void SetWalker::fill(Result& best, Allowance& allowance) {
    weigh(0);
    if (firstProgress_ > 0) {
        Packing packing = packing_;
        keepLegalised(packing, best, allowance);
    }
    annealer_.sweep(packing_, demand_, conditionsOf(firstProgress_),
                    [&] { return allowance.next(); });
}

void SetWalker::move(const Conditions& conditions, double rate) {
    annealer_.move(packing_, demand_, conditions);
    if (++moves_ % movesPerPricing == 0) {
        demand_.review(packing_.counts(), std::min(0.02, rate * movesPerPricing));
    }
}

void SetWalker::anneal(double progress, Allowance& allowance) {
    const Tuning& tuning = packing_.scene().tuning();
    const Conditions conditions = conditionsOf(progress);
    weigh(progress);
    double overlap = annealer_.settle(packing_, conditions, 4, allowance.watch());
    double values = 0;
    double count = 0;
    double met = 0;
    double slack = 0;
    while (allowance.next()) {
        move(conditions,
             tuning.quotaRate / static_cast<double>(std::max<std::uint64_t>(lastMoves_, 1)));
        if (moves_ % movesPerPricing == 0) {
            values = 0.9 * values + demand_.valueOf(packing_.counts());
            met = 0.9 * met + (demand_.missingArea(packing_) == 0 ? 1 : 0);
            slack = 0.9 * slack + demand_.slackArea(packing_.counts());
            count = 0.9 * count + 1;
        }
        if (moves_ % (5 * packing_.size() + 50) == 0) {
            overlap =
                std::min(overlap, annealer_.settle(packing_, conditions, 2, allowance.watch()));
        }
    }
    lastMoves_ = allowance.made();
    if (progress < tuning.quotaSettles && count > 0) {
        demand_.giveUpHopeless(packing_.counts());
        aim_ = std::lerp(aim_, values / count * (isElastic() ? tuning.elasticAim : tuning.rigidAim),
                         0.7);
        // Each change of the quota undoes some of the search's work.
        if (std::abs(aim_ / demand_.quota.area() - 1) > 0.01) {
            aimAt(aim_);
        }
    } else if (progress < 0.95 && count > 0) {
        const double area = std::max(demand_.quota.area(), 1.0);
        const double jam = std::max(0.0, overlap / area - tuning.easyOverlap);
        const double share = slack / count / area + (isElastic() ? tuning.mostLacking : 0) -
                             tuning.overlapWeight * jam;
        if (progress > tuning.weightPeaks && met < 0.02 * count) {
            nudge(-tuning.nudge);
        } else if (share < 0 || (progress < tuning.nudgesEnd && met > 0.3 * count && jam == 0)) {
            nudge(std::clamp(0.8 * share, -tuning.nudge, tuning.nudge));
        }
        aim_ = demand_.quota.area();
    }
}

double SetWalker::look(std::size_t moves, Allowance& allowance) {
    const Tuning& tuning = packing_.scene().tuning();
    Conditions conditions = conditionsOf(tuning.appraisalProgress);
    conditions.parting = 0;
    weigh(0);
    if (moves_ == 0) {
        annealer_.sweep(packing_, demand_, conditions, [&] { return !allowance.cancelled(); });
    }
    for (std::size_t made = 0; made < moves && !allowance.cancelled(); ++made) {
        move(conditions, tuning.appraisalRate / static_cast<double>(packing_.size() + 1));
    }
    return demand_.valueOf(packing_.counts());
}

bool SetWalker::keepLegalised(Packing& packing, Result& best, Allowance& allowance) {
    const Job& job = packing.scene().job();
    demand_.dropSurplus(packing);
    std::vector<Placement> whole = inWholeSets(
        job.list,
        legalise(packing, demand_, annealer_.relaxer(), options_->pinned, allowance.watch()));
    Score score = scoreOf(job, whole, *options_);
    if (score > best.score) {
        best = {std::move(whole), std::move(score)};
    }
    const bool met = demand_.missingArea(packing) == 0;
    met_ = met ? std::max(met_, demand_.quota.area()) : met_;
    return met;
}

void SetWalker::beginTrial(bool met, Allowance& allowance) {
    const Tuning& tuning = packing_.scene().tuning();
    const double asked = demand_.quota.area();
    const double missing = demand_.missingArea(packing_);
    failures_ = met ? 0 : failures_ + 1;
    trialFrom_ = isElastic() ? 0.75 : random_.between(tuning.trialFrom, 0.7);
    const auto raise = [&](double share) {
        for (; demand_.quota.area() <= met_ && share < 0.2; share += 0.005) {
            aimAt(met_ * (1 + share));
        }
    };
    // Far below what the hide seemed to hold.
    const bool easy = met && asked < 0.95 * aim_;
    if (met && (easy || !isElastic())) {
        nudge(tuning.trialStep * (easy ? 3 : 1));
        raise(isElastic() ? 1 : tuning.trialStep);
    } else if (failures_ > 1 || (!met && met_ == 0)) {
        // Half way to the quota that has been met, but always beyond it.
        if (met_ > 0 && !isElastic()) {
            aimAt((asked + met_) / 2);
            raise(0.002);
        } else if (!nudge(-std::clamp(missing / asked, 0.012, 0.03)) && failures_ > 1) {
            demand_.quota.dropOne(packing_.counts());
        }
        aim_ = asked;
        failures_ = demand_.quota.area() == asked ? failures_ : 0;
    }
    trialMoves_ = static_cast<std::size_t>(tuning.trialMovesPerPart * std::pow(1 - trialFrom_, 2) *
                                           static_cast<double>(packing_.size() + 3));
    // A short search must get some of them done.
    trialMoves_ = std::clamp<std::size_t>(
        trialMoves_, 1,
        (isElastic() || met_ == 0 || easy ? 0.8 : 2) * static_cast<double>(lastMoves_) + 1);
    trialMade_ = 0;
    annealer_.settle(packing_, conditionsOf(trialFrom_), 10, allowance.watch());
}

void SetWalker::makeTrials(Result& best, Allowance& allowance) {
    while (allowance.next() && !allowance.cancelled()) {
        if (trialMade_ == trialMoves_) {
            // Putting a part back is harder than easing an overlap.
            Packing legal = packing_;
            const bool met = keepLegalised(legal, best, allowance);
            if (met || (isElastic() && failures_ == 1)) {
                packing_ = std::move(legal);
            }
            beginTrial(met, allowance);
        }
        const double progress = std::lerp(
            trialFrom_, 1.0, static_cast<double>(++trialMade_) / static_cast<double>(trialMoves_));
        weigh(progress);
        const Conditions conditions = conditionsOf(progress);
        move(conditions, 0.5 / static_cast<double>(trialMoves_));
        if (trialMade_ % (2 * packing_.size() + 20) == 0) {
            annealer_.settle(packing_, conditions, 3, allowance.watch());
        }
    }
}

void SetWalker::work(std::size_t stage, Result& best, Allowance& allowance) {
    const Tuning& tuning = packing_.scene().tuning();
    if (stage == 0) {
        fill(best, allowance);
        lastStage_ = isElastic() ? tuning.elasticStages : tuning.rigidStages;
        return;
    }
    if (stage > lastStage_) {
        makeTrials(best, allowance);
    } else {
        const double share = static_cast<double>(stage - 1) / static_cast<double>(lastStage_ - 1);
        anneal(std::lerp(firstProgress_, 1.0, share), allowance);
    }
    // The operator sees something early, and what is left of an order may fit at once.
    const bool fits = demand_.quota.isAll() && demand_.missingArea(packing_) == 0;
    if (stage + 1 == SearchBudget::stages ||
        (stage < lastStage_ && (fits || (stage % 6 == 2 && lastMoves_ > 5 * packing_.size())))) {
        Packing packing = packing_;
        const double met = met_;
        keepLegalised(packing, best, allowance);
        met_ = met;
    }
    allowance.forecast(stage + 1 < lastStage_ ? 8 * packing_.size() : 0);
}

}  // namespace ark::best
