
#include <iostream>
#include <set>

#include "app/arkctl/files/inputs.h"
#include "app/arkctl/files/outputs.h"
#include "app/arkctl/pattern/arguments.h"
#include "app/arkctl/pattern/commands.h"
#include "app/arkctl/pattern/import_report.h"
#include "app/arkctl/pattern/kits.h"
#include "app/arkctl/pattern/matching_arguments.h"
#include "core/model/checks.h"
#include "protocol/import/text/code_page.h"
#include "protocol/import/text/words.h"
#include "protocol/json/hide_json.h"
#include "protocol/json/message_json.h"
#include "protocol/json/order_json.h"
#include "protocol/json/own_members.h"
#include "protocol/text/encoding.h"

namespace ark::app {
namespace {

using namespace protocol;

struct ImportArguments {
    std::string file;
    Output output;
    std::string svg;
    std::string preview;
    bool asHide = false;
    std::string units;
    std::optional<double> dpi;
    std::string sizes;
    std::vector<std::string> parts;
    std::vector<std::string> layers;
    std::string inner = "holes";
    double closeGaps = Assembly().widestGap;
    QuantityArguments quantities;
    MatchingArguments matching;
    std::string rotations;
    std::optional<double> gap;
    std::optional<double> margin;
    std::optional<int> minQuality;
    Messages* record = nullptr;
};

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

ImportOptions optionsOf(const ImportArguments& arguments) {
    ImportOptions options{.dpi = arguments.dpi,
                          .encoding = arguments.quantities.encoding,
                          .sizes = listSizes(arguments.sizes),
                          .parts = arguments.parts};
    if (!arguments.units.empty()) {
        options.unit = parseUnit(arguments.units);
    }
    if (!options.encoding.empty()) {
        decodeText("", options.encoding);  // refuses an unknown one even if no text needs it
    }
    checkRange(arguments.dpi.value_or(96), 1, 100'000, "--dpi");
    checkRange(arguments.closeGaps, 0, 1000, "--close-gaps");
    options.assembly = {arguments.closeGaps, arguments.inner == "draw"  ? InnerLines::Draw
                                             : arguments.inner == "cut" ? InnerLines::Cut
                                                                        : InnerLines::Holes};
    for (const std::string& rule : arguments.layers) {
        addLayerRule(options, rule);
    }
    return options;
}

/// Before the result, so that nothing is replaced if a picture cannot be written.
void writePreviews(const ImportArguments& arguments, const Survey* survey,
                   const std::vector<Question>& questions = {}) {
    if (!arguments.svg.empty() && !survey->empty()) {
        writeResult(arguments.svg,
                    previewToSvg(survey->preview(), idFromPath(arguments.file), localLanguage()));
    }
    if (!arguments.preview.empty()) {
        hal::writeFile(arguments.preview, describePreview(*survey, questions));
    }
}

/// The questions themselves are printed whatever stops the import.
void stopIfOpen(const Questions& questions) {
    if (!questions.open.empty()) {
        throw InputError(coded("questions_open", questions.open.size() + questions.unlisted));
    }
}

int importAsHide(const ImportArguments& arguments, const ImportOptions& options, Survey* survey,
                 Questions& questions) {
    questions.source = arguments.file;
    ImportReport report;
    const auto parse = [&](std::string_view bytes, Messages& warnings) {
        ImportedHide imported = importHide(bytes, options, survey, &questions);
        imported.scan.id = idFromPath(arguments.file);
        report = std::move(imported.report);
        Hide made(imported.scan, report.warnings);
        std::ranges::copy(report.warnings, std::back_inserter(warnings));
        return made;
    };
    const Hide hide = loadWith(arguments.file, parse, arguments.record);
    stopIfOpen(questions);
    writePreviews(arguments, survey);
    arguments.output.write(toJsonFile(toJson(hide.scan())));
    arguments.output.report(describeImport(report, hide, arguments.output.json));
    return exitDone;
}

/// An order in JSON is read too, to give it new quantities; `base` and `source` then get all of it.
ImportedPattern readPieces(const ImportArguments& arguments, const ImportOptions& options,
                           OrderSpec& base, json::value& source, Survey* survey,
                           Questions& questions) {
    const std::string& path = arguments.file;
    questions.source = path;
    const auto parse = [&](std::string_view bytes, Messages& warnings) {
        if (isPatternFile(bytes) || !folded(path).ends_with(".json")) {
            ImportedPattern imported = importPattern(bytes, options, survey, &questions);
            base.id = imported.report.style.empty() ? idFromPath(path) : imported.report.style;
            std::ranges::copy(imported.report.warnings, std::back_inserter(warnings));
            return imported;
        }
        if (options.unit || options.dpi || !options.parts.empty() || !options.layers.empty()) {
            throw InputError(coded("option_for_drawings"));
        }
        base = parseOrder(bytes, warnings).spec();
        source = parseJson(bytes);
        ImportedPattern imported{{}, {"ark-order", scaleFrom(coded("unit_of_format"), 1)}};
        for (const PartSpec& part : base.parts) {
            imported.pieces.push_back({part});
            if (survey != nullptr) {
                survey->addSheet({});
                survey->addPart(imported.pieces.size() - 1, part, {});
            }
        }
        return imported;
    };
    return loadWith(path, parse, arguments.record);
}

void applySettings(const ImportArguments& arguments, OrderSpec& order) {
    order.gap = arguments.gap.value_or(order.gap);
    order.margin = arguments.margin.value_or(order.margin);
    for (PartSpec& part : order.parts) {
        part.minQuality = arguments.minQuality.value_or(part.minQuality);
        if (!arguments.rotations.empty()) {
            part.rotations = arguments.rotations == "any"
                                 ? std::vector<double>()
                                 : parseRun(arguments.rotations, 1, "--rotations");
        }
    }
}

int importAsOrder(const ImportArguments& arguments, ImportOptions options, Survey* survey,
                  Questions& questions) {
    const bool allSizes = std::ranges::count(options.sizes, "all", folded) > 0;
    std::vector<Demand> demands =
        arguments.quantities.fromFlags(allSizes ? std::vector<std::string>() : options.sizes);
    std::set<std::string> tabled;
    for (Demand& demand : arguments.quantities.fromTable(&questions)) {
        if (arguments.sizes.empty() && !demand.size.empty() && tabled.insert(demand.size).second) {
            options.sizes.push_back(demand.size);
        }
        demands.push_back(std::move(demand));
    }
    options.assembly.inPairs =
        std::ranges::any_of(demands, [](const Demand& d) { return d.pairs > 0; });
    // A table of each part's copies replaces whatever the pattern says of them.
    if (!demands.empty() && !demands[0].part.empty() && !options.assembly.inPairs) {
        questions.accepted.emplace(doubtName(Doubt::Copies));
    }
    OrderSpec spec;
    json::value source;
    ImportedPattern imported = readPieces(arguments, options, spec, source, survey, questions);
    if (!options.sizes.empty() && !allSizes && imported.report.sizes.empty() &&
        (demands.empty() || imported.report.format != "ark-order")) {
        throw InputError(coded("option_file_without_sizes", arguments.file));
    }
    Messages warnings;
    const std::vector<std::optional<Copies>> shares =
        sharesOfASet(spec, demands, warnings, &questions);
    for (std::size_t i = 0; i < shares.size(); ++i) {
        imported.pieces[i].perSet = shares[i];
    }
    questions.source = arguments.quantities.table;
    OrderSpec counted = makeOrder(std::move(imported.pieces), demands, !options.sizes.empty(),
                                  warnings, &questions, arguments.matching.wantsKits());
    stopIfOpen(questions);
    if (!demands.empty()) {
        spec.kits = kitsAfterCounting(spec.kits, counted);
    }
    spec.parts = std::move(counted.parts);
    questions.source = arguments.file;
    arguments.matching.apply(spec, options.assembly.inPairs && !saysSameHide(source),
                             imported.report.sizes, warnings, &questions);
    stopIfOpen(questions);
    applySettings(arguments, spec);
    const Order order =
        within(arguments.file, warnings, [&](Messages& own) { return Order(spec, own); });
    printWarnings(warnings, arguments.record);
    std::ranges::copy(warnings, std::back_inserter(imported.report.warnings));
    writePreviews(arguments, survey);
    arguments.output.write(orderText(spec, source, !arguments.matching.sameHide.empty()));
    arguments.output.report(describeImport(imported.report, order, arguments.output.json));
    return exitDone;
}

int runImport(const ImportArguments& arguments) {
    checkOutputs({arguments.file, arguments.quantities.table},
                 {{arguments.output.path}, {arguments.svg, Content::Svg}, {arguments.preview}});
    const ImportOptions options = optionsOf(arguments);
    Survey survey;
    Survey* wanted = arguments.svg.empty() && arguments.preview.empty() ? nullptr : &survey;
    Questions questions = arguments.quantities.questions();
    try {
        return arguments.asHide ? importAsHide(arguments, options, wanted, questions)
                                : importAsOrder(arguments, options, wanted, questions);
    } catch (const InputError& error) {
        if (causeCode(error.message()) == "import_encoding_unknown") {
            questions.ask({coded("import_encoding_question"), {}, encodingAnswers()});
        }
        for (std::size_t i = 0; i < questions.open.size(); ++i) {
            std::cerr << printable(localText("question", i + 1, questions.open[i].inFull()))
                      << '\n';
        }
        // A picture of the lines shows why they make no part, and where each question lies.
        if (!survey.empty() || !questions.open.empty()) {
            survey.addQuestions(questions.open);
            writePreviews(arguments, wanted, questions.open);
        }
        throw;
    }
}

}  // namespace

void addImportCommand(Command arkctl) {
    const auto a = std::make_shared<ImportArguments>();
    Command command = arkctl.subcommand(
        "import", "Make an order of a DXF, AAMA/ASTM, SVG, PDF, LightBurn or HPGL pattern file");
    command.option("file", a->file, "The pattern file, or an order to give new quantities")
        .shownAs("FILE")
        .required();
    a->output.addTo(command, false);
    command.flag("--json", a->output.json, "Report as JSON");
    command.option("--svg", a->svg, "Draw what was understood, with what was skipped in grey")
        .shownAs("FILE");
    command.option("--preview", a->preview, "The same lines and the file's layers, as JSON")
        .shownAs("FILE");
    command.flag("--as-hide", a->asHide, "Make a hide: the largest outline, with its defects");
    const Option units =
        command
            .option("--units", a->units,
                    "The file's unit: mm, cm, m, inch, ft, pt, px, or a number of mm")
            .shownAs("UNIT");
    command.option("--dpi", a->dpi, "Pixels per inch of an SVG").shownAs("N").excludes(units);
    command
        .option("--sizes,--size", a->sizes,
                "Sizes of a graded file, or all; the sample size if absent")
        .shownAs("A,B");
    command.option("--part", a->parts, "Read only these parts").shownAs("NAME");
    command
        .option("--layer", a->layers,
                "What a layer, pen, colour or guess such as @frame is for: cut, cutout, draw, "
                "notch, drill, grain, hide, defect, zone:N or skip")
        .shownAs("NAME=ROLE");
    command
        .option("--inner", a->inner,
                "Lines inside a part: draw all, cut the closed ones as holes, or cut all")
        .oneOf({"draw", "holes", "cut"})
        .showDefault();
    command.option("--close-gaps", a->closeGaps, "The widest gap in an outline to close")
        .shownAs("MM")
        .showDefault();
    a->quantities.addTo(command);
    a->matching.addTo(command);
    command.option("--rotations", a->rotations, "Allowed angles, such as 0,180; any if absent")
        .shownAs("A,B");
    command.option("--gap", a->gap, "Least distance between parts").shownAs("MM");
    command.option("--margin", a->margin, "Least distance to the hide's edge or a defect")
        .shownAs("MM");
    command
        .option("--min-quality", a->minQuality,
                "Lowest leather quality allowed; flawless if absent")
        .shownAs("N");
    a->record = a->quantities.record = command.messagesOption();
    command.examples(
        {"arkctl import wallet.pdf --svg preview.svg",
         "arkctl import derby.dxf --pairs 30 --gap 2 --out order.json",
         "arkctl import graded.dxf --sizes 41,42,43 --pairs 10,20,10 --out order.json",
         "arkctl import wallet.svg --quantities week.csv --out order.json",
         "arkctl import derby.dxf --pairs 30 --same-hide vamp,quarter --out order.json",
         "arkctl import derby.dxf --pairs 30 --mate-within vamp=450 --out order.json"});
    command.action([a] { return runImport(*a); });
}

}  // namespace ark::app
