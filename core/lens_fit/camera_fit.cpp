#include "core/lens_fit/camera_fit.h"

#include <cminpack.h>

#include <algorithm>

namespace ark {

struct CameraFit::Problem {
    const CameraFit& fit;
    const std::vector<PointPair>& pairs;
    std::array<double, termCount - firstOfLens> spreads;
    double noise;

    /// MINPACK's steps are in proportion to each unknown, so it is given the terms plus one.
    static Terms termsOf(const double* unknowns) {
        Terms terms;
        std::transform(unknowns, unknowns + termCount, terms.begin(),
                       [](double unknown) { return unknown - 1; });
        return terms;
    }

    static int evaluate(void* self, int /*rows*/, int /*columns*/, const double* unknowns,
                        double* residuals, int /*purpose*/) {
        const Problem& problem = *static_cast<const Problem*>(self);
        const Terms terms = termsOf(unknowns);
        for (const PointPair& pair : problem.pairs) {
            const Point miss = (problem.fit.place(terms, pair.camera) - pair.table) / problem.noise;
            *residuals++ = miss.x;
            *residuals++ = miss.y;
        }
        std::transform(terms.begin() + firstOfLens, terms.end(), problem.spreads.begin(), residuals,
                       std::divides());
        return 0;
    }
};

std::optional<CameraFit> CameraFit::of(const std::vector<PointPair>& pairs, const Lens& start,
                                       const LensSpread& spread, double noise) {
    const std::optional<PlaneMap> rough = PlaneMap::fit(pairs, PlaneMap::Kind::Projective);
    if (!rough || rough->folds(pairs)) {
        return std::nullopt;
    }
    CameraFit fit(*rough, start);
    Problem problem{fit,
                    pairs,
                    {spread.centre, spread.centre, spread.radial[0], spread.radial[1],
                     spread.radial[2], spread.tangential, spread.tangential},
                    noise};
    fit.solve(problem);
    return fit;
}

void CameraFit::solve(Problem& problem) {
    constexpr double closeEnough = 1e-4;
    constexpr int mostEvaluations = 200 * termCount;
    constexpr double firstStep = 100;
    const std::size_t size = 2 * problem.pairs.size() + problem.spreads.size();
    const auto rows = static_cast<int>(size);
    Terms unknowns;
    unknowns.fill(1);
    std::vector<double> residuals(size);
    std::vector<double> factors(size * termCount);
    std::array<int, termCount> pivots{};
    std::array<Terms, 5> work{};
    std::vector<double> longWork(size);
    int evaluations = 0;
    const auto run = [&](int most) {
        lmdif(Problem::evaluate, &problem, rows, termCount, unknowns.data(), residuals.data(),
              closeEnough, 0, 0, most, 0, work[0].data(), 1, firstStep, 0, &evaluations,
              factors.data(), rows, pivots.data(), work[1].data(), work[2].data(), work[3].data(),
              work[4].data(), longWork.data());
    };
    // However it ends, it leaves the best terms so far, which the caller judges by their misses.
    run(mostEvaluations);
    terms_ = Problem::termsOf(unknowns.data());
    // It leaves the slopes from before its last step, and the covariance needs those at the terms.
    run(1);
    covar(termCount, factors.data(), rows, pivots.data(), 0, work[0].data());
    for (std::size_t i = 0; i < covariance_.size(); ++i) {
        std::copy_n(&factors[i * size], termCount, covariance_[i].begin());
    }
}

Lens CameraFit::lensOf(const Terms& terms) const {
    return {start_.centre + Point{terms[8], terms[9]} * start_.radius,
            start_.radius,
            {terms[10], terms[11], terms[12]},
            {terms[13], terms[14]}};
}

Point CameraFit::place(const Terms& terms, Point camera) const {
    const PlaneMap::Frame& table = rough_.table();
    const Point p = table(rough_(lensOf(terms)(camera)));
    const Point moved =
        p + Point{dot({terms[0], terms[1]}, p) + terms[2], dot({terms[3], terms[4]}, p) + terms[5]};
    return table.centre + moved * (table.size / (1 + dot({terms[6], terms[7]}, p)));
}

double CameraFit::deviation(Point camera) const {
    constexpr double step = 1e-6;
    const Point here = (*this)(camera);
    std::array<Point, termCount> slopes;
    for (std::size_t i = 0; i < slopes.size(); ++i) {
        Terms nudged = terms_;
        nudged[i] += step;
        slopes[i] = (place(nudged, camera) - here) / step;
    }
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (std::size_t i = 0; i < slopes.size(); ++i) {
        for (std::size_t k = 0; k < slopes.size(); ++k) {
            xx += slopes[i].x * covariance_[i][k] * slopes[k].x;
            xy += slopes[i].x * covariance_[i][k] * slopes[k].y;
            yy += slopes[i].y * covariance_[i][k] * slopes[k].y;
        }
    }
    return std::sqrt((xx + yy) / 2 + std::hypot((xx - yy) / 2, xy));
}

}  // namespace ark
