#include "core/costing/costing.h"

namespace ark {

LeatherSplit& LeatherSplit::operator+=(const LeatherSplit& other) {
    parts += other.parts;
    edge += other.edge;
    defects += other.defects;
    between += other.between;
    remnant += other.remnant;
    return *this;
}

std::optional<double> netPriceOf(const LeatherSplit& split, std::optional<double> price) {
    return price && split.whole() > 0 ? *price * split.used() / split.whole() : price;
}

std::optional<double> sumOfPrices(std::optional<double> a, std::optional<double> b) {
    return a && b ? std::optional(*a + *b) : std::nullopt;
}

}  // namespace ark
