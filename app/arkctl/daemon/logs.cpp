// arkctl logs.
#include "app/arkctl/daemon/daemon.h"
#include "app/cli/console.h"
#include "app/diagnosis/log_files.h"
#include "protocol/control/messages.h"

namespace ark::app {
namespace {

using protocol::Field;

json::value fetchLog(const Daemon& daemon, const std::string& config, unsigned last) {
    try {
        return daemon.examine(config, "logs", {{"last", last}});
    } catch (const InputError&) {
        throw;
    } catch (const std::runtime_error& error) {
        printWarnings(Messages{messageOf(error)});
        const auto [settings, damage] = salvagedSettings(config);
        printWarnings(damage.empty() ? Messages() : Messages{damage});
        return protocol::okAnswer({{"log", readLog(settings, last)}});
    }
}

}  // namespace

void addLogsCommand(Command arkctl, const SharedDaemon& daemon) {
    const auto last = std::make_shared<unsigned>(100);
    Command logs = daemon->command(arkctl, "logs", "Show the daemon's log, even if it is down");
    logs.option("--last", *last, "So many lines").shownAs("N").showDefault();
    logs.examples({"arkctl logs --last 20"});
    logs.action([daemon, last, config = addConfigOption(logs)] {
        const json::value answer = fetchLog(*daemon, *config, *last);
        std::string words;
        for (const Field& line : Field(answer)["log"].elements()) {
            words += line.text() + '\n';
        }
        return daemon->print(answer, words);
    });
}

}  // namespace ark::app
