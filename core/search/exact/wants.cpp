#include "core/search/exact/wants.h"

#include <map>

namespace ark::exact {

std::vector<Want> wantsOf(const CutList& list, const std::vector<Placement>& pinned,
                          const std::vector<double>& prices) {
    std::map<int, double> weights;
    for (std::size_t part = 0; part < list.parts().size(); ++part) {
        weights[list.priorityOf(part)] = 1;
    }
    // The weights span no more than a double can add up.
    const double ratio = std::min(1000.0, std::pow(1e9, 1.0 / static_cast<double>(weights.size())));
    double next = 1;
    for (auto& [priority, weight] : weights) {
        weight = next;
        next *= ratio;
    }
    const CutList rest = list.after(tally(list, pinned));
    std::vector<Want> wants;
    for (std::size_t i = 0; i < list.parts().size(); ++i) {
        const Part& part = list.parts()[i];
        const double price = i < prices.size() ? std::max(1e-6, prices[i]) : 1;
        for (const bool mirrored : {false, true}) {
            if (const int count = rest.wanted(i).of(mirrored); count > 0) {
                wants.push_back(
                    {i, mirrored, count, part.area() * price * weights[list.priorityOf(i)]});
            }
        }
    }
    return wants;
}

}  // namespace ark::exact
