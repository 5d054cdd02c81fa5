#include "app/diagnosis/checks.h"

#include <fmt/chrono.h>
#include <unistd.h>

#include <array>

#include "app/diagnosis/log_files.h"
#include "protocol/json/message_json.h"

namespace ark::app {
namespace {

namespace fs = std::filesystem;
namespace json = protocol::json;

/// The daemon makes the folders that are missing, so the nearest that exists decides.
fs::path nearestFolder(const fs::path& folder) {
    std::error_code unknown;
    fs::path path = fs::absolute(folder.empty() ? "." : folder);
    while (!fs::exists(path, unknown) && path.has_relative_path()) {
        path = path.parent_path();
    }
    return path;
}

bool isBarred(const fs::path& path) {
    return access(path.c_str(), R_OK | W_OK) != 0 && errno != ENOENT;
}

}  // namespace

json::object finding(std::string_view check, Verdict verdict, const Message& found,
                     const Message& remedy) {
    constexpr std::array verdicts{"ok", "warning", "fault"};
    json::object written{{"check", check},
                         {"verdict", verdicts.at(static_cast<std::size_t>(verdict))}};
    protocol::putMessage(written, "finding", found);
    protocol::putMessage(written, "remedy", verdict == Verdict::Ok ? Message() : remedy);
    return written;
}

std::string dateAndTime(double time) {
    return fmt::format("{:%F %R} UTC", fmt::gmtime(static_cast<std::time_t>(time)));
}

json::object checkSettings(const Settings& inUse) {
    try {
        if (loadSettings(inUse.file).masked != inUse.masked) {
            return finding("settings", Verdict::Warning,
                           coded("doctor_settings_changed", inUse.file.string()),
                           coded("doctor_restart"));
        }
        return finding("settings", Verdict::Ok, inUse.file.string());
    } catch (const InputError& error) {
        return finding("settings", Verdict::Fault, error.message(), coded("doctor_mend_settings"));
    }
}

json::object checkPermissions(const Settings& settings) {
    using Kind = protocol::Address::Kind;
    std::vector<fs::path> written{nearestFolder(settings.stateDir), settings.databaseFile()};
    for (const protocol::Address& address : {settings.vision.address, settings.control.address}) {
        if (address.kind == Kind::Unix) {
            written.push_back(nearestFolder(fs::path(address.name).parent_path()));
        }
    }
    if (const auto barred = std::ranges::find_if(written, isBarred); barred != written.end()) {
        return finding("permissions", Verdict::Fault,
                       coded("doctor_cannot_write", getuid(), barred->string()),
                       coded("doctor_chown"));
    }
    const protocol::Address& link = settings.link.address;
    if (link.kind == Kind::Serial && isBarred(link.name)) {
        return finding("permissions", Verdict::Fault,
                       coded("doctor_cannot_open", getuid(), link.name), coded("doctor_dialout"));
    }
    std::error_code unknown;
    const fs::perms mode = fs::status(settings.file, unknown).permissions();
    if (!unknown && settings.masked.find(maskedToken) != std::string::npos &&
        (mode & fs::perms::others_read) != fs::perms::none) {
        return finding("permissions", Verdict::Warning, coded("doctor_token_readable"),
                       coded("doctor_chmod", settings.file.string()));
    }
    return finding("permissions", Verdict::Ok, coded("doctor_nothing_barred"));
}

json::object checkPage(const Settings& settings) {
    return finding("page", Verdict::Ok,
                   settings.page.enabled ? coded("doctor_page_asks") : coded("doctor_page_off"));
}

json::object checkDisk(const Settings& settings) {
    constexpr std::uintmax_t tooFew = 10;
    constexpr std::uintmax_t few = 200;
    std::error_code error;
    const fs::path folder = nearestFolder(settings.stateDir);
    const std::uintmax_t megabytes = fs::space(folder, error).available >> 20;
    if (error) {
        return finding("disk", Verdict::Fault, folder.string() + ": " + error.message(),
                       coded("doctor_mount"));
    }
    const Verdict verdict = megabytes < few ? Verdict::Warning : Verdict::Ok;
    return finding("disk", megabytes < tooFew ? Verdict::Fault : verdict,
                   coded("doctor_disk_free", megabytes, folder.string()),
                   coded("doctor_free_space"));
}

json::object checkDepths(const Settings& settings) {
    const protocol::GcodeDialect& gcode = settings.driver.gcode;
    if (settings.driver.protocol != hal::Protocol::Grbl || !gcode.hasZ()) {
        return finding("depth", Verdict::Ok, coded("doctor_depth_not_ours"));
    }
    const double surface = settings.surfaceZ;
    Messages faults;
    const auto check = [&](const std::string& section, std::optional<double> z, bool cuts) {
        if (z && cuts && *z >= surface) {
            faults.push_back(coded("doctor_depth_none", section, *z, surface));
        } else if (z && surface - *z > settings.mostDepth) {
            faults.push_back(
                coded("doctor_depth_too_much", section, surface - *z, settings.mostDepth));
        }
    };
    check("knife", gcode.downZ, true);
    for (const auto& [name, feeds] : settings.materials) {
        check("materials." + name, feeds.downZ, true);
    }
    for (std::size_t i = 0; i < gcode.tools.size(); ++i) {
        check("tools." + gcode.tools[i].name, gcode.tools[i].downZ,
              settings.knife.tools[i].kind == ToolKind::Punch);
    }
    if (gcode.upZ <= surface) {
        faults.push_back(coded("doctor_depth_drags", gcode.upZ, surface));
    }
    return faults.empty()
               ? finding("depth", Verdict::Ok, coded("doctor_depth", surface - gcode.downZ))
               : finding("depth", Verdict::Fault, joined(faults, "; "), coded("doctor_set_depth"));
}

std::optional<json::object> checkLastStart(const Settings& settings) {
    // The check of the permissions speaks of a log that cannot be read.
    const json::array last = isBarred(logFile(settings)) ? json::array() : readLog(settings, 1);
    const std::string line = last.empty() ? "" : protocol::Field(last[0]).text();
    if (line.find(failedStartMark) == std::string::npos) {
        return std::nullopt;
    }
    return finding("start", Verdict::Fault, line, coded("doctor_mend_start"));
}

json::object checkClock(double now, double lastJob) {
    constexpr double day = 86'400;
    /// The first day of 2025, which is before this program was written.
    constexpr double earliest = 1'735'689'600;
    if (now < earliest) {
        return finding("clock", Verdict::Fault, coded("doctor_clock_unset", dateAndTime(now)),
                       coded("doctor_set_clock"));
    }
    if (lastJob >= earliest && (now < lastJob - day || now > lastJob + 365 * day)) {
        return finding("clock", Verdict::Warning,
                       coded("doctor_clock_jumped", dateAndTime(now), dateAndTime(lastJob)),
                       coded("doctor_set_clock"));
    }
    return finding("clock", Verdict::Ok, dateAndTime(now));
}

}  // namespace ark::app
