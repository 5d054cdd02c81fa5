// Command lines for all our programs. CLI11 stays behind this header, since it is slow to compile.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/message/message.h"

namespace CLI {  // NOLINT(readability-identifier-naming)
class App;
class Option;
}  // namespace CLI

namespace ark::app {

constexpr int exitDone = 0;
constexpr int exitFailed = 1;
constexpr int exitBadInput = 2;

class Option {
public:
    explicit Option(CLI::Option* option) : option_(option) {}

    Option required();
    /// What the help calls the value: FILE, MM.
    Option shownAs(const std::string& name);
    Option showDefault();
    Option oneOf(const std::vector<std::string>& choices);
    /// Of a list: each use of the option takes one value, and leaves the next word alone.
    Option oneAtATime();
    Option excludes(Option other);
    Option fromEnvironment(const std::string& variable);

private:
    CLI::Option* option_;
};

/// A handle on a program or one of its subcommands. Values must outlive the Program's run().
class Command {
public:
    Command(CLI::App* app, Messages* warnings) : app_(app), warnings_(warnings) {}

    /// Options of the parent may follow the subcommand too.
    Command subcommand(const std::string& name, const std::string& summary);
    /// A name without dashes is positional. Value is std::string, double, int, unsigned or
    /// std::uint64_t, an optional of these, or a vector of strings or doubles.
    template <class Value>
    Option option(const std::string& name, Value& value, const std::string& help);
    Option flag(const std::string& name, bool& value, const std::string& help);
    /// Adds --messages FILE, to which the program writes its warnings and its error as JSON when it
    /// ends. The command must give the returned list to every printWarnings().
    Messages* messagesOption();
    void examples(const std::vector<std::string>& lines);
    void requireSubcommand();
    /// Runs when this command is the last one named; returns the exit status.
    void action(std::function<int()> run);

private:
    CLI::App* app_;
    Messages* warnings_;
};

class Program {
public:
    Program(const std::string& name, const std::string& summary);
    Program(const Program&) = delete;
    Program& operator=(const Program&) = delete;
    ~Program();

    Command command() { return {app_.get(), &warnings_}; }
    /// Parses and acts. Bad usage and InputError give 2, any other exception 1, each with a
    /// message on standard error in the local language.
    int run(int argc, const char* const* argv);

private:
    std::unique_ptr<CLI::App> app_;
    Messages warnings_;
};

}  // namespace ark::app
