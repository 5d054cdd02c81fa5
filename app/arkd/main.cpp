// arkd: takes hides from the camera, nests them and runs the cutting table.
#include <fcntl.h>
#include <malloc.h>
#include <sys/file.h>
#include <sys/stat.h>

#include <csignal>

#include "app/arkd/log.h"
#include "app/arkd/page_token.h"
#include "app/arkd/shutdown.h"
#include "app/cli/command_line.h"
#include "app/commands/sockets.h"
#include "app/diagnosis/log_files.h"
#include "app/page/page.h"
#include "app/service/service.h"
#include "hal/client/descriptor.h"
#include "protocol/text/encoding.h"

namespace ark::app {
namespace {

namespace fs = std::filesystem;

/// The lock lasts as long as the descriptor, so a crash leaves none behind.
hal::Descriptor claimStateDir(const fs::path& folder) {
    std::error_code error;
    fs::create_directories(folder, error);
    hal::Descriptor lock(open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
    if (!lock) {
        throw std::system_error(error ? error : std::error_code(errno, std::generic_category()),
                                "state_dir " + folder.string());
    }
    if (flock(lock.get(), LOCK_EX | LOCK_NB) != 0) {
        throw Error(coded("daemon_running", folder.string()));
    }
    return lock;
}

/// Temporary files go to a folder of the daemon's own, so that the next start can clear away what
/// a kill has left. If it cannot be made, whatever needs it will say so.
void claimTemporaryFolder(const fs::path& stateDir) {
    const fs::path folder = fs::absolute(stateDir / "arkd.tmp");
    std::error_code later;
    fs::remove_all(folder, later);
    fs::create_directory(folder, later);
    setenv("TMPDIR", folder.c_str(), 1);
}

/// Another program may have the default port, and that must not keep the table from cutting.
std::unique_ptr<Page> openPage(const Parts& parts) {
    const PageSettings& settings = parts.get<const Settings>().page;
    auto& log = parts.get<spdlog::logger>();
    if (!settings.enabled) {
        return nullptr;
    }
    try {
        auto page = std::make_unique<Page>(parts);
        parts.get<PageAddress>().url = withToken(page->url(), settings.server.token);
        log.info("the page is at {}; `arkctl page` adds its token", page->url());
        return page;
    } catch (const std::runtime_error& error) {
        if (settings.addressChosen) {
            throw;
        }
        log.warn("{}; running without it. Set page.listen to a free port", error.what());
        return nullptr;
    }
}

int runParts(Settings settings, Log& log) {
    if (settings.page.enabled && settings.page.server.token.empty()) {
        settings.page.server.token = keptPageToken(settings.stateDir, log.logger());
    }
    if (!hal::mayLowerPriority()) {
        log.logger().warn("setpriority is denied, so searches run at the controller's priority");
    }
    hal::EventLoop loop;
    Service service(settings, loop, log.logger());
    Parts parts;
    service.offerTo(parts);
    LongRequests longRequests(parts.get<Background>());
    StatusSource status(parts);
    ScanIntake intake(parts);
    VisionContact contact;
    PageAddress pageAddress;
    parts.offer(longRequests, status, intake, contact, pageAddress);
    Sockets sockets(parts);
    const std::unique_ptr<Page> page = openPage(parts);
    log.logger().info("listening: vision on {}, control on {}", settings.vision.address.text(),
                      settings.control.address.text());
    hal::Supervisor supervisor(loop);
    supervisor.ready();
    return Shutdown(parts, supervisor).runLoop();
}

int serve(Settings settings) {
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);  // a quota then shows as a failed write
    umask(S_IWGRP | S_IRWXO);
    // A fixed threshold gives large blocks back to the system as soon as they are freed.
    mallopt(M_MMAP_THRESHOLD, 256 << 10);

    const hal::Descriptor lock = claimStateDir(settings.stateDir);
    claimTemporaryFolder(settings.stateDir);
    for (const protocol::Address& address : {settings.vision.address, settings.control.address}) {
        std::error_code listeningWillSay;
        if (address.kind == protocol::Address::Kind::Unix) {
            fs::create_directories(fs::path(address.name).parent_path(), listeningWillSay);
        }
    }
    Log log(settings);
    try {
        return runParts(std::move(settings), log);
    } catch (const std::exception& error) {
        log.logger().error("{}{}", failedStartMark, protocol::printable(error.what()));
        throw;
    }
}

}  // namespace
}  // namespace ark::app

int main(int argc, char** argv) {
    using namespace ark::app;
    Program program("arkd", "Takes hides from the camera, nests them and runs the cutting table.");
    std::string config(usualSettingsFile);
    bool check = false;
    Command root = program.command();
    root.option("--config", config, "The settings").shownAs("FILE").showDefault();
    root.flag("--check", check, "Only check the settings");
    bool commands = false;
    root.flag("--commands", commands, "Only describe the control socket's commands, as JSON");
    root.examples({"arkd --config arkd.toml", "arkd --config arkd.toml --check"});
    root.action([&] {
        if (commands) {
            fmt::print("{}\n", describeCommands());
            return exitDone;
        }
        Settings settings = loadSettings(config);
        return check ? exitDone : serve(std::move(settings));
    });
    return program.run(argc, argv);
}
