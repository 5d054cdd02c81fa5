// The commands that show or correct what has been cut.
#include <limits>

#include "app/commands/declaration.h"
#include "app/commands/job_access.h"
#include "app/commands/reports.h"
#include "app/commands/status_source.h"
#include "app/tasks/report_tasks.h"

namespace ark::app {
namespace {

void showHistory(const Request& request, const Reply& reply, const Settings& settings,
                 Session& session, const StatusSource& status, StorageQueue& queue,
                 TaskQueue& reports) {
    using enum hal::HistoryBy;
    const std::string name = choiceIn(request.fields(), "by", {"hide", "order", "lot"});
    const hal::HistoryBy coarse = name == "order" ? Order : Lot;
    const hal::HistoryBy by = name == "hide" ? Hide : coarse;
    const int most = request.fields().integer("last", std::numeric_limits<int>::max());
    if (most < 1) {
        request.fields()["last"].fail(coded("request_one_or_more"));
    }
    queue.flush(
        [&settings, &session, &status, &reports, by, most, reply] {
            reports.run(
                HistoryTask{std::filesystem::absolute(settings.databaseFile()), by, most},
                [&session, &status, reply](json::value rows) {
                    json::object answer{{"order", nullptr}};
                    answer["history"] = std::move(rows);
                    if (const hal::OrderRecord* const first = session.order.record()) {
                        answer["order"] = protocol::toValue(status.of(*first));
                    }
                    reply.ok(answer);
                },
                reply);
        },
        reply);
}

/// The sets that the request means. Throws Refusal if that is none, or not clear.
std::vector<Recut> chosenRecuts(const std::vector<Recut>& all, const protocol::Field& fields) {
    const auto differs = [&](std::string_view key, const std::string& own) {
        return fields.find(key) && fields[key].name() != own;
    };
    std::vector<Recut> chosen;
    for (const Recut& recut : all) {
        if (!differs("order", recut.order) && !differs("kit", recut.kit) &&
            fields.integer("pair", recut.set.pair) == recut.set.pair) {
            chosen.push_back(recut);
        }
    }
    // A set that its own hide can still complete is meant only if no other could be.
    if (std::ranges::count(chosen, Recut::Source::Choice, &Recut::source) > 0) {
        std::erase_if(chosen, [](const Recut& one) { return one.source != Recut::Source::Choice; });
    }
    if (chosen.empty()) {
        throw protocol::Refusal(coded("recut_none"));
    }
    if (chosen.size() > 1 && !fields.flag("all", false)) {
        throw protocol::Refusal(coded("recut_which", chosen.size()));
    }
    return chosen;
}

hal::QueueUpdate storeRecuts(const hal::Storage& storage, const std::vector<Recut>& chosen,
                             bool wholeSets) {
    std::vector<std::int64_t> orders;
    std::optional<hal::OrderRecord> record;
    storage.database.transaction([&] {
        for (const Recut& recut : chosen) {
            if (!record || record->number != recut.orderNumber) {
                record = storage.orders.read(recut.orderNumber);
                orders.push_back(record->number);
            }
            if (record->version != recut.orderVersion) {
                throw protocol::Refusal(coded("recut_order_changed"));
            }
            if (wholeSets) {
                storage.orders.giveUp(*record, recut.set);
            } else {
                storage.orders.allowFromLot(*record, recut.set.missing);
            }
        }
    });
    return storage.jobs.queueUpdate(orders);
}

void chooseRecut(const Request& request, const Reply& reply, Session& session, StorageQueue& queue,
                 StockPlanner& planner) {
    request.fields()["what"];
    const std::string what = choiceIn(request.fields(), "what", {"part", "set", "kit"});
    const bool wholeSets = what != "part";
    session.job.expectStored();
    if (what == "kit" && stateAs<state::BeforeCut>(session.machine.state()) == nullptr) {
        throw protocol::Refusal(coded("recut_kit_needs_hide"));
    }
    const std::vector<Recut> chosen =
        chosenRecuts(what == "kit" ? foreignKitsOf(session.order.queue(), lastJob(session))
                                   : session.order.recuts(),
                     request.fields());
    if (wholeSets && session.job.isAt(hal::JobStage::Cutting)) {
        for (const Recut& recut : chosen) {
            if (isUnderWay(recut, *session.job.record())) {
                throw protocol::Refusal(coded("recut_under_way", recut.set.pair));
            }
        }
    }
    queue.attempt(
        [chosen, wholeSets](const hal::Storage& storage) {
            return storeRecuts(storage, chosen, wholeSets);
        },
        [&session, &queue, &planner, sets = chosen.size(), reply](hal::QueueUpdate update) {
            Messages warnings = session.changeQueue(std::move(update));
            planner.partReturned();
            json::object answer{{"sets", sets}};
            answer["recuts"] = protocol::toValue(recutStatus(session));
            answerWhenSaved(session, queue, std::move(answer), std::move(warnings), reply);
        },
        reply);
}

void confirm(const Request& /*request*/, const Reply& reply, Session& session,
             const StatusSource& status, StorageQueue& queue) {
    session.machine.expectTableFree();
    std::vector<std::int64_t> orders{session.order.inHand().number};
    for (const hal::OrderRecord& record : session.order.queue().orders()) {
        if (record.number != orders[0] &&
            std::ranges::any_of(record.progress.sent, &Copies::total)) {
            orders.push_back(record.number);
        }
    }
    queue.attempt(
        [orders](const hal::Storage& storage) {
            storage.database.transaction([&] {
                for (const std::int64_t number : orders) {
                    storage.orders.confirmSent(number);
                }
            });
            return storage.jobs.queueUpdate(orders);
        },
        [&session, &status, reply](hal::QueueUpdate update) {
            session.order.take(std::move(update));
            reply.ok(orderReport(status, session.order.inHand()));
        },
        reply);
}

}  // namespace

CommandDeclarations progressCommands() {
    using enum Argument::Type;
    return {
        {.name = "history",
         .run = showHistory,
         .afterBooks = true,
         .arguments = {member("by"), member("last")}},
        {.name = "recut",
         .run = chooseRecut,
         .effect = Effect::Changes,
         .onPage = true,
         .arguments = {positional("what", Text, "",
                                  "The missing parts from the same lot, the whole set afresh, or a "
                                  "kit of another lot afresh from that of the waiting hide")
                           .oneOf({"part", "set", "kit"})
                           .required(),
                       option("order", Text, "ID", "Only sets of this order"),
                       option("kit", Text, "ID", "Only sets of this kit"),
                       option("pair", Count, "N", "Only the set of this pair"),
                       flag("all", "Every such set, if there are several")},
         .cli = subcommand("recut", "Choose how to complete a matched set whose hide has gone",
                           {"arkctl recut part", "arkctl recut set --kit pair-42 --pair 7",
                            "arkctl recut kit --all"})},
        {.name = "confirm",
         .run = confirm,
         .effect = Effect::Changes,
         .onPage = true,
         .cli = subcommand("confirm", "Count the queue's sent parts as cut")},
    };
}

}  // namespace ark::app
