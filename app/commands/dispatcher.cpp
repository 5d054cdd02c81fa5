#include "app/commands/dispatcher.h"

#include <spdlog/logger.h>

#include "app/commands/long_requests.h"
#include "protocol/text/spelling.h"

namespace ark::app {

Dispatcher::Dispatcher(const Parts& parts, CommandDeclarations commands)
    : log_(parts.get<spdlog::logger>()),
      background_(parts.get<Background>()),
      books_(parts.get<Bookkeeper>()),
      commands_(std::move(commands)) {
    for (const CommandDeclaration& command : commands_) {
        handlers_.push_back(command.run.boundTo(parts));
    }
}

void Dispatcher::parse(std::string line, std::function<void(const Request&)> next,
                       const Reply& reply) const {
    if (line.size() > longRequestBytes) {
        background_.attempt(
            [line = std::move(line)]() mutable {
                return Request(
                    protocol::parseMessage(std::exchange(line, {}), protocol::mostRequestValues));
            },
            std::move(next), reply);
        return;
    }
    try {
        next(Request(protocol::parseJson(line)));
    } catch (const std::exception& error) {
        reply(error);
    }
}

const CommandDeclaration* Dispatcher::find(std::string_view name) const {
    const auto found = std::ranges::find(commands_, name, &CommandDeclaration::name);
    return found == commands_.end() ? nullptr : &*found;
}

const CommandDeclaration& Dispatcher::named(const std::string& name) const {
    if (const CommandDeclaration* const command = find(name)) {
        return *command;
    }
    std::vector<std::string_view> names;
    std::ranges::transform(commands_, std::back_inserter(names), &CommandDeclaration::name);
    const std::string shown = name.substr(0, 40);
    const auto meant = protocol::likelyMeant(shown, names);
    throw InputError(meant ? coded("request_command_misspelt", shown, *meant)
                           : coded("request_command_unknown", shown));
}

void Dispatcher::run(const Request& request, const Reply& reply) const {
    try {
        const CommandDeclaration& command = named(request.fields()["command"].text());
        log_.log(command.effect == Effect::Reads ? spdlog::level::debug : spdlog::level::info,
                 "command: {}", command.name);
        if (command.effect != Effect::Stops) {
            std::vector<std::string_view> keys;
            std::ranges::transform(command.arguments, std::back_inserter(keys), &Argument::key);
            request.expectKeys(keys);
            request.fields().expectNoNull();
        }
        const auto act = [&handler = handlers_.at(&command - commands_.data()), request, reply] {
            try {
                handler(request, reply);
            } catch (const std::exception& error) {
                reply(error);
            }
        };
        if (command.afterBooks) {
            books_.whenSettled([this, act, changes = command.effect != Effect::Reads] {
                act();
                if (changes) {
                    books_.readRemnants([] {});
                }
            });
        } else {
            act();
        }
    } catch (const std::exception& error) {
        reply(error);
    }
}

}  // namespace ark::app
