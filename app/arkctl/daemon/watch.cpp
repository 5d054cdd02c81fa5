// arkctl watch.
#include "app/arkctl/daemon/daemon.h"
#include "app/arkctl/daemon/status_words.h"
#include "app/cli/console.h"
#include "protocol/text/encoding.h"

namespace ark::app {
namespace {

using protocol::Field;

double progress(const protocol::JobReport& job) {
    if (job.searchSeconds) {
        return *job.searchSeconds / std::max(job.searchLimit.value_or(0), 1e-3);
    }
    return 1 - job.secondsLeft.value_or(0) / std::max(job.secondsTotal.value_or(0), 1e-3);
}

int watch(const Daemon& daemon, const std::string& until) {
    hal::LineClient client = daemon.connect();
    const ProgressBar bar;
    std::string shown;
    for (json::value answer = client.ask({{"command", "watch"}});; answer = client.read()) {
        const auto status = protocol::fromValue<protocol::Status>(Field(answer));
        const std::string& state = status.state;
        const auto& job = status.job;
        const bool active = job && state != "idle";
        if (const std::string words = inLocalWords(stateWords(status));
            daemon.wantsJson() || words != shown) {
            shown = words;
            bar.wipe();
            const bool counted = job && state != "nesting";
            daemon.print(answer,
                         protocol::printable(words) +
                             (counted ? " (" + inLocalWords(jobWords(*job)) + ")\n" : "\n"));
            std::fflush(stdout);
        }
        if (active && !daemon.wantsJson()) {
            bar.show(progress(*job), inLocalWords(jobWords(*job)));
        }
        // An update can pass over a short state, so "ready" is also met by what follows it.
        if (state == until || (until == "ready" && state == "cutting")) {
            return exitDone;
        }
        if (!until.empty() && (state == "fault" || (until == "ready" && state == "idle"))) {
            return exitFailed;
        }
    }
}

}  // namespace

void addWatchCommand(Command arkctl, const SharedDaemon& daemon) {
    const auto until = std::make_shared<std::string>();
    Command watching = daemon->command(arkctl, "watch", "Follow the status as it changes");
    watching.option("--until", *until, "End at this state; a fault then ends it with status 1")
        .oneOf({"idle", "ready"});
    watching.examples({"arkctl watch", "arkctl start && arkctl watch --until idle"});
    watching.action([daemon, until] { return watch(*daemon, *until); });
}

}  // namespace ark::app
