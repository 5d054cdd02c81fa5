#include "app/arkworker/queue_demand.h"

#include "app/session/order_queue.h"
#include "core/model/limits.h"

namespace ark::app {
namespace {

OrderQueue queueAfterCut(const hal::Storage& storage, const Box& reach) {
    // One view of the database, since the knife goes on meanwhile.
    storage.database.script("BEGIN");
    hal::QueueUpdate update = storage.jobs.queueUpdate(storage.orders.queued());
    OrderQueue queue;
    queue.arrange(update.numbers, std::move(update.orders));
    if (update.started && std::ranges::any_of(update.pieces, isStillToCut)) {
        if (const auto job = storage.jobs.last(reach);
            job && job->stage == hal::JobStage::Cutting) {
            queue.countAsCut(*job);
        }
    }
    storage.database.script("COMMIT");
    return queue;
}

/// An order that a reject has opened again may find the list full, or its id taken by a repeat.
bool fitsBeside(const std::vector<hal::OrderRecord>& taken, const Order& order) {
    std::size_t parts = order.parts().size();
    std::size_t vertices = order.vertices();
    for (const hal::OrderRecord& other : taken) {
        if (other.progress.order.id() == order.id()) {
            return false;
        }
        parts += other.progress.order.parts().size();
        vertices += other.progress.order.vertices();
    }
    return taken.size() < limits::orders && parts <= limits::partKinds &&
           vertices <= limits::orderVertices;
}

}  // namespace

QueueDemand readQueueDemand(const hal::Storage& storage, const Box& reach) {
    QueueDemand demand;
    const OrderQueue queue = queueAfterCut(storage, reach);
    std::size_t parts = 0;
    for (const hal::OrderRecord& record : queue.orders()) {
        demand.numbers.push_back(record.number);
        if (record.progress.partsRemaining() == 0) {
            continue;
        }
        if (fitsBeside(demand.orders, record.progress.order)) {
            demand.orders.push_back(record);
            parts += record.progress.order.parts().size();
        } else {
            demand.warnings.push_back(coded("plan_order_waits", record.progress.order.id()));
        }
    }
    std::vector<Backlog> backlogs;
    int urgency = static_cast<int>(demand.orders.size());
    for (std::size_t i = 0; i < demand.orders.size(); ++i) {
        const OrderProgress& progress = demand.orders[i].progress;
        Backlog& backlog = backlogs.emplace_back(backlogOf(progress, {}, true));
        urgency -= i == 0 || demand.orders[i].due != demand.orders[i - 1].due ? 1 : 0;
        backlog.listed.urgency = urgency;
        backlog.listed.replacements.clear();
        for (const BrokenSet& set : brokenSetsOf(progress)) {
            for (const Replacement& copy : set.missing) {
                backlog.listed.replacements.push_back(copy);
                demand.recuts.push_back({parts++, set.skin, set.fromLot});
            }
        }
    }
    if (!backlogs.empty()) {
        demand.list = listOf(backlogs);
    }
    return demand;
}

std::vector<LotCut> lotsCutFor(const hal::Storage& storage, const hal::OrderRecord& record,
                               const std::string& colour) {
    std::vector<LotCut> cuts;
    const auto copiesIn = [&](const std::string& lot, const std::string& own) -> Tally& {
        const Provenance leather{lot, own.empty() ? colour : own};
        const auto known =
            std::ranges::find_if(cuts, std::bind_front(isSameLeather, leather), &LotCut::leather);
        return known != cuts.end()
                   ? known->copies
                   : cuts.emplace_back(LotCut{leather, Tally(record.progress.cut.size())}).copies;
    };
    for (const Provenance& leather : storage.orders.leatherCut(record.number)) {
        copiesIn(leather.lot, leather.colour);
    }
    for (const PairedCopies& some : record.progress.paired()) {
        const Skin& skin = record.progress.skin(some.skin);
        copiesIn(skin.lot, skin.colour)[some.part].of(some.mirrored) += some.copies;
    }
    return cuts;
}

}  // namespace ark::app
