// The constants of the search. Lengths and areas are shares of the parts' own size, so that they
// serve shoes and sofas alike.
#pragma once

#include <cstddef>

namespace ark::best {

struct Schedule {
    /// Stiffness is the area that one unit of overlap energy costs.
    double stiffnessFirst;
    double stiffnessLast;
    /// Above 1, the search stays soft for longer.
    double stiffnessCurve;
    double temperatureFirst;
    double temperatureLast;
    /// The share of the moves that choose a part's place first, and then make room for it.
    double aimed;
};

struct Tuning {
    /// For filling one hide, for a pile, and for a pile whose layouts are mixed.
    Schedule hide{20, 6000, 1.6, 0.14, 0.018, 0.05};
    Schedule pile{11, 8000, 2.7, 0.1, 0.014, 0.03};
    Schedule memory{30, 180, 1, 0.17, 0.06, 0.33};
    /// The container is never softer than this.
    double containerStiffness = 300;
    /// Parts are inflated by this at stiffness 10, so that their true outlines hardly overlap.
    double inflation = 0.022;
    /// The inflation never falls below this, which covers the error of the fields.
    double leastInflation = 0.001;
    /// The power of the stiffness that the inflation falls with. Parts that cannot turn adapt less,
    /// and keep it longer.
    double inflationSlope = 0.7;
    double inflationSlopeLocked = 0.65;

    // Many small parts get few moves each, but give way to one another, so they gain from a softer
    // and cooler search. These values take over between the two counts of parts on a hide.
    double fewParts = 50;
    double manyParts = 110;
    Schedule hideOfMany{14, 3000, 2, 0.06, 0.011, 0};
    double containerStiffnessOfMany = 14;
    /// The same where sets are matched, since a part that ends on a flaw takes its set with it.
    double containerStiffnessOfSets = 60;
    double inflationOfMany = 0.018;
    double inflationSlopeOfMany = 1;

    // How finely shapes are sampled.
    double fieldCells = 45;
    double coarseCell = 0.05;
    double sampleSpacing = 0.3;
    /// Close, since a scratch or a narrow zone can pass between the samples of a part.
    double containerSpacing = 0.06;
    double sampleTolerance = 0.002;

    // Choosing a spot, and how many parts to take out there: one, unless by these chances.
    double stressedSpot = 0.26;
    int spotDraws = 8;
    double removeNone = 0.1;
    double removeTwo = 0.56;
    double removeThree = 0.11;
    /// A part below this share of the typical size counts as this much of one.
    double smallSize = 0.7;
    double smallCount = 0.45;
    /// A part is taken out for good if this many times its overlap would outweigh it.
    double removalFactor = 8;

    // Choosing parts to put in.
    /// The mean area by which they may exceed those taken out.
    double allowance = 0.32;
    std::size_t firstCandidates = 3;
    std::size_t candidates = 3;
    /// A further part is tried only if its inner circle is at most this many times the room there.
    double roomFactor = 1.5;
    /// A move is given up if filling this share of the room that is left would not save it.
    double refillShare = 0.9;
    double windowCells = 10.1;
    /// In window cells at the part's tip.
    double angleStep = 2.73;
    double attraction = 11.6;

    /// The grid of points that keeps a part off small flaws; how near to a flaw, in spacings, a
    /// point pays; and what it pays.
    double innerSpacing = 0.15;
    double flawReach = 0.6;
    double flawCost = 400;
    int refineSteps = 3;
    /// A pose is given up if its coarse cost, or its overlap before a refining step, is this many
    /// times the most overlap that the move could bear. Each step leaves about `refinedShare`.
    double hopelessCost = 4;
    double hopelessOverlap = 1.2;
    double refinedShare = 0.4;
    /// What a newcomer's overlap is expected to cost once the neighbours have moved aside, at
    /// stiffness 10, and the power of the stiffness that this grows with.
    double insertionPenalty = 1.15;
    double insertionPenaltySlope = 0.43;
    /// The weight of the coarse search's cost, which knows of wasted leather.
    double roughWeight = 0.92;
    /// The least share of a newcomer's overlap that relaxing leaves, at stiffness 10.
    double leastOverlapShare = 0.1;

