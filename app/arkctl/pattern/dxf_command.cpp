#include "app/arkctl/files/inputs.h"
#include "app/arkctl/files/outputs.h"
#include "app/arkctl/nesting/layout_arguments.h"
#include "app/arkctl/pattern/commands.h"
#include "app/offline/export_cut.h"

namespace ark::app {
namespace {

struct DxfArguments {
    LayoutArguments given;
    std::string out;
};

int runDxf(const DxfArguments& arguments) {
    checkOutputs(arguments.given.files(), {{arguments.out, Content::Dxf}});
    // Another cutter may take this file as it is.
    const std::vector<JudgedLayout> sections = arguments.given.loadLegal();
    if (sections.size() > 1) {
        throw InputError(coded("roll_needs_export"));
    }
    const JudgedLayout& legal = sections.front();
    writeResult(arguments.out, exportCut(VerifiedJob(legal.job, legal.layout), {}, "dxf", ""));
    return exitDone;
}

}  // namespace

void addDxfCommand(Command arkctl) {
    const auto arguments = std::make_shared<DxfArguments>();
    Command command = arkctl.subcommand("dxf", "Write a layout as a DXF drawing");
    arguments->given.addTo(command);
    command.option("--out", arguments->out, "Where the drawing goes; standard output if absent")
        .shownAs("FILE");
    command.examples(
        {"arkctl dxf --hide hide.json --order order.json --layout layout.json --out layout.dxf"});
    command.action([arguments] { return runDxf(*arguments); });
}

}  // namespace ark::app
