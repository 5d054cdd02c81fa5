#include "app/arkworker/papers.h"

#include "app/arkworker/perform.h"
#include "core/picking/pick_list.h"

namespace ark::app {
namespace {

/// The orders of the last months, or the parts that one of them could have cut again.
protocol::json::object cutOrdersFor(const protocol::Field& request, const hal::Storage& storage) {
    constexpr double quarter = 92 * 86'400;
    protocol::json::array found;
    if (!request.find("order")) {
        for (const hal::OrderName& order : hal::PaperStore(storage.database).ordersCut(quarter)) {
            found.push_back(protocol::json::object{{"id", order.id}});
        }
        return {{"orders", std::move(found)}};
    }
    const OrderProgress progress = orderNamed(storage, request["order"].name()).progress;
    const std::vector<PickLabel> labels = pickLabels(progress.order);
    for (std::size_t part = 0; part < labels.size(); ++part) {
        for (const bool mirrored : {false, true}) {
            if (progress.done(part).of(mirrored) > 0) {
                found.push_back(
                    protocol::json::object{{"name", labels[part].part},
                                           {"size", labels[part].size},
                                           {"foot", nameOf(labels[part].footOf(mirrored))}});
            }
        }
    }
    return {{"parts", std::move(found)}};
}

}  // namespace

hal::OrderRecord orderNamed(const hal::Storage& storage, const std::string& id) {
    const std::optional<hal::OrderBrief> order = storage.orders.lastNamed(id);
    if (!order) {
        throw InputError(coded("paper_no_such_order", id));
    }
    return storage.orders.read(order->number);
}

protocol::json::value perform(const PaperTask& task, const Caller& /*caller*/) {
    const hal::Storage storage(task.database, hal::Access::Read);
    storage.database.script("BEGIN");  // one moment's figures, while the knife goes on
    const protocol::Field request(task.request);
    const std::string command = request["command"].text();
    if (command == "report") {
        return reportFor(request, storage);
    }
    return command == "hand_over" ? handOverFor(request, storage) : cutOrdersFor(request, storage);
}

}  // namespace ark::app