    // Relaxing the neighbours.
    std::size_t movers = 26;
    double moverReach = 0.34;
    double damping = 0.126;
    int solverIterations = 8;
    int relaxSteps = 14;
    /// Gives up when this many steps at the present rate would not do.
    double projectedSteps = 2.2;
    int polishSteps = 2;
    /// From this stiffness on, no part may stay where the container alone presses it so deep.
    double wedgesFrom = 25;
    double wedgeDepth = 0.0005;
    /// So many of the most pressed parts are looked at whenever the whole layout is relaxed.
    std::size_t wedgeSuspects = 6;

    // Weighing parts: see Demand.
    /// The smallest parts, up to this share of the leather, wait until the large ones lie well;
    /// the last of them join at this progress.
    double fillerShare = 0.33;
    double fillersJoin = 0.5;
    /// Only parts below these shares of the typical size wait, or have a price.
    double fillerSize = 0.55;
    double pricedSize = 0.95;
    double priceRate = 0.0014;
    double priceCeiling = 0.6;
    double kitSlope = 0.5;
    double kitRounding = 0.1;

    /// The last stages go on from a legal layout, and repair what making it legal has cost.
    std::size_t repairStages = 2;

    // Several candidates on one hide.
    /// With four times this many moves for each part there are two, with nine times three.
    double movesPerCandidate = 350;
    /// The share of them that is replaced after each stage, from this progress on.
    double cullShare = 0.3;
    double cullFrom = 0.15;
    /// The share of them that is left at the end.
    double lastShare = 0.7;

    // The move that chooses a part's place first.
    /// It takes the largest of so many kinds.
    std::size_t aimedDraws = 2;
    /// The chance that it looks for a new place, and does not take a known one.
    double freshPlace = 0.7;
    /// A part is in the way if its overlap energy is this share of its area.
    double inTheWay = 0.03;

    // Planning over a pile: see PileWalker. Its phases end at these shares of a cycle.
    double choosingEnds = 0.2;
    double balancingEnds = 0.78;
    double mixedBalancingEnds = 0.5;
    /// The last hide gets this share of one hide's time to itself, at most this share of all, for
    /// so many laps. It waits at one progress for the others, and each lap begins at another.
    double lastHideTime = 0.9;
    double mostLastHideTime = 0.35;
    double lastHideLaps = 2;
    double lastHideWaits = 0.5;
    double lapBegins = 0.45;
    /// With many parts to a hide, the small ones fill the gaps, so a first price grows with this
    /// power of the size.
    double pileSizePrice = 0.7;
    /// A part that may lie only in some regions starts so many times dearer, and gets them first.
    double regionPrice = 2.5;
    /// With this many moves for each part there is one cycle, with four times as many two.
    double movesPerCycle = 150;
    /// Each copy beyond a kind's target is worth this share of the one before: before the closing
    /// phase, and in it.
    double surplusFirst = 0.93;
    double surplusLast = 0.65;
    double surplusUrgency = 0.18;
    /// While closing, a copy that is needed is worth this many times its price.
    double neededWeight = 2;
    /// The same on a hide of many parts, where a missing one is mostly small.
    double neededWeightOfMany = 3;
    /// How much a price changes in one round of moves, in a cycle of 2,500 rounds.
    double pileRate = 0.0017;
    double mixedRate = 0.004;
    double lowestPrice = 0.1;
    double highestPrice = 4;
    /// The share of the excess area, or of the missing area, that the line makes up in one round.
    double lineRate = 0.01;
    double retreatRate = 0.01;
    /// The share of the leather that the line takes away in a round that has all parts in: while
    /// balancing, while closing, and at most where layouts are mixed.
    double stride = 3e-4;
    double creep = 3e-5;
    double advance = 0.004;
    /// Moves for each part between two attempts to make a soft plan legal.
    double movesPerFinish = 30;

    // Mixing remembered layouts: see LayoutMixer.
    /// It is used if a hide holds fewer parts than this.
    double rememberedParts = 40;
    /// A small order covers no hide with more copies than this, since each layout that is
    /// remembered is first pushed apart as a whole.
    double mostMixedParts = 120;
    /// The moves on each hide between two mixings.
    std::size_t burst = 40;
    /// A layout is remembered if it loses at most this times the temperature on the last chosen.
    double admission = 8;
    /// The clearance, in field cells, that a remembered layout has to spare.
    double separationMargin = 0.035;
    double mixingTemperature = 0.5;
    int mixingSweeps = 80;
    double mixingSurplus = 0.1;
    /// How much dearer a part gets with each sweep that leaves it out.
    double mixingRate = 0.05;
    /// A pile that lacks room for less than this share of the order is not taken for too small
    /// until this share of the cycles has been tried.
    double nearMiss = 0.05;
    double patience = 0.7;

