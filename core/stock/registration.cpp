#include "core/stock/registration.h"

#include "core/stock/least_squares.h"

namespace ark::stock {
namespace {

/// 1 % of stretch with some to spare, and what waves along the edge can add to it.
constexpr double mostStrain = 0.013;
constexpr double strainSlack = 5;
/// Keeps still what the points leave open, such as the turn of a disc.
constexpr double stepDamping = 1e-3;
/// The variance of a point over that of a node's shift.
constexpr double smoothness = 0.4;

/// One Gauss-Newton step on the distances from points to edges.
class FitStep {
public:
    FitStep(Warp& warp, std::size_t parameters)
        : warp_(warp), parameters_(parameters), equations_(parameters) {
        for (std::size_t i = 0; i < parameters; ++i) {
            equations_.addPrior(i, -warp.correction(i),
                                i < Warp::affineParameters ? stepDamping : smoothness);
        }
    }

    /// Returns the share of the points that have an edge within reach.
    double pull(const std::vector<Point>& points, const RingSet& edges, double reach) {
        double found = 0;
        for (const Point p : points) {
            const Point image = warp_(p);
            if (const std::optional<Foot> foot = edges.nearest(image, reach)) {
                const double far = 2 * foot->distance / reach;
                equations_.add(warp_.gradient(p, foot->normal, parameters_),
                               dot(foot->at - image, foot->normal), 1 / (1 + far * far));
                ++found;
            }
        }
        return found / std::max(1.0, static_cast<double>(points.size()));
    }

    /// Returns the largest change of a parameter.
    double apply() {
        const std::vector<double> changes = equations_.solve();
        warp_.adjust(changes);
        return std::abs(std::ranges::max(changes, {}, [](double c) { return std::abs(c); }));
    }

private:
    Warp& warp_;
    std::size_t parameters_;
    LeastSquares equations_;
};

}  // namespace

bool fitAffine(Warp& warp, const Ring& outlinePoints, const Features& scan, Extent extent) {
    const Box box = bounds(outlinePoints);
    const double wide = roughTolerance + 0.01 * distance(box.low, box.high);
    struct Phase {
        std::size_t parameters;
        double reach;
        int steps;
        double settled;
        double leastFound;
    };
    std::vector<Phase> phases{{Warp::rigidParameters, wide, 4, 1, 0.7},
                              {Warp::affineParameters, wide, 6, 1, 0.8},
                              {Warp::affineParameters, roughTolerance, 6, 0.05, 0.8}};
    if (extent == Extent::Most) {
        // The centroid has moved, and what is missing must not be made up for by stretch.
        phases = {{Warp::rigidParameters, 4 * wide, 6, 2, 0.6},
                  {Warp::rigidParameters, 2 * wide, 6, 1, 0.6},
                  {Warp::rigidParameters, wide, 6, 1, 0.55},
                  {Warp::affineParameters, wide / 2, 4, 1, 0.5},
                  {Warp::affineParameters, roughTolerance, 6, 0.05, 0.5}};
    }
    for (const Phase& phase : phases) {
        for (int i = 0; i < phase.steps; ++i) {
            FitStep step(warp, phase.parameters);
            if (step.pull(outlinePoints, scan.outline, phase.reach) < phase.leastFound) {
                return false;
            }
            if (step.apply() < phase.settled) {
                break;
            }
        }
    }
    return warp.strainsAtMost(outlinePoints, mostStrain, strainSlack);
}

void fitSmooth(Warp& warp, const Ring& outlinePoints, const std::vector<Point>& defectPoints,
               const Features& scan) {
    for (int i = 0; i < 3; ++i) {
        FitStep step(warp, Warp::allParameters);
        step.pull(outlinePoints, scan.outline, roughTolerance);
        step.pull(defectPoints, scan.defects, 0.6 * roughTolerance);
        if (step.apply() < 0.2) {
            break;
        }
    }
}

}  // namespace ark::stock
