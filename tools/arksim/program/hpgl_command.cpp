#include "core/model/checks.h"
#include "tools/arksim/hpgl/cutter.h"
#include "tools/arksim/program/commands.h"
#include "tools/arksim/program/simulation.h"

namespace ark::tools {

void addHpglCommand(app::Command arksim) {
    struct Choices {
        Simulation simulation;
        CutterOptions model;
        int bufferBytes = 1024;
        std::string dialect = "hp";
        std::string homing = "on";
        std::vector<std::string> tools;
    };
    constexpr const char* toolShape = "NAME:NUMBER:X,Y";
    const std::vector<std::string> dialects{"hp", "plain", "mute"};
    const auto chosen = std::make_shared<Choices>();
    app::Command hpgl = arksim.subcommand("hpgl", "Be an HPGL cutter; prints its address");
    chosen->simulation.addFlags(hpgl, Cutter::faults(), "command");
    hpgl.option("--buffer", chosen->bufferBytes, "The bytes that it holds").showDefault();
    hpgl.option("--units", chosen->model.unitsPerMm, "To a millimetre").showDefault();
    hpgl.option("--dialect", chosen->dialect, "plain has no ESC sequences, and mute no answers")
        .oneOf(dialects)
        .showDefault();
    hpgl.option("--homing", chosen->homing,
                "With `off`, a restart makes the head's place the origin")
        .oneOf({"on", "off"})
        .showDefault();
    hpgl.flag("--bridge", chosen->simulation.bridged, "TCP does not wait when the buffer is full");
    hpgl.option("--tool", chosen->tools, "A punch or pen, its SP number, and its offset")
        .shownAs(toolShape);
    hpgl.examples({"arksim hpgl --speed 50 --svg knife.svg --tool pen:4:40,0",
                   "arksim hpgl --listen serial:table.tty --baud 9600 --fault reboot@200"});
    hpgl.action([=] {
        checkRange(chosen->bufferBytes, 16, 1e6, "--buffer");
        checkRange(chosen->model.unitsPerMm, 1, 1e4, "--units");
        chosen->model.bufferBytes = static_cast<std::size_t>(chosen->bufferBytes);
        chosen->model.dialect = named<CutterDialect>(dialects, chosen->dialect);
        MachineOptions& options = chosen->simulation.options;
        options.homing = chosen->homing == "on";
        for (const std::string& tool : chosen->tools) {
            options.tools.push_back(parseTool("--tool", tool, toolShape, true));
        }
        return chosen->simulation.run([&](const MachineOptions& all, MachineObserver observer) {
            return std::make_unique<Cutter>(all, chosen->model, std::move(observer));
        });
    });
}

}  // namespace ark::tools
