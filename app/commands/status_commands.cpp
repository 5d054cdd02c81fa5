// The commands that show the machine and the job.
#include "app/commands/declaration.h"
#include "app/commands/job_access.h"
#include "app/commands/pick_report.h"
#include "app/commands/reports.h"
#include "app/commands/status_source.h"
#include "app/tasks/report_tasks.h"
#include "protocol/json/hide_json.h"
#include "protocol/json/layout_json.h"
#include "protocol/json/order_json.h"

namespace ark::app {
namespace {

/// Answers with the job's number and revision, and what `describe` adds off the loop's thread.
void describeJob(Session& session, Background& background, const Reply& reply,
                 std::function<void(const hal::JobRecord&, json::object&)> describe) {
    background.run(
        [record = lastJob(session), revision = session.job.revision(),
         describe = std::move(describe)] {
            json::object answer{{"job", record.number}, {"revision", revision}};
            describe(record, answer);
            return answer;
        },
        [reply](const json::object& answer) { reply.ok(answer); }, reply);
}

void showStatus(const Request& /*request*/, const Reply& reply, const StatusSource& statusSource) {
    reply.ok(statusSource.answer());
}

void showPageUrl(const Request& /*request*/, const Reply& reply, const PageAddress& pageAddress) {
    if (pageAddress.url.empty()) {
        throw protocol::Refusal(coded("page_not_served"));
    }
    reply.ok({{"url", pageAddress.url}});
}

void showLayout(const Request& request, const Reply& reply, Session& session,
                Background& background, TaskQueue& reports) {
    const bool svg = request.fields().flag("svg", false);
    const bool inputs = request.fields().flag("inputs", false);
    const Language language = choiceIn(request.fields(), "language", {"en", "ru"}) == "ru"
                                  ? Language::Russian
                                  : Language::English;
    const hal::JobRecord& last = lastJob(session);
    const auto describe = [inputs](const hal::JobRecord& record, json::object& answer) {
        answer["layout"] = protocol::toJson(*record.job, *record.layout);
        if (inputs) {
            answer["hide"] = protocol::toJson(record.job->hide.scan());
            const std::vector<ListedOrder>& orders = record.job->list.orders();
            answer["order"] = protocol::toJson(orders.front().order.spec());
            if (orders.size() > 1) {
                answer["orders"] = protocol::jsonList(orders, [](const ListedOrder& listed) {
                    return protocol::toJson(listed.order.spec());
                });
            }
        }
    };
    if (!svg) {
        describeJob(session, background, reply, describe);
        return;
    }
    reports.attempt(
        [last, revision = session.job.revision(), language, describe](const TaskControl& control) {
            json::object answer{{"job", last.number}, {"revision", revision}};
            answer["svg"] = runTask(PictureTask{*last.job, *last.layout, language}, control);
            describe(last, answer);
            return answer;
        },
        [reply](const json::object& answer) { reply.ok(answer); }, reply);
}

void showPieces(const Request& /*request*/, const Reply& reply, Session& session,
                Background& background) {
    describeJob(session, background, reply, [](const hal::JobRecord& record, json::object& answer) {
        answer["pieces"] = pieceReport(record);
    });
}

void showPickList(const Request& request, const Reply& reply, Session& session,
                  Background& background) {
    const Grouping by = parseGrouping(choiceIn(request.fields(), "by", groupingNames()));
    describeJob(session, background, reply,
                [by, earlier = session.table.earlier()](const hal::JobRecord& record,
                                                        json::object& answer) {
                    answer["hide"] =
                        record.origin.stock ? record.origin.stock->id : record.job->hide.id();
                    answer["order"] = record.job->list.name();
                    answer["groups"] = pickListReport(earlier, record, by);
                });
}

void exportLayout(const Request& request, const Reply& reply, const Settings& settings,
                  Session& session, TaskQueue& reports) {
    const hal::JobRecord& last = lastJob(session);
    if (last.pieces.empty()) {
        throw protocol::Refusal(coded("export_no_layout"));
    }
    if (const Messages open = session.questions();
        !open.empty() && !request.fields().flag("anyway", false)) {
        throw protocol::Refusal(coded("export_has_questions", joined(open, "; ")));
    }
    checkExportSize(*last.job, *last.layout);
    reports.run(
        ExportTask{*last.job, *last.layout, settings.masked,
                   request.fields().text("format", "gcode"), last.material},
        [job = last.number, revision = session.job.revision(), reply](const std::string& program) {
            reply.ok({{"job", job}, {"revision", revision}, {"program", program}});
        },
        reply);
}

}  // namespace

CommandDeclarations statusCommands() {
    return {
        {.name = "status",
         .run = showStatus,
         .cli = subcommand("status", "Show the machine, the order and the job",
                           {"arkctl status", "arkctl --socket control.sock status --json"})},
        {.name = "page",
         .run = showPageUrl,
         .cli = subcommand("page", "Show the page's address, with its token")},
        {.name = "layout",
         .run = showLayout,
         .arguments = {member("svg"), member("inputs"), member("language")}},
        {.name = "pieces",
         .run = showPieces,
         .cli = subcommand("pieces", "List the job's parts, places and states")},
        {.name = "pick_list",
         .run = showPickList,
         .onPage = true,
         .arguments = {option("by", Argument::Type::Text, "",
                              "What a group has in common; part if absent")
                           .oneOf(groupingNames())},
         .cli =
             subcommand("pick-list", "List the job's parts in the groups in which they are picked",
                        {"arkctl pick-list --by kit | lp"})},
        {.name = "export", .run = exportLayout, .arguments = {member("format"), member("anyway")}},
    };
}

}  // namespace ark::app
