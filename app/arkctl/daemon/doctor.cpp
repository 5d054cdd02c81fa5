// arkctl doctor.
#include <fmt/core.h>

#include <chrono>
#include <sstream>

#include "app/arkctl/daemon/daemon.h"
#include "app/arkctl/daemon/technician_words.h"
#include "app/cli/console.h"
#include "app/diagnosis/checks.h"
#include "app/diagnosis/fault_record.h"
#include "app/planning/cut_plan.h"
#include "core/search/nest.h"
#include "hal/io/event_loop.h"
#include "protocol/json/message_json.h"
#include "protocol/text/encoding.h"

namespace ark::app {
namespace {

using protocol::Field;

Ring wavyDisc(Point centre, double radius, int waves, int points) {
    Ring ring;
    for (int i = 0; i < points; ++i) {
        const double angle = 360.0 * i / points;
        ring.push_back(centre + direction(angle) * radius * (1 + direction(angle * waves).x / 6));
    }
    return ring;
}

/// Nests, verifies and plans a job of the usual size, which is the same on every computer.
json::object checkSpeed() {
    constexpr double slow = 1;
    OrderSpec order{"speed", 2, 2};
    for (const int waves : {2, 3, 4, 5}) {
        order.parts.push_back({.id = std::to_string(waves),
                               .outline = toContour(wavyDisc({}, 200.0 / waves, waves, 60)),
                               .quantity = {30 * waves, 0}});
    }
    Settings settings;
    settings.table = {{0, 0}, {3000, 3000}};
    Messages none;
    const auto start = std::chrono::steady_clock::now();
    const Job job{Hide({"", wavyDisc({1500, 1500}, 1100, 6, 1000)}, none), Order(order, none)};
    const Layout layout = nest(job, {.method = Method::Shuttle, .step = {2, 2}});
    planCut(job, layout, settings, hal::Protocol::Grbl, "");
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    return finding("speed", taken.count() < slow ? Verdict::Ok : Verdict::Warning,
                   coded("doctor_speed", layout.placements.size(), taken.count()),
                   coded("doctor_slow"));
}

/// The daemon is down, so the likely reasons are looked for from here.
void checkWithoutDaemon(const std::string& config, json::array& checks) {
    try {
        const Settings settings = localSettings(config);
        checks.insert(checks.end(),
                      {checkSettings(settings), checkPermissions(settings), checkPage(settings),
                       checkDisk(settings), checkClock(hal::wallSeconds(), 0),
                       checkDepths(settings), checkFaults(settings, hal::wallSeconds())});
        if (const std::optional<json::object> start = checkLastStart(settings)) {
            checks.insert(checks.begin() + 1, *start);
        }
    } catch (const InputError& error) {
        checks.push_back(
            finding("settings", Verdict::Fault, messageOf(error), coded("doctor_mend_or_name")));
    }
    for (const char* check : {"database", "controller", "vision", "calibration"}) {
        checks.push_back(finding(check, Verdict::Warning, coded("doctor_needs_daemon")));
    }
}

std::string said(const Field& check, std::string_view key) {
    return protocol::printable(inLocalWords(protocol::messageIn(check, key)));
}

std::string indented(const std::string& lines) {
    std::istringstream stream(lines);
    std::string words;
    for (std::string line; std::getline(stream, line);) {
        words += fmt::format("{:25}{}\n", "", line);
    }
    return words;
}

json::array runChecks(const Daemon& daemon, const std::string& config) {
    json::array checks;
    try {
        checks = daemon.examine(config, "doctor").at("checks").as_array();
        checks.insert(checks.begin(), finding("daemon", Verdict::Ok, coded("doctor_answers")));
    } catch (const std::runtime_error& error) {
        checks.push_back(
            finding("daemon", Verdict::Fault, messageOf(error), coded("doctor_restart_daemon")));
        checkWithoutDaemon(config, checks);
    }
    checks.push_back(checkSpeed());
    return checks;
}

}  // namespace

void addDoctorCommand(Command arkctl, const SharedDaemon& daemon) {
    Command doctor = daemon->command(arkctl, "doctor", "Check the installation; nothing moves");
    doctor.examples({"arkctl doctor", "arkctl doctor --config arkd.toml"});
    doctor.action([daemon, config = addConfigOption(doctor)] {
        const json::array checks = runChecks(*daemon, *config);
        constexpr std::size_t trafficShown = 6;
        std::string words;
        bool sound = true;
        for (const json::value& entry : checks) {
            const Field check(entry);
            const std::string remedy = said(check, "remedy");
            words += fmt::format(
                "{:<13}{:<9}{}\n", inLocalWords(coded("check." + check["check"].text())),
                inLocalWords(coded("verdict." + check["verdict"].text())), said(check, "finding"));
            words += remedy.empty() ? "" : fmt::format("{:22}-> {}\n", "", remedy);
            if (const auto faults = check.find("faults"); faults && !remedy.empty()) {
                words += indented(faultWords((*faults)["last"].elements().back(), trafficShown));
            }
            sound = sound && check["verdict"].text() != "fault";
        }
        daemon->print(json::object{{"ok", sound}, {"checks", checks}}, words);
        return sound ? exitDone : exitFailed;
    });
}

}  // namespace ark::app
