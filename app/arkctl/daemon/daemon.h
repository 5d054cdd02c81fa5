// The way to the daemon, shared by arkctl's commands.
#pragma once

#include "app/cli/command_line.h"
#include "hal/client/line_client.h"
#include "protocol/json/field.h"

namespace ark::app {

namespace json = protocol::json;

class Daemon {
public:
    /// Adds --socket and --token.
    explicit Daemon(Command arkctl);

    /// A subcommand with --json.
    Command command(Command parent, const std::string& name, const std::string& summary);
    bool wantsJson() const { return json_; }

    hal::LineClient connect() const;
    /// Prints the answer's warnings; throws its error.
    json::value ask(std::string_view command, json::object request = {}) const;
    /// The same for a request that carries a file as its member `key`; errors name the file.
    json::value send(std::string_view command, json::object request, std::string_view key,
                     const std::string& file) const;
    /// Prints the answer as JSON if that was asked for, and `words` if not.
    int print(const json::value& answer, const std::string& words) const;

private:
    std::string socket_;
    std::string token_;
    bool json_ = false;
};

using SharedDaemon = std::shared_ptr<Daemon>;

void addStatusCommands(Command arkctl, const SharedDaemon& daemon);
void addOrderCommands(Command arkctl, const SharedDaemon& daemon);
void addHideCommands(Command arkctl, const SharedDaemon& daemon);
void addMotionCommands(Command arkctl, const SharedDaemon& daemon);
void addBookCommands(Command arkctl, const SharedDaemon& daemon);
void addExportCommand(Command arkctl, const SharedDaemon& daemon);
void addCalibrateCommand(Command arkctl, const SharedDaemon& daemon);

/// A list of flat records as a table, headed by their keys.
std::string recordTable(const json::array& records);

}  // namespace ark::app
