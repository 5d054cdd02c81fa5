// arkctl jog.
#include <fmt/core.h>

#include "app/arkctl/daemon/answer_words.h"
#include "app/arkctl/daemon/daemon.h"
#include "app/cli/console.h"
#include "app/cli/values.h"

namespace ark::app {

void addJogCommand(Command arkctl, const SharedDaemon& daemon) {
    struct Choices {
        std::optional<double> x;
        std::optional<double> y;
        std::optional<double> z;
        std::string to;
        std::optional<double> feed;
    };
    const auto chosen = std::make_shared<Choices>();
    Command jog = daemon->command(arkctl, "jog", "Lift the knife and move the head");
    Option x = jog.option("--x", chosen->x, "By so much along x").shownAs("MM");
    Option y = jog.option("--y", chosen->y, "By so much along y").shownAs("MM");
    Option to =
        jog.option("--to", chosen->to, "To this place").shownAs("X,Y").excludes(x).excludes(y);
    jog.option("--z", chosen->z, "Only raise or lower the knife by so much")
        .shownAs("MM")
        .excludes(x)
        .excludes(y)
        .excludes(to);
    jog.option("--feed", chosen->feed, fmt::format("{} if absent", Jog().feed)).shownAs("MM/MIN");
    jog.examples({"arkctl jog --x 10 --y -5", "arkctl jog --to 1500,1000", "arkctl jog --z -0.5"});
    jog.action([daemon, chosen] {
        json::object request;
        if (!chosen->to.empty()) {
            request["to"] = protocol::toJson(parsePair("--to", chosen->to));
        } else if (chosen->x || chosen->y) {
            request["by"] = protocol::toJson(Point{chosen->x.value_or(0), chosen->y.value_or(0)});
        } else if (chosen->z) {
            request["z"] = *chosen->z;
        } else {
            throw InputError(coded("jog_needs_way"));
        }
        if (chosen->feed) {
            request["feed"] = *chosen->feed;
        }
        const json::value answer = daemon->ask("jog", request);
        const protocol::Field said(answer);
        return daemon->print(answer, chosen->z ? localText("answer_height", said["z"].number())
                                               : answerWords("jog", said));
    });
}

}  // namespace ark::app
