#include "app/arkctl/nesting/verify_command.h"

#include <fmt/core.h>

#include "app/arkctl/files/inputs.h"
#include "app/arkctl/files/outputs.h"
#include "app/arkctl/nesting/layout_arguments.h"
#include "app/cli/console.h"
#include "protocol/json/field.h"
#include "protocol/json/message_json.h"
#include "protocol/svg/layout_svg.h"
#include "protocol/text/encoding.h"

namespace ark::app {
namespace {

struct VerifyArguments {
    LayoutArguments given;
    std::string svg;
    bool json = false;
};

int runVerify(const VerifyArguments& arguments) {
    checkOutputs(arguments.given.files(), {{arguments.svg, Content::Svg}});
    const auto [job, layout, violations, nestedLooser] = arguments.given.judge();
    const double yield = yieldPercent(job, layout.placements);
    const Messages warnings = nestedLooser ? Messages{coded("layout_nested_looser")} : Messages{};
    printWarnings(warnings);
    if (!arguments.svg.empty()) {
        writeResult(arguments.svg, protocol::toSvg(job, layout, localLanguage()));
    }
    if (arguments.json) {
        const auto write = [](const Violation& v) {
            protocol::json::object fault{{"placement", v.placement}};
            protocol::putMessage(fault, "message", v.message);
            return fault;
        };
        protocol::json::object report{{"ok", violations.empty()},
                                      {"parts", layout.placements.size()},
                                      {"yield", yield},
                                      {"faults", protocol::jsonList(violations, write)}};
        protocol::putWarnings(report, warnings);
        fmt::print("{}\n", protocol::toJsonLine(report));
    } else {
        for (const Violation& violation : violations) {
            fmt::print("{}\n", protocol::printable(inLocalWords(violation.message)));
        }
        fmt::print("{}\n", localText("report_verified", layout.placements.size(), violations.size(),
                                     yield));
    }
    return violations.empty() ? exitDone : exitFailed;
}

}  // namespace

void addVerifyCommand(Command arkctl) {
    const auto arguments = std::make_shared<VerifyArguments>();
    Command command =
        arkctl.subcommand("verify", "Check a layout against every rule; exit 1 if one is broken");
    arguments->given.addTo(command);
    command.option("--svg", arguments->svg, "Draw the layout, legal or not").shownAs("FILE");
    command.flag("--json", arguments->json, "Report as JSON");
    command.examples({"arkctl verify --hide hide.json --order order.json --layout layout.json"});
    command.action([arguments] { return runVerify(*arguments); });
}

}  // namespace ark::app
