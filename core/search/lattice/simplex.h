// Linear programs in a few variables.
#pragma once

#include <array>
#include <vector>

namespace ark {

using Vector6 = std::array<double, 6>;

/// weights · x <= bound, with bound >= 0.
struct Inequality {
    Vector6 weights{};
    double bound = 0;
};

/// The x within [-1, 1] in each variable that meets the inequalities and maximises gain · x.
Vector6 maximise(const Vector6& gain, const std::vector<Inequality>& inequalities);

}  // namespace ark
