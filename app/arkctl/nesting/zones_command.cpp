#include "app/arkctl/nesting/zones_command.h"

#include "app/arkctl/files/inputs.h"
#include "app/arkctl/files/outputs.h"
#include "app/arkctl/nesting/stretch_arguments.h"
#include "protocol/json/hide_json.h"
#include "protocol/svg/layout_svg.h"

namespace ark::app {
namespace {

struct ZonesArguments {
    std::string hide;
    StretchArguments stretch;
    std::string out;
    std::string svg;
};

int runZones(const ZonesArguments& arguments) {
    checkOutputs({arguments.hide}, {{arguments.out}, {arguments.svg, Content::Svg}});
    const HideFile given = loadHideFile(arguments.hide);
    const Hide hide = arguments.stretch.applyAlways(given.hide);
    protocol::json::value written = protocol::toJson(hide.scan());
    if (const protocol::json::object* const members = given.source.if_object()) {
        // Only those that a scan lacks are added, such as the colour and the price.
        written.as_object().insert(members->begin(), members->end());
    }
    protocol::keepOwnMembers(given.source, written);
    writeResult(arguments.out, protocol::toJsonFile(written));
    if (!arguments.svg.empty()) {
        writeResult(arguments.svg, protocol::toSvg(hide, localLanguage()));
    }
    return exitDone;
}

}  // namespace

void addZonesCommand(Command arkctl) {
    const auto arguments = std::make_shared<ZonesArguments>();
    Command command = arkctl.subcommand("zones", "Write a hide with its nine stretch zones");
    command.option("--hide,hide", arguments->hide, "The hide").shownAs("FILE").required();
    command.option("--out", arguments->out, "Where the hide goes; standard output if absent")
        .shownAs("FILE");
    command.option("--svg", arguments->svg, "Draw the zones too").shownAs("FILE");
    arguments->stretch.addRulesTo(command);
    command.examples({
        "arkctl zones --hide hide.json --out zoned.json --svg zones.svg",
        "arkctl zones --hide hide.json --backbone 50,1050 2450,1050 --zone butt=0,15",
    });
    command.action([arguments] { return runZones(*arguments); });
}

}  // namespace ark::app
