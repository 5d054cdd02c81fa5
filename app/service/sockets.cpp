#include "app/service/sockets.h"

#include <spdlog/logger.h>

#include "app/service/commands.h"
#include "protocol/control/messages.h"

namespace ark::app {
namespace {

using ClientPointer = std::shared_ptr<hal::Client>;

/// Returns the answer's error, if it has one.
std::string deliver(Service& service, const json::object& answer, hal::Client& client,
                    spdlog::level::level_enum refusals) {
    constexpr std::size_t longestLogged = 500;
    std::string refusal;
    if (const json::value* error = answer.if_contains("error")) {
        refusal = std::string_view(error->as_string()).substr(0, longestLogged);
        service.log().log(refusals, "refused: {}", refusal);
    }
    client.answer(protocol::toJsonLine(answer));
    return refusal;
}

void vision(Service& service, std::string line, const ClientPointer& client) {
    submitHide(
        service, std::move(line), Reply([&service, client](const json::object& answer) {
            service.noteVisionContact(deliver(service, answer, *client, spdlog::level::warn));
        }));
}

void watch(Service& service, const ClientPointer& client, const Reply& reply) {
    const json::object first = statusReport(service);
    service.observe([&service, weak = std::weak_ptr(client), last = first]() mutable {
        const ClientPointer watcher = weak.lock();
        if (json::object status = statusReport(service); watcher && status != last) {
            watcher->notify(protocol::toJsonLine(protocol::okAnswer(status)));
            last = std::move(status);
        }
        return watcher != nullptr;
    });
    reply.ok(first);
}

void control(Service& service, std::string line, const ClientPointer& client) {
    const Reply reply([&service, client](const json::object& answer) {
        deliver(service, answer, *client, spdlog::level::info);
    });
    const auto run = [&service, client, reply](const Request& request) {
        if (request.fields()["command"].text() == "watch") {
            watch(service, client, reply);
        } else {
            runCommand(service, request, reply);
        }
    };
    parseRequest(service, std::move(line), run, reply);
}

}  // namespace

Sockets::Sockets(Service& service, hal::EventLoop& loop)
    : vision_(loop, service.settings().vision,
              [&service](std::string line, const ClientPointer& client) {
                  vision(service, std::move(line), client);
              }),
      control_(loop, service.settings().control,
               [&service](std::string line, const ClientPointer& client) {
                   control(service, std::move(line), client);
               }) {}

}  // namespace ark::app
