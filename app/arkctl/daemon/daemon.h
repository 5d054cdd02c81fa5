// The way to the daemon, shared by arkctl's commands.
#pragma once

#include "app/cli/command_line.h"
#include "app/settings/settings.h"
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

    hal::LineClient connect(int patience = 0) const;
    /// Prints the answer's warnings; throws its error.
    json::value ask(std::string_view command, json::object request = {}) const;
    /// The same for a request that carries a JSON file as its member `key`; errors name the file.
    json::value send(std::string_view command, json::object request, std::string_view key,
                     const std::string& file, std::string_view bytes) const;
    /// For diagnosis. Unless --socket was given, the socket is the one in the settings file
    /// `config`, if that is named. Throws if the daemon hangs, too.
    json::value examine(const std::string& config, std::string_view command,
                        json::object request = {}) const;
    /// Prints the answer as JSON if that was asked for, and `words` if not.
    int print(const json::value& answer, const std::string& words) const;
    int printState(const json::value& answer) const;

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
void addDoctorCommand(Command arkctl, const SharedDaemon& daemon);
void addLogCommands(Command arkctl, const SharedDaemon& daemon);
void addBundleCommands(Command arkctl, const SharedDaemon& daemon);

/// Adds --config, for a command that falls back on files when the daemon is down.
std::shared_ptr<std::string> addConfigOption(Command command);
/// The usual file if `config` is empty. Throws InputError.
Settings localSettings(const std::string& config);

/// A list of flat records as a table, headed by their keys.
std::string recordTable(const json::array& records);

}  // namespace ark::app
