#include "app/arkctl/pattern/import_arguments.h"

#include "core/model/checks.h"
#include "protocol/import/text/words.h"
#include "protocol/text/encoding.h"

namespace ark::app {
namespace {

using namespace protocol;

std::vector<std::string> listSizes(const std::string& text) {
    std::vector<std::string> sizes;
    std::set<std::string> seen;
    for (const std::string& item : parseList(text, "--sizes")) {
        if (!seen.insert(sizeKey(item)).second) {
            throw InputError(coded("option_size_repeated", inQuotes(item)));
        }
        sizes.push_back(item);
    }
    return sizes;
}

void addStyleOptions(ImportArguments& a, Command command) {
    command
        .option("--rules", a.rulesTable,
                "A table of each part's quality, regions, angles and the like")
        .shownAs("FILE");
    command.option("--rules-sheet", a.rulesSheet, "Its sheet, if several hold rules")
        .shownAs("NAME");
    command.option("--rule", a.rules, "One rule of a part, such as vamp:quality=4")
        .shownAs("PART:RULE=VALUE")
        .oneAtATime();
    command.option("--default-rule", a.defaultRules, "The same, unless a table says otherwise")
        .shownAs("PART:RULE=VALUE")
        .oneAtATime();
    command.option("--id", a.id, "The order's name; that of the style if absent").shownAs("NAME");
    command.option("--article", a.article, "Cut it only from leather of this article")
        .shownAs("NAME");
    command
        .option("--thickness", a.thickness,
                "Cut it only from leather within this range, such as 1.2-1.4")
        .shownAs("MM-MM");
    command.option("--colour", a.colour, "Cut it only from leather of this colour").shownAs("NAME");
    command.option("--lot", a.lot, "Cut it only from this lot").shownAs("NAME");
    command.option("--norm", a.norm, "The leather that is allowed for one pair").shownAs("DM2");
    command
        .option("--drawn-foot", a.drawnFoot, "The foot that the parts are drawn for, if not left")
        .oneOf({"left", "right"});
    command.flag("--keep", a.keep,
                 "Keep the style's rules and settings beside the file, for its next orders");
    command.flag("--fresh", a.fresh, "Do not use what was kept");
}

}  // namespace

void ImportArguments::addTo(Command command) {
    command.option("file", file, "The pattern file, or an order to give new quantities")
        .shownAs("FILE")
        .required();
    output.addTo(command, false);
    command.flag("--json", output.json, "Report as JSON");
    command.option("--svg", svg, "Draw what was understood, with what was skipped in grey")
        .shownAs("FILE");
    command.option("--preview", preview, "The same lines and the file's layers, as JSON")
        .shownAs("FILE");
    command.flag("--as-hide", asHide, "Make a hide: the largest outline, with its defects");
    const Option byUnits =
        command
            .option("--units", units,
                    "The file's unit: mm, cm, m, inch, ft, pt, px, or a number of mm")
            .shownAs("UNIT");
    command.option("--dpi", dpi, "Pixels per inch of an SVG").shownAs("N").excludes(byUnits);
    command
        .option("--sizes,--size", sizes,
                "Sizes of a graded file, or all; the sample size if absent")
        .shownAs("A,B");
    command.option("--material", material, "Read only the parts of this material, or all")
        .shownAs("NAME");
    command.option("--part", parts, "Read only these parts").shownAs("NAME");
    command.option("--without", without, "Leave this part out").shownAs("NAME").oneAtATime();
    command
        .option("--layer", layers,
                "What a layer, pen, colour or guess such as @frame is for: cut, cutout, draw, "
                "notch, drill, grain, hide, defect, zone:N or skip")
        .shownAs("NAME=ROLE");
    command
        .option("--inner", inner,
                "Lines inside a part: draw all, cut the closed ones as holes, or cut all")
        .oneOf({"draw", "holes", "cut"})
        .showDefault();
    command.option("--close-gaps", closeGaps, "The widest gap in an outline to close")
        .shownAs("MM")
        .showDefault();
    quantities.addTo(command);
    matching.addTo(command);
    command.option("--rotations", rotations, "Allowed angles, such as 0,180; any if absent")
        .shownAs("A,B");
    command.option("--gap", gap, "Least distance between parts").shownAs("MM");
    command.option("--margin", margin, "Least distance to the hide's edge or a defect")
        .shownAs("MM");
    command
        .option("--min-quality", minQuality, "Lowest leather quality allowed; flawless if absent")
        .shownAs("N");
    addStyleOptions(*this, command);
    record = quantities.record = command.messagesOption();
}

ImportOptions ImportArguments::options() const {
    ImportOptions chosen{.dpi = dpi,
                         .encoding = quantities.encoding,
                         .sizes = listSizes(sizes),
                         .parts = parts,
                         .without = without,
                         .material = material};
    if (!units.empty()) {
        chosen.unit = parseUnit(units);
    }
    if (!chosen.encoding.empty()) {
        decodeText("", chosen.encoding);  // refuses an unknown one even if no text needs it
    }
    checkRange(dpi.value_or(96), 1, 100'000, "--dpi");
    checkRange(closeGaps, 0, 1000, "--close-gaps");
    chosen.assembly = {closeGaps, inner == "draw"  ? InnerLines::Draw
                                  : inner == "cut" ? InnerLines::Cut
                                                   : InnerLines::Holes};
    for (const std::string& rule : layers) {
        addLayerRule(chosen, rule);
    }
    return chosen;
}

}  // namespace ark::app
