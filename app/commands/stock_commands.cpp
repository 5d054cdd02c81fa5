// The commands that keep the stock, and plan over it.
#include "app/commands/declaration.h"
#include "app/commands/job_access.h"
#include "app/commands/reports.h"
#include "app/commands/scan_intake.h"
#include "protocol/json/costing_json.h"
#include "protocol/json/hide_json.h"

namespace ark::app {
namespace {

hal::StockRow stockRow(const hal::Storage& storage, const std::string& id) {
    std::optional<hal::StockRow> row = storage.stock.find(id);
    if (!row) {
        throw InputError(coded("stock_no_such_hide", id.substr(0, 200)));
    }
    return std::move(*row);
}

std::int64_t batchIn(const protocol::Field& batch) {
    if (batch.integer() < 1) {
        batch.fail(coded("request_one_or_more"));
    }
    return batch.integer();
}

void answerFromStorage(StorageQueue& queue, std::function<json::object(const hal::Storage&)> work,
                       const Reply& reply) {
    queue.attempt(
        std::move(work), [reply](const json::object& answer) { reply.ok(answer); }, reply);
}

void addHide(const Request& request, const Reply& reply, ScanIntake& intake) {
    const auto batch = request.fields().find("batch");
    intake.addToStock(request, batch ? batchIn(*batch) : 0, reply);
}

void commitHides(const Request& request, const Reply& reply, ScanIntake& intake) {
    intake.commit(batchIn(request.fields()["batch"]), request.fields()["count"].integer(), reply);
}

void discardHides(const Request& request, const Reply& reply, StorageQueue& queue) {
    answerFromStorage(
        queue,
        [batch = batchIn(request.fields()["batch"])](const hal::Storage& storage) {
            storage.stock.discard(batch);
            return json::object();
        },
        reply);
}

/// All of the hides get what is said of them, or none does.
void describeHides(const Request& request, const Reply& reply, StorageQueue& queue,
                   StockPlanner& planner) {
    std::vector<std::pair<std::string, Provenance>> hides;
    for (const protocol::Field& hide : request.fields()["hides"].elements()) {
        hide.expectKeys(
            {"id", "lot", "colour", "price", "article", "thickness", "grade", "stated_area"});
        hides.emplace_back(hide["id"].name(), protocol::readProvenance(hide));
    }
    queue.attempt(
        [hides](const hal::Storage& storage) {
            storage.database.transaction([&] {
                for (const auto& [id, said] : hides) {
                    const hal::StockRow row = stockRow(storage, id);
                    storage.stock.describe(row.name.number, completed(said, row.provenance));
                }
            });
            return json::object{{"described", hides.size()}};
        },
        [&planner, reply](const json::object& answer) {
            planner.partReturned();  // the plan is as out of date as after a reject
            reply.ok(answer);
        },
        reply);
}

void listHides(const Request& request, const Reply& reply, StorageQueue& queue) {
    answerFromStorage(
        queue,
        [lot = request.fields().text("lot", ""),
         colour = request.fields().text("colour", "")](const hal::Storage& storage) {
            std::vector<hal::StockRow> rows = storage.stock.list();
            std::erase_if(rows, [&](const hal::StockRow& row) {
                return (!lot.empty() && !sameName(row.provenance.lot, lot)) ||
                       (!colour.empty() && !sameName(row.provenance.colour, colour));
            });
            json::object answer;
            answer["hides"] = protocol::jsonList(rows, [](const hal::StockRow& row) {
                json::object line = stockHideReport(row);
                if (row.outlineArea && row.remnantOf == 0) {
                    line["measured_area"] = *row.outlineArea;
                }
                return line;
            });
            return answer;
        },
        reply);
}

void showHide(const Request& request, const Reply& reply, const Settings& settings,
              StorageQueue& queue, Background& background) {
    const protocol::Field fields = request.fields();
    // A large scan takes long to read, and a cut must not wait for that.
    queue.flush(
        [&settings, &background, id = fields["id"].name(), scan = fields.flag("scan", false),
         reply] {
            background.run(
                [&settings, id, scan] {
                    const hal::Storage storage(settings.databaseFile(), hal::Access::Read);
                    const hal::StockRow row = stockRow(storage, id);
                    json::object answer = stockHideReport(row);
                    answer["sketch"] = protocol::parseJson(storage.stock.sketch(row.name.number));
                    if (scan) {
                        answer["hide"] =
                            protocol::toJson(storage.stock.hide(row.name.number).scan());
                    }
                    return answer;
                },
                [reply](const json::object& answer) { reply.ok(answer); }, reply);
        },
        reply);
}

/// `missing` is none to remove it.
void changeHide(StorageQueue& queue, StockPlanner& planner, const std::string& id,
                std::optional<bool> missing, const Reply& reply) {
    queue.attempt(
        [id, missing](const hal::Storage& storage) {
            const std::int64_t number = stockRow(storage, id).name.number;
            if (missing) {
                storage.stock.setMissing(number, *missing);
            } else {
                storage.stock.remove(number);
            }
            return number;
        },
        [&planner, id, lost = missing.value_or(true), reply](std::int64_t number) {
            if (lost) {
                planner.hideLost(number);
            }
            reply.ok({{"id", id}});
        },
        reply);
}

void removeHide(const Request& request, const Reply& reply, StorageQueue& queue,
                StockPlanner& planner) {
    changeHide(queue, planner, request.fields()["id"].name(), std::nullopt, reply);
}

void markMissing(const Request& request, const Reply& reply, StorageQueue& queue,
                 StockPlanner& planner) {
    changeHide(queue, planner, request.fields()["id"].name(),
               !request.fields().flag("found", false), reply);
}

void planOverStock(const Request& request, const Reply& reply, const Settings& settings,
                   Session& session, StockPlanner& planner) {
    NestOptions options = settings.nesting;
    options.seconds = request.fields().number("time", options.seconds);
    checkOptions(options);
    session.job.expectStored();
    std::optional<std::string> colour;
    if (const auto chosen = request.fields().find("colour")) {
        colour = chosen->text();
        const auto mayTakeIt = [&](const hal::OrderRecord& record) {
            return record.progress.order.colour().empty() ||
                   sameName(record.progress.order.colour(), colour.value());
        };
        if (std::ranges::none_of(session.order.queue().orders(), mayTakeIt)) {
            throw InputError(
                coded("stock_colour_ordered", session.order.inHand().progress.order.colour()));
        }
    }
    planner.plan(options.seconds, colour, [&planner, reply](const Message& failure) {
        if (failure.empty()) {
            const protocol::PlanStatus plan = planner.report().value_or(protocol::PlanStatus());
            json::object answer = protocol::toObject(plan);
            answer["orders"] = planner.figuresByOrder();
            reply.ok(answer, plan.warnings);
        } else {
            reply(Error(failure));
        }
    });
}

void identifyHide(const Request& request, const Reply& reply, Session& session,
                  ScanIntake& intake) {
    const auto named = request.fields().find("id");
    if (named.has_value() == request.fields().flag("none", false)) {
        throw InputError(coded("stock_identify_what"));
    }
    const std::optional<std::string> id = named ? std::optional(named->name()) : std::nullopt;
    const hal::JobRecord& record = lastJob(session);
    const std::vector<hal::StockName>& candidates = record.origin.candidates;
    if (!record.isOpen() || candidates.empty()) {
        throw protocol::Refusal(coded("stock_nothing_to_identify"));
    }
    const auto chosen = std::ranges::find(candidates, id.value_or(""), &hal::StockName::id);
    if (id && chosen == candidates.end()) {
        throw protocol::Refusal(coded("stock_not_a_candidate", id->substr(0, 200)));
    }
    intake.identify(id ? std::optional(chosen->number) : std::nullopt, reply);
}

}  // namespace

CommandDeclarations stockCommands() {
    using enum Argument::Type;
    const Argument id = positional("id", Text, "ID", "As `arkctl stock list` shows it");
    return {
        {.name = "stock_add",
         .run = addHide,
         .effect = Effect::Changes,
         .onPage = true,
         .arguments = {member("hide"), member("coordinates"), member("batch"), member("again")}},
        {.name = "stock_commit",
         .run = commitHides,
         .effect = Effect::Changes,
         .onPage = true,
         .arguments = {member("batch"), member("count")}},
        {.name = "stock_discard",
         .run = discardHides,
         .effect = Effect::Changes,
         .onPage = true,
         .arguments = {member("batch")}},
        {.name = "stock_describe",
         .run = describeHides,
         .effect = Effect::Changes,
         .onPage = true,
         .afterBooks = true,
         .arguments = {member("hides")}},
        {.name = "stock_list",
         .run = listHides,
         .onPage = true,
         .afterBooks = true,
         .arguments = {option("lot", Text, "NAME", "Only this lot"),
                       option("colour", Text, "NAME", "Only this colour")},
         .cli = subcommand("stock list", "List the hides in stock, oldest first",
                           {"arkctl stock list --lot 2041"})},
        {.name = "stock_show",
         .run = showHide,
         .onPage = true,
         .afterBooks = true,
         .arguments = {member("id"), member("scan")}},
        {.name = "stock_remove",
         .run = removeHide,
         .effect = Effect::Changes,
         .afterBooks = true,
         .arguments = {Argument(id).required()},
         .cli = subcommand("stock remove", "Take a hide out of the stock",
                           {"arkctl stock remove cow-7"})},
        {.name = "stock_missing",
         .run = markMissing,
         .effect = Effect::Changes,
         .onPage = true,
         .afterBooks = true,
         .arguments = {Argument(id).required(),
                       flag("found", "It has turned up, so plans may take it again")},
         .cli = subcommand("stock missing", "Plan without a hide that cannot be found",
                           {"arkctl stock missing cow-7"})},
        {.name = "stock_plan",
         .run = planOverStock,
         .effect = Effect::Changes,
         .onPage = true,
         .afterBooks = true,
         .arguments = {option("time", Number, "S", "Seconds for each hide; nesting.time if absent"),
                       option("colour", Text, "NAME",
                              "The colour to cut, if the order names none")},
         .cli = subcommand("stock plan", "Plan what is left of the queue over the stock",
                           {"arkctl stock plan --time 5 --json"})},
        {.name = "stock_identify",
         .run = identifyHide,
         .effect = Effect::Changes,
         .onPage = true,
         .arguments = {id, flag("none", "It is not from the stock")},
         .cli = subcommand("stock identify",
                           "Say which hide lies on the table, when several could be meant",
                           {"arkctl stock identify cow-7", "arkctl stock identify --none"})},
    };
}

}  // namespace ark::app
