#include "core/model/layout.h"

namespace ark {

Polygon placedShape(const Order& order, const Placement& placement) {
    return Motion(placement.pose)(order.parts().at(placement.part).shape());
}

Tally tally(const Order& order, const std::vector<Placement>& placements) {
    Tally counts(order.parts().size());
    for (const Placement& placement : placements) {
        ++counts.at(placement.part).of(placement.pose.mirrored);
    }
    return counts;
}

double placedArea(const Order& order, const std::vector<Placement>& placements) {
    double sum = 0;
    for (const Placement& placement : placements) {
        sum += order.parts().at(placement.part).area();
    }
    return sum;
}

double yieldPercent(const Job& job, const std::vector<Placement>& placements) {
    return 100 * placedArea(job.order, placements) / job.hide.usableArea();
}

int kitsCompleted(const Order& order, const std::vector<Placement>& placements) {
    const Order later = order.after(tally(order, placements));
    int kits = 0;
    for (const Kit& kit : order.kits()) {
        kits += order.completeKits(kit, later.done()) - order.completeKits(kit, order.done());
    }
    return kits;
}

}  // namespace ark
