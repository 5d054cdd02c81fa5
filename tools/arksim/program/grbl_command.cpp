#include "app/cli/values.h"
#include "core/model/checks.h"
#include "tools/arksim/grbl/machine.h"
#include "tools/arksim/program/commands.h"
#include "tools/arksim/program/simulation.h"

namespace ark::tools {
namespace {

constexpr const char* grblToolShape = "NAME:ON:OFF:X,Y";

struct GrblChoices {
    Simulation simulation;
    std::string homing = "on";
    std::string homingMasks = "4,3";
    std::string firmware = "grbl";
    std::string corner = "0,0";
    std::vector<std::string> queryFaults;
    std::vector<std::string> tools;
    std::vector<std::string> selectedTools;
};

/// In the order of the enum.
std::vector<std::string> firmwareNames() {
    return {"grbl", "grblhal", "fluidnc", "terse"};
}

int simulateGrbl(GrblChoices& chosen) {
    MachineOptions& options = chosen.simulation.options;
    options.homing = chosen.homing != "off";
    options.locked = chosen.homing == "required";
    options.homingMasks.clear();
    for (const std::uint64_t mask : app::parseCounts("--homing-masks", chosen.homingMasks)) {
        checkRange(static_cast<double>(mask), 0, 15, "--homing-masks");
        options.homingMasks.push_back(static_cast<int>(mask));
    }
    for (const std::string& fault : chosen.queryFaults) {
        options.queryFaults.insert(parseFault(fault, Machine::faults()));
    }
    for (const std::string& tool : chosen.tools) {
        options.tools.push_back(parseTool("--tool", tool, grblToolShape, false));
    }
    for (const std::string& tool : chosen.selectedTools) {
        options.tools.push_back(parseTool("--selected-tool", tool, grblToolShape, true));
    }
    options.firmware = named<Firmware>(firmwareNames(), chosen.firmware);
    options.corner = app::parsePair("--corner", chosen.corner);
    checkPoint(options.corner, "--corner");
    checkRange(options.surfaceZ, -1000, 1000, "--surface");
    checkRange(options.thickness, 0, 100, "--thickness");
    checkRange(options.bladeLag, 0, 100, "--blade-lag");
    checkRange(options.spinUp, 0, 86'400, "--spin-up");
    return chosen.simulation.run([](const MachineOptions& all, MachineObserver observer) {
        return std::make_unique<Machine>(all, std::move(observer));
    });
}

}  // namespace

void addGrblCommand(app::Command arksim) {
    const auto chosen = std::make_shared<GrblChoices>();
    MachineOptions& machine = chosen->simulation.options;
    app::Command grbl = arksim.subcommand("grbl", "Be a Grbl controller; prints its address");
    chosen->simulation.addFlags(grbl, Machine::faults(), "line");
    grbl.option("--query-fault", chosen->queryFaults, "A fault at the n-th $$, $I, $G or $#")
        .shownAs("KIND@N");
    grbl.option("--firmware", chosen->firmware, "Whose habits it has; terse answers no query")
        .oneOf(firmwareNames())
        .showDefault();
    grbl.option("--homing", chosen->homing, "With `required` it powers up in Alarm")
        .oneOf({"on", "off", "required"})
        .showDefault();
    grbl.option("--homing-masks", chosen->homingMasks, "The axes of each cycle: X 1, Y 2, Z 4, A 8")
        .shownAs("N,N")
        .showDefault();
    grbl.flag("--rotary", machine.rotary, "Accept an A axis");
    grbl.option("--down-code", machine.downCode, "The M-code that lowers the knife").shownAs("N");
    grbl.option("--up-code", machine.upCode, "The M-code that lifts it").shownAs("N");
    grbl.option("--knife-output", machine.knifeOutput, "Their P, if they are M62 to M65")
        .shownAs("N");
    grbl.option("--tool", chosen->tools, "A punch or pen, its down and up lines, and its offset")
        .shownAs(grblToolShape);
    grbl.option("--selected-tool", chosen->selectedTools,
                "One that works in the knife's place while it is on")
        .shownAs(grblToolShape);
    grbl.flag("--inches", machine.inches, "Report in inches, $13=1");
    grbl.flag("--laser", machine.laser, "Laser mode, $32=1");
    grbl.option("--spin-up", machine.spinUp, "The table's seconds before M3 or M4 is answered")
        .shownAs("S");
    grbl.option("--corner", chosen->corner, "The table's corner in machine coordinates, as in G54")
        .shownAs("X,Y");
    grbl.option("--surface", machine.surfaceZ, "The leather's top, likewise").shownAs("Z");
    grbl.option("--thickness", machine.thickness,
                "Of the leather, which a shallower cut only scores")
        .shownAs("MM");
    grbl.option("--blade-lag", machine.bladeLag,
                "The stretch before each lift that is not cut through")
        .shownAs("MM");
    grbl.examples({"arksim grbl --speed 50 --svg knife.svg",
                   "arksim grbl --svg knife.svg --tool 'pen:M64 P1:M65 P1:40,0'",
                   "arksim grbl --listen serial:table.tty --fault door@200 --fault reset@900"});
    grbl.action([chosen] { return simulateGrbl(*chosen); });
}

}  // namespace ark::tools
