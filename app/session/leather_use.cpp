#include "app/session/leather_use.h"

namespace ark::app {

LeatherUse leatherUse(const hal::OrderRecord& record, const std::optional<hal::JobRecord>& job) {
    const OrderProgress& order = record.progress;
    double done = -order.earlierArea;
    double left = 0;
    for (std::size_t i = 0; i < order.cut.size(); ++i) {
        const Part& part = order.order.parts()[i];
        done += part.area() * order.done(i).total();
        for (const bool mirrored : {false, true}) {
            left += part.area() *
                    std::max(0, part.spec().quantity.of(mirrored) - order.done(i).of(mirrored));
        }
    }
    double planned = 0;
    const bool onTable = job && job->isOpen();
    for (std::size_t i = 0; onTable && i < job->pieces.size(); ++i) {
        const Placement& placement = job->layout->placements[i];
        if (isStillToCut(job->pieces[i]) && job->orderOf(placement).number == record.number) {
            planned += job->job->list.parts()[placement.part].area();
        }
    }
    const bool counted = onTable && job->startedAt > 0;
    LeatherUse use{order.hides};
    if (order.leather > 0) {
        use.yield = 100 * std::max(0.0, done + (counted ? planned : 0)) / order.leather;
    }
    const int hides = order.hides + (planned > 0 && !counted && job->remnantOf == 0 ? 1 : 0);
    const double beyond = left - planned;
    if (beyond < 0.5) {
        use.hidesNeeded = planned > 0 ? 1 : 0;
    } else if (hides > 0 && done + planned > 0) {
        const double more = std::ceil(beyond * hides / (done + planned) - 1e-9);
        use.hidesNeeded = static_cast<int>(std::min(more, 1e9)) + (planned > 0 ? 1 : 0);
    }
    return use;
}

}  // namespace ark::app
