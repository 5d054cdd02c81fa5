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
    std::vector<Job> jobs;
    std::vector<Layout> layouts;
    std::vector<Violation> violations;
    std::size_t parts = 0;
    double placedTotal = 0;
    double leather = 0;
    Messages warnings;
    for (auto& [job, layout, faults, nestedLooser, rollStart] : arguments.given.judge()) {
        for (Violation& fault : faults) {
            fault.placement += parts;
            if (rollStart.value_or(0) > 0) {
                fault.message = placed(coded("roll_section_at", *rollStart), fault.message);
            }
            violations.push_back(std::move(fault));
        }
        if (nestedLooser) {
            warnings = {coded("layout_nested_looser")};
        }
        parts += layout.placements.size();
        placedTotal += placedArea(job.list, layout.placements);
        leather = rollStart.value_or(0) * job.hide.bounds().height() + job.hide.usableArea();
        jobs.push_back(std::move(job));
        layouts.push_back(std::move(layout));
    }
    const double yield = 100 * placedTotal / leather;
    printWarnings(warnings);
    if (!arguments.svg.empty()) {
        writeResult(arguments.svg, jobs.size() == 1
                                       ? protocol::toSvg(jobs[0], layouts[0], localLanguage())
                                       : protocol::toSvg(jobs, layouts, localLanguage()));
    }
    if (arguments.json) {
        const auto write = [](const Violation& v) {
            protocol::json::object fault{{"placement", v.placement}};
            protocol::putMessage(fault, "message", v.message);
            return fault;
        };
        protocol::json::object report{{"ok", violations.empty()},
                                      {"parts", parts},
                                      {"yield", yield},
                                      {"faults", protocol::jsonList(violations, write)}};
        protocol::putWarnings(report, warnings);
        fmt::print("{}\n", protocol::toJsonLine(report));
    } else {
        for (const Violation& violation : violations) {
            fmt::print("{}\n", protocol::printable(inLocalWords(violation.message)));
        }
        fmt::print("{}\n", localText("report_verified", parts, violations.size(), yield));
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