    // A warm start on one hide of a plan: see PlanTargets and RefitWalker.
    /// Of a copy that is planned here, one that earlier hides left, and one that is reserved.
    double plannedWorth = 1.4;
    double leftOverWorth = 1.3;
    double reservedWorth = 0.8;
    /// How often all the reserved kinds together are tried, against one that is due.
    double reservedDraws = 3;
    /// The progress that the annealing of many small parts begins at.
    double reheatTo = 0.3;
    /// A cycle on a few large parts begins at a random progress up to this. One that begins at 0
    /// makes so many moves for each part.
    double latestCycleStart = 0.7;
    double cycleMovesPerPart = 100;

    // Matched parts, in every search.
    /// What two copies lose for lying too far apart to be mates, as a share of the worth of one.
    double partingFirst = 0.4;
    double partingLast = 2;
    /// The share of the moves that first look for a matched part that is absent, parted or jammed.
    double mending = 0.5;
    /// A part is jammed if its overlap costs this share of its area.
    double jammed = 0.7;

    // Choosing a hide's sets: see Quota.
    /// A hide that holds so many sets takes few sizes.
    double setsOfOneSize = 10;
    /// How much a quota minds leaving its ideal mix of sizes, against missing its area.
    double sizeMixWeight = 0.01;
    /// With this share of loose parts, a quota need not be met closely.
    double elasticShare = 0.08;

    // Meeting the quota: see SetWalker.
    /// The stages of the long annealing, and the share of the hide's value that is aimed at.
    std::size_t elasticStages = 21;
    std::size_t rigidStages = 13;
    double elasticAim = 1.035;
    double rigidAim = 0.99;
    /// The progress from which the number of sets stands. Between it and `weightPeaks`, the worth
    /// of a matched copy that is needed rises to `matchedWeight` times its price.
    double quotaSettles = 0.25;
    double weightPeaks = 0.6;
    double matchedWeight = 6;
    /// The most that sizes then change the quota in one stage, and the progress until which they
    /// may raise it.
    double nudge = 0.012;
    double nudgesEnd = 0.7;
    /// A quota is right if this share of it is lacking in loose parts. Copies too many count for it
    /// with `spareShare` of their area, and overlap beyond `easyOverlap` against it.
    double mostLacking = 0.015;
    double spareShare = 0.5;
    double easyOverlap = 0.015;
    double overlapWeight = 0.4;
    /// What a copy too many is worth at first and at last, how often it is tried, and the progress
    /// from which none is placed.
    double spareFirst = 0.85;
    double spareLast = 0.5;
    double spareUrgency = 0.25;
    double sparesEnd = 0.85;
    /// A part's first price grows with this power of its size, and can move so far in one stage.
    double sizePrice = 0.6;
    double quotaRate = 0.3;
    double lowestQuotaPrice = 0.15;
    /// More inflation at the end, since making the layout legal must not cost a part.
    double setsInflation = 0.0015;
    /// A trial begins at this progress or later, makes so many moves for each part if it begins at
    /// 0, and asks for this share more than has been met.
    double trialFrom = 0.3;
    double trialMovesPerPart = 500;
    double trialStep = 0.012;

    // Planning matched sets: see planInTurn().
    /// The share of the time that goes to ranking the hides, the progress at which they are tried,
    /// and how far a price then moves with one move for each part.
    double rankingShare = 0.12;
    double appraisalProgress = 0.4;
    double appraisalRate = 0.04;
    /// What a hide's yield is docked for each part of it that needs sizes far from the mean.
    double oddSizesCost = 0.5;
    /// One search of a hide takes this share of its time, so that some is left for second tries.
    double firstTryShare = 0.7;
    /// It is searched again if its yield is so far below what it promised, and another is tried in
    /// its place if it is so far below that one's promise.
    double retryBelow = 0.025;
    double passOverBelow = 0.03;

    // Foresight: see nestWithForesight().
    double forecastShare = 0.2;
    /// How far a price can move in one stage.
    double forecastRate = 0.12;
    /// A part's price is raised to this power, and grows with this power of its size.
    double priceTrust = 0.8;
    double sizeBonus = 0.4;
    /// A hide is to be set aside if it gives less than this share of what the others would.
    double poorHide = 0.94;
    double poorHideForSets = 0.96;
};

/// The constants for a hide whose area is that of so many typical parts.
Tuning tuningFor(double partsPerHide, Tuning tuning);

}  // namespace ark::best
