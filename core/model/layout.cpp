#include "core/model/layout.h"

namespace ark {

Polygon placedShape(const CutList& list, const Placement& placement) {
    return Motion(placement.pose)(list.parts().at(placement.part).shape());
}

Point poleOf(const CutList& list, const Placement& placement) {
    return Motion(placement.pose)(list.parts().at(placement.part).pole());
}

Tally tally(const CutList& list, const std::vector<Placement>& placements) {
    Tally counts(list.parts().size());
    for (const Placement& placement : placements) {
        ++counts.at(placement.part).of(placement.pose.mirrored);
    }
    return counts;
}

double placedArea(const CutList& list, const std::vector<Placement>& placements) {
    double sum = 0;
    for (const Placement& placement : placements) {
        sum += list.parts().at(placement.part).area();
    }
    return sum;
}

double yieldPercent(const Job& job, const std::vector<Placement>& placements) {
    return 100 * placedArea(job.list, placements) / job.hide.usableArea();
}

int kitsCompleted(const CutList& list, const std::vector<Placement>& placements) {
    const CutList later = list.after(tally(list, placements));
    int kits = 0;
    for (const PartSet& kit : list.kits()) {
        kits += kit.completeIn(later.done()) - kit.completeIn(list.done());
    }
    return kits;
}

}  // namespace ark
