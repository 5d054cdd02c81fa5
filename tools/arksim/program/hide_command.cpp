#include <fmt/core.h>

#include "hal/client/line_client.h"
#include "hal/storage/files.h"
#include "protocol/json/hide_json.h"
#include "tools/arksim/program/commands.h"
#include "tools/hides/generator.h"

namespace ark::tools {

void addHideCommand(app::Command arksim) {
    struct Choices {
        HideRecipe recipe;
        std::string out;
        std::string push;
        std::string token;
    };
    const auto chosen = std::make_shared<Choices>();
    HideRecipe& recipe = chosen->recipe;
    app::Command hide = arksim.subcommand("hide", "Be the camera: make up a lifelike hide");
    hide.option("--seed", recipe.seed, "Each seed is another hide").showDefault();
    hide.option("--length", recipe.length, "Along the backbone").shownAs("MM").showDefault();
    hide.option("--width", recipe.width, "Across it").shownAs("MM").showDefault();
    hide.option("--points", recipe.outlinePoints, "On the outline").showDefault();
    hide.option("--defects", recipe.defects, "How many").showDefault();
    hide.option("--zones", recipe.zones, "Of poorer leather").showDefault();
    hide.option("--out", chosen->out, "Write it here, not to standard output").shownAs("FILE");
    hide.option("--push", chosen->push, "Send it to this vision socket and print the answer")
        .shownAs("ADDRESS");
    hide.option("--token", chosen->token, "The socket's token").fromEnvironment("ARK_TOKEN");
    hide.examples({"arksim hide --seed 7 --out hide.json", "arksim hide --push unix:vision.sock"});
    hide.action([chosen] {
        const protocol::json::value scan = protocol::toJson(generateHide(chosen->recipe));
        if (!chosen->out.empty()) {
            hal::writeFile(chosen->out, protocol::toJsonFile(scan));
        }
        if (!chosen->push.empty()) {
            hal::LineClient vision(protocol::parseAddress(chosen->push), chosen->token);
            fmt::print("{}\n", protocol::toJsonLine(vision.ask(scan)));
        } else if (chosen->out.empty()) {
            fmt::print("{}\n", protocol::toJsonLine(scan));
        }
        return app::exitDone;
    });
}

}  // namespace ark::tools
