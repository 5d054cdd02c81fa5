// The commands behind the report, the hand-over and the backup. The work is done elsewhere.
#include <sys/stat.h>

#include "app/commands/declaration.h"
#include "app/commands/job_access.h"
#include "app/tasks/paper_task.h"
#include "app/tasks/task_queue.h"
#include "hal/database/paper_store.h"

namespace ark::app {
namespace {

/// Of the database as it is once all that is queued has been written.
void makePaper(const Request& request, const Reply& reply, const Settings& settings,
               StorageQueue& queue, TaskQueue& reports,
               const std::function<void(const json::value&)>& finish) {
    const PaperTask task{std::filesystem::absolute(settings.databaseFile()),
                         request.fields().value()};
    queue.flush([&reports, task, finish, reply] { reports.run(task, finish, reply); }, reply);
}

void replyWithPaper(const Reply& reply, const json::value& paper) {
    reply.ok(paper.as_object(), protocol::warningsIn(protocol::Field(paper)));
}

void showPaper(const Request& request, const Reply& reply, const Settings& settings,
               StorageQueue& queue, TaskQueue& reports) {
    makePaper(request, reply, settings, queue, reports,
              [reply](const json::value& paper) { replyWithPaper(reply, paper); });
}

void storeTickets(const hal::Storage& storage, const json::value& paper) {
    const protocol::Field answer(paper);
    std::vector<hal::StoredTicket> tickets;
    for (const protocol::Field& ticket : answer.elementsOf("tickets")) {
        tickets.push_back({ticket["number"].integer(), ticket["order_number"].integer(),
                           ticket["issued"].number(), protocol::toJsonLine(ticket.value())});
    }
    if (!hal::PaperStore(storage.database).addTickets(tickets)) {
        throw protocol::Refusal(coded("tickets_overtaken"));
    }
}

void handOver(const Request& request, const Reply& reply, const Settings& settings,
              StorageQueue& queue, TaskQueue& reports) {
    if (!request.fields().flag("issue", false)) {
        showPaper(request, reply, settings, queue, reports);
        return;
    }
    makePaper(request, reply, settings, queue, reports, [&queue, reply](const json::value& paper) {
        queue.attempt(
            [paper](const hal::Storage& storage) {
                storeTickets(storage, paper);
                return paper;
            },
            [reply](const json::value& stored) { replyWithPaper(reply, stored); }, reply);
    });
}

/// By the inode, a client knows that it sees this very file and not one of the same name.
void locateState(const Request& /*request*/, const Reply& reply, const Settings& settings,
                 StorageQueue& queue) {
    queue.attempt(
        [&settings](const hal::Storage& storage) {
            struct stat file {};
            stat(storage.database.path().c_str(), &file);
            return json::object{
                {"state_dir", std::filesystem::absolute(settings.stateDir).string()},
                {"settings", std::filesystem::absolute(settings.file).string()},
                {"inode", file.st_ino}};
        },
        [reply](const json::object& answer) { reply.ok(answer); }, reply);
}

}  // namespace

CommandDeclarations paperCommands() {
    return {
        {.name = "report",
         .run = showPaper,
         .onPage = true,
         .afterBooks = true,
         .arguments = {member("from"), member("to"), member("by"), member("order"), member("lot"),
                       member("csv")}},
        {.name = "hand_over",
         .run = handOver,
         .effect = Effect::Changes,
         .onPage = true,
         .arguments = {member("order"), member("bundle"), member("issue"), member("ticket")}},
        {.name = "cut_orders", .run = showPaper, .onPage = true, .arguments = {member("order")}},
        {.name = "state_files", .run = locateState},
    };
}

}  // namespace ark::app
