// The commands with which the page reads or chooses what it shows.
#include "app/page/page_context.h"
#include "app/page/scene.h"
#include "app/session/advice.h"
#include "protocol/json/message_json.h"

namespace ark::app {
namespace {

void showPageStatus(const Request& /*request*/, const Reply& reply, PageContext& page) {
    reply.ok(pageStatus(page));
}

void showChoices(const Request& /*request*/, const Reply& reply, PageContext& page) {
    const Settings& settings = page.settings;
    json::object answer{{"method", methodName(settings.nesting.method)},
                        {"time", settings.nesting.seconds},
                        {"most_bytes", settings.page.server.mostMessageBytes}};
    answer["methods"] = protocol::jsonList(methodNames(), std::identity{});
    answer["materials"] =
        protocol::jsonList(settings.materials, [](const auto& entry) { return entry.first; });
    answer["table"] = protocol::toJson(toRing(settings.table));
    reply.ok(answer);
}

/// On the wire, the shapes of the hide and the parts are "stock".
void showScene(const Request& request, const Reply& reply, PageContext& page,
               Background& background) {
    const hal::JobRecord& record = lastJob(page.session);
    const std::uint64_t revision = page.session.job.revision();
    if (page.shapesJob.lock() != record.job) {
        page.shapesJob = record.job;
        page.shapesNumber = std::max(page.shapesNumber + 1, revision);
    }
    const auto held = request.fields().find("stock_number");
    const bool known = held && held->count() == page.shapesNumber;
    background.run(
        [record, revision, known, number = page.shapesNumber, markup = page.editor.markup()] {
            json::object answer{
                {"job", record.number}, {"revision", revision}, {"stock_number", number}};
            answer["spots"] = spotsReport(record.job->list, record.layout->placements);
            if (!known) {
                answer["stock"] = shapesReport(*record.job, *markup);
            }
            return answer;
        },
        [reply](const json::object& answer) { reply.ok(answer); }, reply);
}

/// A digit for each piece's state.
std::string digitsOf(const std::vector<PieceState>& pieces) {
    std::string digits;
    for (const PieceState state : pieces) {
        digits += static_cast<char>('0' + static_cast<int>(state));
    }
    return digits;
}

void showOthers(const Request& /*request*/, const Reply& reply, PageContext& page,
                Background& background) {
    std::vector<hal::JobRecord> records = page.session.table.earlier();
    std::ranges::transform(page.session.table.waiting(), std::back_inserter(records),
                           &LaidSkin::record);
    background.run(
        [records = std::move(records)] {
            json::object answer;
            answer["jobs"] = protocol::jsonList(records, [](const hal::JobRecord& record) {
                json::object other{{"job", nullptr}, {"pieces", digitsOf(record.pieces)}};
                if (!record.isOpen()) {
                    other["job"] = record.number;
                }
                other["shapes"] = shapesReport(*record.job, Markup{});
                other["spots"] = spotsReport(record.job->list, record.layout->placements);
                return other;
            });
            return answer;
        },
        [reply](const json::object& answer) { reply.ok(answer); }, reply);
}

void choosePickGroup(const Request& request, const Reply& reply, PageContext& page,
                     StatusFeed& feed) {
    const auto group = request.fields().find("group");
    const std::optional<std::uint64_t> index = group ? std::optional(group->count()) : std::nullopt;
    page.pickBy = choiceIn(request.fields(), "by", groupingNames());
    page.pickGroup = index;
    page.pickRevision = page.session.job.revision();
    feed.changed();
    reply.ok(pageStatus(page));
}

}  // namespace

json::object pageStatus(PageContext& page) {
    const Session& session = page.session;
    page.editor.follow();
    protocol::PageStatus status{page.status.now()};
    if (const auto& record = session.job.record()) {
        status.pieces = digitsOf(record->pieces);
    }
    status.canUndo = page.editor.canStep(-1);
    status.canRedo = page.editor.canStep(1);
    status.picking = {page.pickBy,
                      page.pickRevision == session.job.revision() ? page.pickGroup : std::nullopt};
    status.nextStep = adviceFor(session);
    status.obstacle = session.interlock.toJob(isDriving(session.machine.state()));
    return protocol::toObject(status);
}

CommandDeclarations viewCommands() {
    return {{.name = "status", .run = showPageStatus},
            {.name = "choices", .run = showChoices},
            {.name = "scene", .run = showScene, .arguments = {member("stock_number")}},
            {.name = "others", .run = showOthers},
            {.name = "pick", .run = choosePickGroup, .arguments = {member("by"), member("group")}}};
}

}  // namespace ark::app
