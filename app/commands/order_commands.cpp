// The commands that load an order, and show or correct what has been cut for it.
#include "app/commands/declaration.h"
#include "app/commands/job_access.h"
#include "app/commands/reports.h"
#include "app/commands/status_source.h"
#include "app/tasks/report_tasks.h"
#include "protocol/json/order_json.h"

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

struct OrderLoading {
    std::optional<std::string> material;
    bool again = false;
};

/// An order that is partly cut goes on where it was. Only `again` makes cut parts count from zero.
hal::OrderRecord takeInHand(const hal::Storage& storage, const Order& order,
                            const OrderLoading& how, const Settings& settings) {
    const std::optional<hal::OrderRecord> same =
        how.again ? std::nullopt : storage.orders.find(order);
    const std::optional<hal::OrderBrief> last = lastVersionOf(storage, order);
    const bool begun =
        same && std::ranges::any_of(same->progress.remaining().done(), &Copies::total);
    if (begun && same->progress.partsRemaining() == 0) {
        throw protocol::Refusal(coded("order_finished", order.id()));
    }
    if (!how.again && !begun && last && last->parts > 0) {
        throw protocol::Refusal(coded("order_has_progress", order.id(), last->parts));
    }
    hal::OrderRecord record =
        begun || (same && last && last->number == same->number)
            ? *same
            : hal::OrderRecord{0, last ? last->material : "", OrderProgress(order)};
    record.material = how.material.value_or(record.material);
    settings.feedsFor(record.material);
    record.number = storage.orders.takeInHand(record, hal::wallSeconds());
    return record;
}

void loadOrder(const Request& request, const Reply& reply, const Settings& settings,
               Session& session, StorageQueue& queue, Background& background) {
    OrderLoading how{.again = request.fields().flag("again", false)};
    if (const auto material = request.fields().find("material")) {
        how.material = material->text();
    }
    background.attempt(
        [request] {
            Messages warnings;
            Order order(protocol::readOrderSpec(protocol::Field(request.fields()["order"].value())),
                        warnings);
            return std::pair(std::move(order), std::move(warnings));
        },
        [&settings, &session, &queue, how, reply](const std::pair<Order, Messages>& read) {
            session.machine.expectTableFree();
            queue.attempt(
                [order = read.first, how, &settings](const hal::Storage& storage) {
                    return takeInHand(storage, order, how, settings);
                },
                [&session, warnings = read.second, reply](hal::OrderRecord record) mutable {
                    std::ranges::move(session.loadOrder(std::move(record)),
                                      std::back_inserter(warnings));
                    reply.ok(orderReport(session), warnings);
                },
                reply);
        },
        reply);
}

void showOrder(const Request& /*request*/, const Reply& reply, Session& session) {
    reply.ok(orderReport(session));
}

void showHistory(const Request& request, const Reply& reply, const Settings& settings,
                 Session& session, StorageQueue& queue, TaskQueue& reports) {
    using enum hal::HistoryBy;
    const std::string name = choiceIn(request.fields(), "by", {"hide", "order", "lot"});
    const hal::HistoryBy coarse = name == "order" ? Order : Lot;
    const hal::HistoryBy by = name == "hide" ? Hide : coarse;
    const int most = request.fields().integer("last", std::numeric_limits<int>::max());
    if (most < 1) {
        request.fields()["last"].fail(coded("request_one_or_more"));
    }
    queue.flush(
        [&settings, &session, &reports, by, most, reply] {
            reports.run(
                HistoryTask{std::filesystem::absolute(settings.databaseFile()), by, most},
                [&session, reply](json::value rows) {
                    json::object answer{{"order", nullptr}};
                    answer["history"] = std::move(rows);
                    if (session.order.record()) {
                        answer["order"] = protocol::toValue(orderStatus(session));
                    }
                    reply.ok(answer);
                },
                reply);
        },
        reply);
}

void reject(const Request& request, const Reply& reply, Session& session, StorageQueue& queue,
            StockPlanner& planner) {
    const std::int64_t current = lastJob(session).number;
    const std::uint64_t piece = request.fields()["piece"].count();
    const std::int64_t job = request.fields().integer("job", static_cast<int>(current));
    const json::object answer{{"job", job}, {"piece", piece}};
    if (job == current) {
        const auto* const cut = stateAs<state::CutBegun>(session.machine.state());
        session.order.reject(piece, cut != nullptr && cut->task ? cut->task->piece : std::nullopt);
        planner.partReturned();
        answerWhenSaved(session, queue, answer, {}, reply);
        return;
    }
    queue.attempt(
        [job, piece](const hal::Storage& storage) {
            return storage.jobs.reject(job, static_cast<std::int64_t>(piece));
        },
        [&session, &planner, job, piece, answer,
         reply](const std::optional<hal::ReturnedPiece>& returned) {
            if (!returned) {
                throw protocol::Refusal(coded("no_cut_piece", piece, job));
            }
            session.order.takeBack(*returned);
            planner.partReturned();
            reply.ok(answer);
        },
        reply);
}

void confirm(const Request& /*request*/, const Reply& reply, Session& session,
             StorageQueue& queue) {
    session.machine.expectTableFree();
    queue.attempt(
        [number = session.order.inHand().number](const hal::Storage& storage) {
            storage.orders.confirmSent(number);
            return number;
        },
        [&session, reply](std::int64_t number) {
            if (session.order.inHand().number == number) {
                session.order.confirmSent();
            }
            reply.ok(orderReport(session));
        },
        reply);
}

}  // namespace

CommandDeclarations orderCommands() {
    using enum Argument::Type;
    return {
        {.name = "order",
         .run = showOrder,
         .onPage = true,
         .cli = subcommand("order", "Show what is done and remaining, or load an order",
                           {"arkctl order", "arkctl order load derby.json"})},
        {.name = "load_order",
         .run = loadOrder,
         .effect = Effect::Changes,
         .onPage = true,
         .arguments = {member("order"), member("material"), member("again")}},
        {.name = "history",
         .run = showHistory,
         .afterBooks = true,
         .arguments = {member("by"), member("last")}},
        {.name = "reject",
         .run = reject,
         .effect = Effect::Changes,
         .onPage = true,
         .arguments = {positional("piece", Count, "N", "Its number in `arkctl pieces`").required(),
                       option("job", Count, "N", "An earlier job, from `arkctl history`")},
         .cli = subcommand("reject", "Return a cut part to the order",
                           {"arkctl reject 17", "arkctl reject 4 --job 231"})},
        {.name = "confirm",
         .run = confirm,
         .effect = Effect::Changes,
         .onPage = true,
         .cli = subcommand("confirm", "Count the order's sent parts as cut")},
    };
}

}  // namespace ark::app
