#include "app/session/leather_use.h"

namespace ark::app {

LeatherUse leatherUse(const hal::OrderRecord& record, const std::optional<hal::JobRecord>& job) {
    const OrderProgress& order = record.progress;
    const CutList rest = order.remaining();
    double done = -order.earlierArea;
    double left = 0;
    for (std::size_t i = 0; i < rest.parts().size(); ++i) {
        done += rest.parts()[i].area() * rest.done()[i].total();
        left += rest.parts()[i].area() * rest.wanted(i).total();
    }
    double planned = 0;
    const bool onTable = job && job->isOpen() && job->orderNumber == record.number;
    for (std::size_t i = 0; onTable && i < job->pieces.size(); ++i) {
        if (isStillToCut(job->pieces[i])) {
            planned += rest.parts()[job->layout->placements[i].part].area();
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
