#include "app/arkctl/nesting/layout_outputs.h"

#include <fmt/core.h>

#include <filesystem>

#include "app/arkctl/files/inputs.h"
#include "app/arkctl/nesting/plan_files.h"
#include "app/arkctl/nesting/roll_sections.h"
#include "app/cli/console.h"
#include "core/verify/verify.h"
#include "protocol/json/layout_json.h"
#include "protocol/svg/layout_svg.h"

namespace ark::app {
namespace {

void expectLegal(const Job& job, const Layout& layout) {
    const std::vector<Violation> violations = verify(job, layout.placements);
    if (!violations.empty()) {
        throw Error(placed(coded("output_layout_illegal"), violations.front().message));
    }
}

}  // namespace

void LayoutOutputs::addTo(Command command) {
    command.option("--out", out, "Where the layout goes; standard output if absent")
        .shownAs("FILE");
    command.option("--svg", svg, "Draw the layout too; of several hides, each and all together")
        .shownAs("FILE");
    command.option("--summary", summary, "Write the hides used, order yield and remnant as JSON")
        .shownAs("FILE");
    command.flag("--json", json, "Print each layout as one line, with --out too");
    command.flag("--quiet", quiet, "No summary on standard error");
}

void LayoutOutputs::check(const std::vector<std::string>& inputs, std::size_t hides) const {
    std::vector<OutputFile> files{{out}, {svg, Content::Svg}, {summary}};
    const std::size_t named = files.size();
    for (std::size_t i = 0; i < hides && hides > 1; ++i) {
        files.push_back({numbered(out, i, hides)});
        files.push_back({numbered(svg, i, hides), Content::Svg});
    }
    checkOutputs(inputs, files);
    std::ranges::for_each(std::span(files).subspan(named), expectReplaceable);
}

void LayoutOutputs::write(const std::vector<std::string>& inputs, std::span<const Job> jobs,
                          std::span<const Layout> layouts, const PileLots& lots,
                          Stock stock) const {
    for (std::size_t i = 0; i < jobs.size(); ++i) {
        expectLegal(jobs[i], layouts[i]);
    }
    const bool pile = jobs.size() > 1 || stock == Stock::Copies;
    const bool leavesRemnant =
        stock != Stock::Roll && (pile || !summary.empty() || layouts.back().unplaced.empty());
    const std::optional<PileRemnant> remnant =
        leavesRemnant ? findPileRemnant(jobs, layouts) : std::nullopt;
    // The sections of a roll share one file.
    const std::size_t files = stock == Stock::Roll ? 1 : jobs.size();
    for (std::size_t i = 0; files < jobs.size() && i < jobs.size(); ++i) {
        expectReplaceable({numbered(svg, i, jobs.size()), Content::Svg});
    }
    removeEarlierPlan({out}, files, inputs);
    if (isFile(svg)) {
        removeEarlierPlan({svg, Content::Svg}, jobs.size(), inputs);
    } else if (!isStream(out)) {
        removeEarlierPlan({std::filesystem::path(out).replace_extension(".svg"), Content::Svg}, 0,
                          inputs);
    }
    for (std::size_t i = 0; i < files; ++i) {
        protocol::json::value written = stock == Stock::Roll
                                            ? rollToJson(jobs, layouts)
                                            : protocol::toJson(jobs[i], layouts[i]);
        if (remnant && remnant->hide == i) {
            written.as_object()["remnant"] = toJson(remnant->remnant);
        }
        if (files > 1) {
            written.as_object()["number"] = i + 1;
        }
        if (stock == Stock::Copies) {
            written.as_object()["copy"] = i + 1;
        }
        if (isFile(out)) {
            writeResult(numbered(out, i, files), protocol::toJsonFile(written));
        }
        if (json || !isFile(out)) {
            writeResult("", json || pile ? protocol::toJsonLine(written) + "\n"
                                         : protocol::toJsonFile(written));
        }
    }
    for (std::size_t i = 0; !svg.empty() && i < jobs.size(); ++i) {
        const std::string picture = protocol::toSvg(jobs[i], layouts[i], localLanguage());
        writeResult(numbered(svg, i, jobs.size()),
                    jobs.size() > 1 ? markedAsOfPlan(picture, i + 1) : picture);
    }
    if (jobs.size() > 1 && numbered(svg, 0, jobs.size()) != svg) {
        writeResult(svg, markedAsOfPlan(protocol::toSvg(jobs, layouts, localLanguage()), 0));
    }
    if (!summary.empty()) {
        writeResult(summary, protocol::toJsonFile(pileSummaryJson(jobs, layouts, lots, remnant)));
    }
    if (quiet) {
        return;
    }
    fmt::print(stderr, "{}",
               pile ? pileSummary(jobs, layouts, lots, remnant)
                    : hideSummary(jobs.front(), layouts.front()));
    if (stock == Stock::Roll && !layouts.front().placements.empty()) {
        fmt::print(stderr, "{}\n", localText("report_roll_length", sectionStarts(jobs).back()));
    } else if (!pile && remnant) {
        fmt::print(stderr, "{}\n", localText("report_remnant", remnant->remnant.area / 1e6));
    }
}

}  // namespace ark::app
