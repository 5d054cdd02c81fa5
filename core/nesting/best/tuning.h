// The constants of the search. Lengths and areas are shares of the parts' own size, so that one
// set serves shoes and sofas alike.
#pragma once

#include <cstddef>

namespace ark::best {

struct Tuning {
    // The schedule. Stiffness is the area that one unit of overlap energy costs.
    double stiffnessFirst = 11;
    double stiffnessLast = 12000;
    /// Above 1, the search stays soft for longer.
    double stiffnessCurve = 2.1;
    double heatFirst = 0.08;
    double heatLast = 0.013;
    /// Parts are swollen by this at stiffness 10, so that the overlap they settle at is mostly air.
    double swell = 0.018;
    /// The power of the stiffness that the swell falls with. Parts that cannot turn give way less,
    /// and keep it longer.
    double swellSlope = 1;
    double swellSlopeLocked = 0.65;

    // How finely shapes are felt.
    double fieldCells = 45;
    double sampleSpacing = 0.3;
    double sampleTolerance = 0.002;

    // Choosing a spot, and how many parts to take out there: one, unless by these chances.
    double stressedSpot = 0.26;
    int spotDraws = 8;
    double removeNone = 0.1;
    double removeTwo = 0.56;
    double removeThree = 0.11;
    /// A part is taken out for good if this many times its overlap would outweigh it.
    double eviction = 8;

    // Choosing parts to put in.
    /// The mean area by which they may exceed those taken out.
    double allowance = 0.32;
    std::size_t candidates = 3;
    double windowCells = 10.1;
    /// In window cells at the part's tip.
    double angleStep = 2.73;
    double attraction = 11.6;
    int poses = 1;
    int refineSteps = 3;
    /// What a newcomer's overlap is expected to cost once the neighbours have given way, at
    /// stiffness 10, and the power of the stiffness that this grows with.
    double give = 1.15;
    double giveSlope = 0.43;
    /// The weight of the coarse search's cost, which knows of wasted leather.
    double roughWeight = 0.92;
    /// The least share of a newcomer's overlap that relaxing leaves, at stiffness 10.
    double hopeless = 0.1;

    // Relaxing the neighbours.
    std::size_t movers = 26;
    double moverReach = 0.34;
    double damping = 0.126;
    int solverIterations = 8;
    int relaxSteps = 14;
    /// Gives up when this many steps at the present pace would not do.
    double patience = 2.2;
    int polishSteps = 2;

    // Weighing parts: see Demand.
    /// The smallest parts, up to this share of the leather, wait until the large ones lie well;
    /// the last of them join at this progress.
    double fillerShare = 0.22;
    double fillersJoin = 0.5;
    /// Only parts below these shares of the typical size wait, or have a price.
    double fillerSize = 0.55;
    double pricedSize = 0.95;
    double priceRate = 0.0014;
    double priceCeiling = 0.6;
    double kitSlope = 0.5;
    double kitHope = 0.1;

    /// The last stages go on from a legal layout, and mend what making it legal has cost.
    std::size_t mendingStages = 2;
};

}  // namespace ark::best
