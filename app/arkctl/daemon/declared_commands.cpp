#include "app/arkctl/daemon/declared_commands.h"

#include <algorithm>

#include "app/arkctl/daemon/answer_words.h"
#include "app/arkctl/declared/declared.h"
#include "app/cli/values.h"
#include "protocol/control/command_form.h"

namespace ark::app {
namespace {

using protocol::Argument;

/// Puts an option's value into a request, if it was given.
using Filler = std::function<void(json::object&)>;

/// The member "tools_up" is the option "--tools-up".
std::string optionName(const Argument& argument) {
    std::string name = (argument.isPositional ? "" : "--") + argument.key;
    std::ranges::replace(name, '_', '-');
    return name;
}

template <class Value, class Convert = std::identity>
Filler addValueOption(Command command, const Argument& argument, Convert convert = {}) {
    const auto value = std::make_shared<std::optional<Value>>();
    Option added = command.option(optionName(argument), *value, argument.help);
    if (argument.isRequired) {
        added.required();
    }
    if (argument.choices.empty()) {
        added.shownAs(argument.shownAs);
    } else {
        added.oneOf(argument.choices);
    }
    return [value, key = argument.key, convert](json::object& request) {
        if (*value) {
            request[key] = convert(**value);
        }
    };
}

Filler addDeclaredOption(Command command, const Argument& argument) {
    const std::string name = optionName(argument);
    switch (argument.type) {
        case Argument::Type::Text:
            return addValueOption<std::string>(command, argument);
        case Argument::Type::Number:
            return addValueOption<double>(command, argument);
        case Argument::Type::Count:
            return addValueOption<std::uint64_t>(command, argument);
        case Argument::Type::Point:
            return addValueOption<std::string>(command, argument, [name](const std::string& text) {
                return protocol::toJson(parsePair(name, text));
            });
        case Argument::Type::Flag:
            break;
    }
    const auto set = std::make_shared<bool>();
    command.flag(name, *set, argument.help);
    return [set, key = argument.key](json::object& request) { request[key] = *set; };
}

}  // namespace

void addDeclaredCommands(CommandTree& tree, const SharedDaemon& daemon, const std::string& parent) {
    const json::value forms = protocol::parseJson(declaredCommands().front().bytes);
    for (const auto& declared :
         protocol::fromValue<std::vector<protocol::CommandForm>>(protocol::Field(forms))) {
        const std::string& path = declared.cli.path;
        const std::size_t space = path.rfind(' ');
        if (path.empty() || path.substr(0, space == std::string::npos ? 0 : space) != parent) {
            continue;
        }
        Command command =
            daemon->command(tree.at(parent), path.substr(space + 1), declared.cli.summary);
        std::vector<Filler> fillers;
        for (const Argument& argument : declared.arguments) {
            if (!argument.help.empty()) {
                fillers.push_back(addDeclaredOption(command, argument));
            }
        }
        command.examples(declared.cli.examples);
        command.action([daemon, name = declared.name, fillers] {
            json::object request;
            for (const Filler& fill : fillers) {
                fill(request);
            }
            const json::value answer = daemon->ask(name, std::move(request));
            return daemon->print(answer, answerWords(name, protocol::Field(answer)));
        });
        tree.emplace(path, command);
    }
}

}  // namespace ark::app
