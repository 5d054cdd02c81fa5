// The arkctl commands that move the machine, or stop it.
#include <fmt/core.h>

#include "app/arkctl/daemon/daemon.h"
#include "app/cli/values.h"
#include "core/toolpath/test_square.h"

namespace ark::app {
namespace {

void addJog(Command arkctl, const SharedDaemon& daemon) {
    struct Choices {
        std::optional<double> x;
        std::optional<double> y;
        std::string to;
        std::optional<double> feed;
    };
    const auto chosen = std::make_shared<Choices>();
    Command jog = daemon->command(arkctl, "jog", "Lift the knife and move the head");
    Option x = jog.option("--x", chosen->x, "By so much along x").shownAs("MM");
    Option y = jog.option("--y", chosen->y, "By so much along y").shownAs("MM");
    jog.option("--to", chosen->to, "To this place").shownAs("X,Y").excludes(x).excludes(y);
    jog.option("--feed", chosen->feed, fmt::format("{} if absent", Jog().feed)).shownAs("MM/MIN");
    jog.examples({"arkctl jog --x 10 --y -5", "arkctl jog --to 1500,1000"});
    jog.action([daemon, chosen] {
        json::object request;
        if (!chosen->to.empty()) {
            request["to"] = protocol::toJson(parsePair("--to", chosen->to));
        } else if (chosen->x || chosen->y) {
            request["by"] = protocol::toJson(Point{chosen->x.value_or(0), chosen->y.value_or(0)});
        } else {
            throw InputError("give --x, --y or --to");
        }
        if (chosen->feed) {
            request["feed"] = *chosen->feed;
        }
        return daemon->print(daemon->ask("jog", request), "moved\n");
    });
}

void addTestCut(Command arkctl, const SharedDaemon& daemon) {
    const auto at = std::make_shared<std::string>();
    const auto material = std::make_shared<std::string>();
    Command cut = daemon->command(arkctl, "test-cut", "Cut a 100 mm square marked with an F");
    cut.option("--at", *at, "Its lower left corner; 50 mm in from the table's if absent")
        .shownAs("X,Y");
    cut.option("--material", *material, "Use the feeds of [materials.NAME]").shownAs("NAME");
    cut.examples({"arkctl test-cut --at 500,300"});
    cut.action([daemon, at, material] {
        json::object request{{"material", *material}};
        if (!at->empty()) {
            request["at"] = protocol::toJson(parsePair("--at", *at));
        }
        return daemon->print(
            daemon->ask("test_cut", request),
            fmt::format("Each side should measure {} mm, and each diagonal {:.1f} mm.\n"
                        "Seen from above, with x to the right, the F should stand upright and "
                        "unmirrored.\n",
                        testSquareSide, std::hypot(testSquareSide, testSquareSide)));
    });
}

}  // namespace

void addMotionCommands(Command arkctl, const SharedDaemon& daemon) {
    const auto add = [&](const std::string& name, const std::string& summary) {
        Command command = daemon->command(arkctl, name, summary);
        command.examples({"arkctl " + name});
        command.action([daemon, name] { return daemon->printState(daemon->ask(name)); });
    };
    add("start", "Cut the layout; during a search, the best so far");
    add("pause", "Hold the machine; this is no emergency stop");
    add("resume", "Go on after a pause or a fault");
    add("abort", "Stop, lift the knife and drop the job; cut parts stay counted");

    const auto here = std::make_shared<bool>();
    Command home = daemon->command(arkctl, "home", "Lift the knife and run the homing cycle");
    home.flag("--here", *here, "Without a homing cycle: the head really is at the origin");
    home.examples({"arkctl home && arkctl resume"});
    home.action([daemon, here] {
        return daemon->print(daemon->ask("home", {{"here", *here}}), "homed\n");
    });

    Command unlock =
        daemon->command(arkctl, "unlock", "Clear an alarm, so that the head can be jogged");
    unlock.examples({"arkctl unlock && arkctl jog --x 10 && arkctl home"});
    unlock.action([daemon] {
        return daemon->print(daemon->ask("unlock"),
                             "unlocked; after an alarm, cutting still needs `arkctl home`\n");
    });

    addJog(arkctl, daemon);
    addTestCut(arkctl, daemon);
}

}  // namespace ark::app
