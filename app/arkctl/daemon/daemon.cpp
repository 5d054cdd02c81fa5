#include "app/arkctl/daemon/daemon.h"

#include <fmt/core.h>

#include "app/cli/console.h"
#include "app/settings/settings.h"
#include "hal/storage/files.h"
#include "protocol/text/table.h"

namespace ark::app {
namespace {

std::string cell(const json::value& value) {
    if (value.is_string()) {
        return std::string(value.get_string());
    }
    if (value.is_bool()) {
        return value.get_bool() ? "yes" : "no";
    }
    return value.is_double() ? fmt::format("{:.1f}", value.get_double())
                             : protocol::toJsonLine(value);
}

}  // namespace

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

hal::LineClient Daemon::connect() const {
    const bool named = socket_.starts_with("tcp:") || socket_.starts_with("unix:");
    return {protocol::parseAddress(named ? socket_ : "unix:" + socket_), token_};
}

json::value Daemon::ask(std::string_view command, json::object request) const {
    request["command"] = command;
    json::value answer = connect().ask(std::move(request));
    for (const protocol::Field& warning : protocol::Field(answer).elementsOf("warnings")) {
        printWarnings({warning.text()});
    }
    return answer;
}

json::value Daemon::send(std::string_view command, json::object request, std::string_view key,
                         const std::string& file) const {
    const std::string bytes = hal::readFile(file);
    Warnings none;
    return within(file, none, [&](Warnings&) {
        request[key] = protocol::parseJson(bytes);
        return ask(command, std::move(request));
    });
}

int Daemon::print(const json::value& answer, const std::string& words) const {
    fmt::print("{}", json_ ? protocol::toJsonLine(answer) + '\n' : words);
    return exitDone;
}

std::string recordTable(const json::array& records) {
    if (records.empty()) {
        return "Nothing yet.\n";
    }
    std::vector<protocol::TableRow> rows(1);
    for (const auto& member : records.front().as_object()) {
        std::ranges::replace(rows[0].emplace_back(member.key()), '_', ' ');
    }
    for (const json::value& record : records) {
        rows.emplace_back();
        for (const auto& member : record.as_object()) {
            rows.back().push_back(cell(member.value()));
        }
    }
    return protocol::formatTable(std::move(rows));
}

}  // namespace ark::app
