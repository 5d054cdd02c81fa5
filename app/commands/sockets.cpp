#include "app/commands/sockets.h"

#include <spdlog/logger.h>

#include "app/commands/job_access.h"
#include "protocol/json/message_json.h"

namespace ark::app {
namespace {

/// Returns the answer's error, if it has one.
Message deliver(spdlog::logger& log, const json::object& answer, hal::Client& client,
                spdlog::level::level_enum refusals) {
    constexpr std::size_t longestLogged = 500;
    client.answer(protocol::toJsonLine(answer));
    const json::value* const error = answer.if_contains("error");
    if (error == nullptr) {
        return {};
    }
    const std::string_view text = error->as_string();
    log.log(refusals, "refused: {}", text.substr(0, longestLogged));
    return text.size() > longestLogged
               ? text.substr(0, longestLogged)
               : protocol::readMessage(protocol::Field(answer.at("error_code")));
}

}  // namespace

Sockets::Sockets(const Parts& parts)
    : log_(parts.get<spdlog::logger>()),
      session_(parts.get<Session>()),
      waits_(parts.get<ControllerWaits>()),
      status_(parts.get<StatusSource>()),
      intake_(parts.get<ScanIntake>()),
      contact_(parts.get<VisionContact>()),
      camera_(parts.get<Camera>()),
      longRequests_(parts.get<LongRequests>()),
      dispatcher_(parts, allCommands()),
      vision_(parts.get<hal::EventLoop>(), parts.get<const Settings>().vision,
              {.handle = std::bind_front(&Sockets::takeHide, this),
               .lost = std::bind_front(&Sockets::loseHide, this)}),
      control_(parts.get<hal::EventLoop>(), parts.get<const Settings>().control,
               {.handle = std::bind_front(&Sockets::takeCommand, this),
                .interrupt = std::bind_front(&Sockets::interrupt, this),
                .isUrgent = std::bind_front(&Sockets::isUrgent, this)}) {
    parts.get<StatusFeed>().observe([this] {
        tellWatchers();
        return true;
    });
}

void Sockets::takeHide(std::string line, const ClientPointer& client) {
    const auto send = [this, client](const json::object& answer) {
        contact_ = {hal::wallSeconds(), deliver(log_, answer, *client, spdlog::level::warn)};
    };
    if (!protocol::commandIn(line).empty()) {
        const Reply reply(senderTo(client));
        dispatcher_.parse(
            std::move(line),
            [this, client, reply](const Request& request) { answerCamera(request, client, reply); },
            reply);
        return;
    }
    // Even a short one waits its turn, since the last scan to arrive must stay on the table.
    const std::size_t bytes = line.size();
    longRequests_.enqueue(bytes, intake_.holdingStart(send),
                          [this, line = std::move(line)](const Reply& reply) mutable {
                              intake_.takeLine(std::move(line), reply);
                          });
}

/// In its turn, so that an earlier scan that is still being read cannot clear the doubt.
void Sockets::loseHide(const Message& why) {
    longRequests_.enqueue(
        0, [](const json::object&) {},
        [this, why](const Reply& reply) {
            intake_.noteRefused(InputError(why));
            reply.ok();
        });
}

/// A camera may look, and nothing more.
void Sockets::answerCamera(const Request& request, const ClientPointer& client,
                           const Reply& reply) {
    const std::string name = request.fields()["command"].text();
    if (name != "status" && name != "watch") {
        throw protocol::Refusal(coded("vision_only_hides"));
    }
    request.expectKeys({});
    if (name == "watch") {
        camera_.noteWatcher(client);
        watch(client, true, reply);
    } else {
        camera_.noteAsked();
        reply.ok(status_.answerToCamera());
    }
}

void Sockets::watch(const ClientPointer& client, bool isCamera, const Reply& reply) {
    const json::object first = isCamera ? status_.answerToCamera() : status_.answer();
    client->keep();
    std::erase_if(watchers_, [&](const Watcher& watcher) {
        return watcher.client.expired() || watcher.client.lock() == client;
    });
    watchers_.push_back({client, protocol::toJsonLine(protocol::okAnswer(first)), isCamera});
    reply.ok(first);
}

void Sockets::tellWatchers() {
    std::erase_if(watchers_, [](const Watcher& watcher) { return watcher.client.expired(); });
    std::string whole;
    std::string brief;
    for (Watcher& watcher : watchers_) {
        std::string& line = watcher.isCamera ? brief : whole;
        if (line.empty()) {
            line = protocol::toJsonLine(
                protocol::okAnswer(watcher.isCamera ? status_.answerToCamera() : status_.answer()));
        }
        if (std::exchange(watcher.line, line) != line) {
            watcher.client.lock()->notify(line);
        }
    }
}

/// What the operator needs to run the machine. None of it can queue up work or a long answer.
bool Sockets::isUrgent(std::string_view line) const {
    const CommandDeclaration* const command = dispatcher_.find(protocol::commandIn(line));
    return command != nullptr && (command->name == "status" || command->effect == Effect::Moves ||
                                  command->effect == Effect::Stops);
}

Reply::Send Sockets::senderTo(const ClientPointer& client) {
    return [&log = log_, client](const json::object& answer) {
        deliver(log, answer, *client, spdlog::level::info);
    };
}

void Sockets::runCommand(const Request& request, const ClientPointer& client, const Reply& reply) {
    const std::string name = request.fields()["command"].text();
    const CommandDeclaration* const command = dispatcher_.find(name);
    if (name == "watch") {
        request.expectKeys({});
        watch(client, false, reply);
    } else if (client->overtaken() && command != nullptr && command->effect == Effect::Moves) {
        throw protocol::overtakenByStop();
    } else {
        dispatcher_.run(request, reply);
    }
}

void Sockets::takeCommand(std::string line, const ClientPointer& client) {
    const std::size_t bytes = line.size();
    longRequests_.take(bytes, senderTo(client),
                       [this, client, line = std::move(line)](const Reply& reply) mutable {
                           dispatcher_.parse(
                               std::move(line),
                               [this, client, reply](const Request& request) {
                                   runCommand(request, client, reply);
                               },
                               reply);
                       });
}

/// A stop is obeyed again in its turn, since the lines before it may have brought a new hide.
hal::LineServer::Handler Sockets::interrupt(std::string_view line) {
    const std::optional<protocol::Stop> stop = protocol::stopIn(line);
    if (!stop) {
        return nullptr;
    }
    const auto jobNumber = [&job = session_.job] { return job.record() ? job->number : 0; };
    bool aborted = false;
    try {
        stopMachine(session_, waits_, *stop);
        aborted = stop == protocol::Stop::Abort;
        log_.info("a stop is obeyed before its turn");
    } catch (const protocol::Refusal& refusal) {
        log_.debug("a stop must wait for its turn: {}", refusal.what());
    }
    return [this, aborted, jobNumber, job = jobNumber()](std::string request,
                                                         const ClientPointer& client) {
        if (aborted && job == jobNumber()) {
            // A second abort would be refused, or would drop the job after ending a jog.
            Reply(senderTo(client)).ok(stateAnswer(session_));
        } else {
            takeCommand(std::move(request), client);
        }
    };
}

}  // namespace ark::app
