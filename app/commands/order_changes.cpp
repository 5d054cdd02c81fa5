#include "app/commands/order_changes.h"

#include <algorithm>

#include "app/commands/amendment_report.h"
#include "core/model/limits.h"
#include "hal/database/fingerprint.h"
#include "hal/io/event_loop.h"
#include "protocol/control/messages.h"

namespace ark::app {
namespace {

/// The last record of this order, changed or not. Orders without an id are known by their parts.
std::optional<hal::OrderBrief> lastVersionOf(const hal::Storage& storage, const Order& order) {
    std::optional<hal::OrderBrief> last = storage.orders.lastNamed(order.id());
    try {
        const auto isOurs = [&](const Part& part) { return order.find(part.id()).has_value(); };
        if (last && order.id().empty() &&
            std::ranges::none_of(storage.orders.read(last->number).progress.order.parts(),
                                 isOurs)) {
            return std::nullopt;
        }
    } catch (const hal::UnreadableRecord&) {
        return last;
    }
    return last;
}

std::int64_t saveOnTerms(const hal::Storage& storage, hal::OrderRecord& record,
                         const OrderTerms& terms, const Settings& settings) {
    record.material = terms.material.value_or(record.material);
    record.due = terms.due.value_or(record.due);
    settings.feedsFor(record.material);
    return storage.orders.save(record, hal::wallSeconds());
}

std::int64_t saveGiven(const hal::Storage& storage, const Order& order, const OrderRequest& request,
                       const Settings& settings) {
    const std::optional<hal::OrderRecord> same =
        request.again ? std::nullopt : storage.orders.find(order);
    const std::optional<hal::OrderBrief> last = lastVersionOf(storage, order);
    const bool begun =
        same && std::ranges::any_of(same->progress.remaining().done(), &Copies::total);
    if (begun && same->progress.partsRemaining() == 0) {
        throw protocol::Refusal(coded("order_finished", order.id()));
    }
    const bool isLast = same && last && last->number == same->number;
    if (!request.again && !begun && !isLast && last && last->parts > 0) {
        throw protocol::Refusal(coded("order_has_progress", order.id(), last->parts));
    }
    hal::OrderRecord record =
        begun || isLast ? *same
                        : hal::OrderRecord{0, last ? last->material : "", OrderProgress(order)};
    if (record.number == 0 && last && last->queued && !request.again) {
        record.due = last->due;
    }
    return saveOnTerms(storage, record, request.terms, settings);
}

/// The queue as the database has it now, which another request may have changed since the session
/// described it. An order that cannot be read is left out.
std::vector<QueuedOrder> queueNow(const hal::Storage& storage, const OrderRequest& request) {
    std::vector<QueuedOrder> queue;
    for (const std::int64_t number : storage.orders.queued()) {
        const auto known = std::ranges::find(request.queue, number, &QueuedOrder::number);
        if (known != request.queue.end() && !known->finished) {
            queue.push_back(*known);
            continue;
        }
        try {
            queue.push_back(queuedOrderOf(storage.orders.read(number)));
        } catch (const hal::UnreadableRecord&) {
            continue;  // the operator was told at the start
        }
    }
    return queue;
}

/// Takes the finished orders out, and sees that `order` has room beside the others.
void makeRoom(const hal::Storage& storage, const std::vector<QueuedOrder>& queue,
              std::int64_t number, const Order& order) {
    std::size_t orders = 1;
    std::size_t parts = order.parts().size();
    std::size_t vertices = order.vertices();
    for (const QueuedOrder& other : queue) {
        if (other.number == number) {
            continue;
        }
        if (other.finished) {
            storage.orders.dequeue(other.number);
            continue;
        }
        ++orders;
        parts += other.parts;
        vertices += other.vertices;
    }
    if (orders > limits::orders) {
        throw protocol::Refusal(coded("queue_full", limits::orders));
    }
    if (parts > limits::partKinds || vertices > limits::orderVertices) {
        throw protocol::Refusal(
            coded("queue_too_large", parts, vertices, limits::partKinds, limits::orderVertices));
    }
}

}  // namespace

QueuedOrder queuedOrderOf(const hal::OrderRecord& record) {
    const OrderProgress& progress = record.progress;
    return {record.number, progress.order.id(), progress.order.parts().size(),
            progress.order.vertices(),
            progress.partsRemaining() == 0 && std::ranges::none_of(progress.sent, &Copies::total)};
}

OrderOutcome storeLoaded(const hal::Storage& storage, const Order& order,
                         const OrderRequest& request, const Settings& settings) {
    OrderOutcome outcome;
    storage.database.transaction([&] {
        std::vector<QueuedOrder> queue = queueNow(storage, request);
        const bool several = std::ranges::count(queue, false, &QueuedOrder::finished) > 1;
        const std::int64_t before = storage.orders.loaded();
        outcome.number = saveGiven(storage, order, request, settings);
        if (before != outcome.number) {
            storage.orders.dequeue(before);
        }
        std::erase_if(queue, [&](const QueuedOrder& other) {
            if (other.number == outcome.number ||
                (other.number != before && other.id != order.id())) {
                return false;
            }
            storage.orders.dequeue(other.number);
            if (several && !other.finished) {
                outcome.warnings.push_back(coded("order_displaced", other.id));
            }
            return true;
        });
        makeRoom(storage, queue, outcome.number, order);
        storage.orders.load(outcome.number);
        outcome.update = storage.jobs.queueUpdate({outcome.number});
    });
    return outcome;
}

OrderOutcome storeAdded(const hal::Storage& storage, const Order& order,
                        const OrderRequest& request, const Settings& settings) {
    OrderOutcome outcome;
    storage.database.transaction([&] {
        const std::vector<QueuedOrder> queue = queueNow(storage, request);
        if (std::ranges::any_of(queue, [&](const QueuedOrder& other) {
                return other.id == order.id() && !other.finished;
            })) {
            throw InputError(coded("queue_id_taken", order.id()));
        }
        outcome.number = saveGiven(storage, order, request, settings);
        makeRoom(storage, queue, outcome.number, order);
        storage.orders.enqueue(outcome.number);
        outcome.update = storage.jobs.queueUpdate({outcome.number});
    });
    return outcome;
}

OrderOutcome storeAmended(const hal::Storage& storage, const Amendment& amendment,
                          const OrderRequest& request, const Settings& settings) {
    const std::optional<hal::OrderBrief> last = storage.orders.lastNamed(amendment.id);
    if (!last) {
        throw protocol::Refusal(
            coded("amend_no_such_order", amendment.id.substr(0, limits::nameBytes)));
    }
    const hal::OrderRecord before =
        storage.orders.read(amendment.number != 0 ? amendment.number : last->number);
    const Order order = amendment.apply(before.progress.order);
    OrderOutcome outcome{before.number};
    storage.database.transaction([&] {
        makeRoom(storage, queueNow(storage, request), before.number, order);
        if (hal::fingerprint(order.spec()) != hal::fingerprint(before.progress.order.spec())) {
            storage.orders.amend(before, order);
        }
        hal::OrderRecord terms = before;
        terms.progress.order = order;
        saveOnTerms(storage, terms, request.terms, settings);
        storage.orders.enqueue(before.number);
        outcome.update = storage.jobs.queueUpdate({before.number});
        const hal::OrderRecord& after = outcome.update.orders.at(0);
        for (const auto& [number, key] : amendment.underWay) {
            if (const auto part = before.partOf(key);
                number == before.number && part && !after.partOf(key)) {
                throw protocol::Refusal(
                    coded("amend_part_under_way", before.progress.order.parts()[*part].id()));
            }
        }
        outcome.changes = changesBetween(before, after);
    });
    return outcome;
}

}  // namespace ark::app
