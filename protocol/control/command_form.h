// A command of the control socket, as arkctl needs to know it. The build has `arkd --commands`
// write these, so that arkctl links none of the daemon.
#pragma once

#include "protocol/json/described.h"

namespace ark::protocol {

/// A member of a request. One with a help text is an option of arkctl, under the same name.
struct Argument {
    enum class Type { Flag, Text, Number, Count, Point };

    std::string key;
    Type type = Type::Text;
    std::string shownAs;
    std::string help;
    std::vector<std::string> choices;
    bool isPositional = false;
    bool isRequired = false;

    Argument required() &&;
    Argument oneOf(std::vector<std::string> names) &&;
};
BOOST_DESCRIBE_STRUCT(Argument, (), (key, type, shownAs, help, choices, isPositional, isRequired))

/// arkctl does not offer it, or fills it in by itself.
Argument member(const std::string& key);
Argument flag(const std::string& key, const std::string& help);
Argument option(const std::string& key, Argument::Type type, const std::string& shownAs,
                const std::string& help);
Argument positional(const std::string& key, Argument::Type type, const std::string& shownAs,
                    const std::string& help);

struct Subcommand {
    /// "pieces", or "hide nest". Empty if arkctl has no such command, or has to read or write
    /// files for it, which it then does in app/arkctl/daemon.
    std::string path;
    std::string summary;
    std::vector<std::string> examples;
};
BOOST_DESCRIBE_STRUCT(Subcommand, (), (path, summary, examples))

Subcommand subcommand(const std::string& path, const std::string& summary,
                      std::vector<std::string> examples = {});

struct CommandForm {
    std::string name;
    std::vector<Argument> arguments;
    Subcommand cli;
};
BOOST_DESCRIBE_STRUCT(CommandForm, (), (name, arguments, cli))

}  // namespace ark::protocol
