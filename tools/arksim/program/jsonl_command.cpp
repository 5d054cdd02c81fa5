#include "tools/arksim/jsonl/template_table.h"
#include "tools/arksim/program/commands.h"
#include "tools/arksim/program/simulation.h"

namespace ark::tools {

void addJsonLinesCommand(app::Command arksim) {
    struct Choices {
        Simulation simulation;
        std::string homing = "on";
        std::vector<std::string> tools;
    };
    constexpr const char* toolShape = "NAME:X,Y";
    const auto chosen = std::make_shared<Choices>();
    app::Command jsonl =
        arksim.subcommand("jsonl", "Be a controller that takes templates; prints its address");
    chosen->simulation.addFlags(jsonl, TemplateTable::faults(), "move");
    jsonl.option("--homing", chosen->homing, "With `required` it powers up unhomed")
        .oneOf({"on", "required"})
        .showDefault();
    jsonl.option("--tool", chosen->tools, "A punch or pen, and its offset").shownAs(toolShape);
    jsonl.examples({"arksim jsonl --speed 50 --svg knife.svg --tool pen:40,0",
                    "arksim jsonl --baud 9600 --fault lose-done@200"});
    jsonl.action([=] {
        MachineOptions& options = chosen->simulation.options;
        options.locked = chosen->homing == "required";
        for (const std::string& tool : chosen->tools) {
            options.tools.push_back(parseTool("--tool", tool, toolShape, true));
        }
        return chosen->simulation.run([](const MachineOptions& all, MachineObserver observer) {
            return std::make_unique<TemplateTable>(all, std::move(observer));
        });
    });
}

}  // namespace ark::tools
