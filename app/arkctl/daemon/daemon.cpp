#include "app/arkctl/daemon/daemon.h"

#include <fmt/core.h>

#include "app/arkctl/files/inputs.h"
#include "protocol/import/import.h"
#include "protocol/json/hide_json.h"
#include "protocol/json/message_json.h"

namespace ark::app {

Daemon::Daemon(Command arkctl) : socket_(usualControlSocket) {
    arkctl.option("--socket", socket_, "The daemon's control socket: a path, or tcp:HOST:PORT")
        .shownAs("PATH")
        .showDefault()
        .fromEnvironment("ARK_SOCKET");
    arkctl.option("--token", token_, "The socket's token, if it has one")
        .fromEnvironment("ARK_TOKEN");
}

Command Daemon::command(Command parent, const std::string& name, const std::string& summary) {
    Command added = parent.subcommand(name, summary);
    added.flag("--json", json_, "Print JSON, for scripts");
    return added;
}

hal::LineClient Daemon::connect(int patience) const {
    const bool named = socket_.starts_with("tcp:") || socket_.starts_with("unix:");
    return {protocol::parseAddress(named ? socket_ : "unix:" + socket_), token_, patience};
}

json::value Daemon::ask(std::string_view command, json::object request) const {
    request["command"] = command;
    json::value answer = connect().ask(std::move(request));
    printWarnings(protocol::warningsIn(protocol::Field(answer)));
    return answer;
}

json::value Daemon::askAbout(const std::string& file, std::string_view command,
                             json::object request) const {
    request["command"] = command;
    Messages warnings;
    json::value answer = within(file, warnings, [&](Messages& own) {
        json::value said = connect().ask(std::move(request));
        own = protocol::warningsIn(protocol::Field(said));
        return said;
    });
    printWarnings(warnings);
    return answer;
}

json::value Daemon::send(std::string_view command, json::object request, std::string_view key,
                         const std::string& file, std::string_view bytes) const {
    Messages none;
    request[key] = within(file, none, [&](Messages&) { return protocol::parseJson(bytes); });
    return askAbout(file, command, std::move(request));
}

json::value Daemon::examine(const std::string& config, std::string_view command,
                            json::object request) const {
    constexpr int patience = 30;
    Daemon configured = *this;
    if (!config.empty() && socket_ == usualControlSocket) {
        const Settings settings = salvageSettings(config).settings;
        configured.socket_ = settings.control.address.text();
        configured.token_ = token_.empty() ? settings.control.token : token_;
    }
    hal::LineClient client = configured.connect(patience);
    request["command"] = command;
    return client.ask(std::move(request));
}

int Daemon::print(const json::value& answer, const std::string& words) const {
    fmt::print("{}", json_ ? protocol::toJsonLine(answer) + '\n' : words);
    return exitDone;
}

std::shared_ptr<std::string> addConfigOption(Command command) {
    auto config = std::make_shared<std::string>();
    command
        .option("--config", *config,
                fmt::format("The daemon's settings, if not {}", usualSettingsFile))
        .shownAs("FILE");
    return config;
}

Settings localSettings(const std::string& config) {
    return loadSettings(config.empty() ? usualSettingsFile : config);
}

SalvagedSettings salvagedSettings(const std::string& config) {
    return salvageSettings(config.empty() ? usualSettingsFile : config);
}

json::value hideToSend(const Daemon& daemon, const std::string& file, bool coordinatesGiven) {
    if (const std::string bytes = hal::readFile(file); !protocol::isPatternFile(bytes)) {
        Messages none;
        return within(file, none, [&](Messages&) { return protocol::parseJson(bytes); });
    }
    if (!coordinatesGiven && protocol::Field(daemon.ask("status"))["calibrated"].flag()) {
        throw InputError(placed(file, coded("hide_coordinates_unclear")));
    }
    return protocol::toJson(loadHide(file).scan());
}

}  // namespace ark::app
