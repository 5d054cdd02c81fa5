// arkctl order, hide, layout and the commands that move the machine.
#include <fmt/core.h>

#include "app/arkctl/daemon/daemon.h"
#include "app/arkctl/files/inputs.h"
#include "core/nesting/options.h"
#include "protocol/text/encoding.h"

namespace ark::app {
namespace {

using protocol::Field;
using protocol::printable;

int printOrder(const Daemon& daemon, const json::value& answer) {
    const Field order(answer);
    std::string words =
        fmt::format("Order \"{}\": {} of {} parts remaining\n", printable(order["id"].text()),
                    order["remaining"].count(), order["ordered"].count());
    for (const Field& kit : order["kits"].elements()) {
        words += fmt::format("Kit \"{}\": {} of {} done\n", printable(kit["id"].text()),
                             kit["done"].count(), kit["ordered"].count());
    }
    return daemon.print(answer, words + recordTable(answer.at("parts").as_array()));
}

int printArrival(const Daemon& daemon, const json::value& answer) {
    const Field arrival(answer);
    return daemon.print(
        answer,
        fmt::format("Hide \"{}\" {} job {}{}\n", printable(arrival["hide"].text()),
                    arrival["duplicate"].flag() ? "is already" : "is", arrival["job"].count(),
                    arrival["duplicate"].flag() ? "; --again takes it as a new hide" : ""));
}

int printState(const Daemon& daemon, const json::value& answer) {
    return daemon.print(answer, Field(answer)["state"].text() + '\n');
}

void addNestAgain(Command hide, const SharedDaemon& daemon) {
    struct Choices {
        std::optional<std::string> method;
        std::optional<double> time;
        std::optional<std::uint64_t> seed;
    };
    const auto chosen = std::make_shared<Choices>();
    Command nest = daemon->command(hide, "nest", "Nest the waiting hide again");
    nest.option("--method", chosen->method, "In place of the settings' method")
        .oneOf(methodNames());
    nest.option("--time", chosen->time, "Seconds to search").shownAs("S");
    nest.option("--seed", chosen->seed, "Another seed gives another layout").shownAs("N");
    nest.examples({"arkctl hide nest --method best --time 60"});
    nest.action([daemon, chosen] {
        json::object request;
        const auto add = [&](std::string_view key, const auto& value) {
            if (value) {
                request[key] = *value;
            }
        };
        add("method", chosen->method);
        add("time", chosen->time);
        add("seed", chosen->seed);
        return printState(*daemon, daemon->ask("nest", request));
    });
}

void addLayout(Command arkctl, const SharedDaemon& daemon) {
    const auto out = std::make_shared<std::string>();
    const auto svg = std::make_shared<std::string>();
    Command layout = daemon->command(arkctl, "layout", "Write the layout, or the best so far");
    layout.option("--out", *out, "The layout as JSON; standard output if no file is named")
        .shownAs("FILE");
    layout.option("--svg", *svg, "Its picture; - for standard output").shownAs("FILE");
    layout.examples({"arkctl layout --out layout.json", "arkctl layout --svg layout.svg"});
    layout.action([daemon, out, svg] {
        const json::value answer = daemon->ask("layout", {{"svg", !svg->empty()}});
        if (!svg->empty()) {
            writeResult(*svg, answer.at("svg").as_string());
        }
        if (svg->empty() || !out->empty()) {
            writeResult(*out, protocol::toJsonFile(answer.at("layout")));
        }
        return exitDone;
    });
}

}  // namespace

void addOrderCommands(Command arkctl, const SharedDaemon& daemon) {
    Command order =
        daemon->command(arkctl, "order", "Show what is done and remaining, or load an order");
    order.examples({"arkctl order", "arkctl order load derby.json"});
    order.action([daemon] { return printOrder(*daemon, daemon->ask("order")); });

    struct Loading {
        std::string file;
        std::string material;
        bool again = false;
    };
    const auto chosen = std::make_shared<Loading>();
    Command load = daemon->command(order, "load", "Cut this order from the hides that follow");
    load.option("file", chosen->file, "The order").required().shownAs("FILE");
    load.option("--material", chosen->material, "Use the feeds of [materials.NAME]")
        .shownAs("NAME");
    load.flag("--again", chosen->again, "Begin at nothing, though this order is partly cut");
    load.examples({"arkctl order load derby.json --material calf"});
    load.action([daemon, chosen] {
        return printOrder(
            *daemon,
            daemon->send("load_order", {{"material", chosen->material}, {"again", chosen->again}},
                         "order", chosen->file));
    });

    Command confirm = daemon->command(arkctl, "confirm", "Count the order's sent parts as cut");
    confirm.examples({"arkctl confirm"});
    confirm.action([daemon] { return printOrder(*daemon, daemon->ask("confirm")); });
}

void addHideCommands(Command arkctl, const SharedDaemon& daemon) {
    Command hide = arkctl.subcommand("hide", "Give the daemon a hide, or nest one again");
    hide.requireSubcommand();
    hide.examples({"arkctl hide push cow.json", "arkctl hide remnant"});

    const auto file = std::make_shared<std::string>();
    const auto again = std::make_shared<bool>();
    Command push = daemon->command(hide, "push", "Send a hide as the camera would");
    push.option("file", *file, "The hide").required().shownAs("FILE");
    push.flag("--again", *again, "It is new leather, though the same file was cut before");
    push.examples({"arkctl hide push cow.json", "arkctl hide push sheet.json --again"});
    push.action([daemon, file, again] {
        return printArrival(*daemon, daemon->send("push_hide", {{"again", *again}}, "hide", *file));
    });

    Command remnant =
        daemon->command(hide, "remnant", "Nest what is left of the last hide, which has not moved");
    remnant.examples({"arkctl reject 17 && arkctl hide remnant"});
    remnant.action([daemon] { return printArrival(*daemon, daemon->ask("remnant")); });

    addNestAgain(hide, daemon);
    addLayout(arkctl, daemon);
}

void addMotionCommands(Command arkctl, const SharedDaemon& daemon) {
    const auto add = [&](const std::string& name, const std::string& summary) {
        Command command = daemon->command(arkctl, name, summary);
        command.examples({"arkctl " + name});
        command.action([daemon, name] { return printState(*daemon, daemon->ask(name)); });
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
}

}  // namespace ark::app
