
#include <iostream>
#include <set>

#include "app/arkctl/files/inputs.h"
#include "app/arkctl/files/outputs.h"
#include "app/arkctl/pattern/commands.h"
#include "app/arkctl/pattern/import_report.h"
#include "app/arkctl/pattern/kept_style.h"
#include "app/arkctl/pattern/order_making.h"
#include "protocol/import/text/code_page.h"
#include "protocol/json/hide_json.h"
#include "protocol/json/message_json.h"
#include "protocol/text/encoding.h"

namespace ark::app {
namespace {

using namespace protocol;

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

int importAsHide(const ImportArguments& arguments, Survey* survey, Questions& questions) {
    const ImportOptions options = arguments.options();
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

int importAsOrder(const ImportArguments& arguments, Survey* survey, Questions& questions) {
    MadeOrder made = makeImportedOrder(arguments, survey, questions);
    const Order order =
        within(arguments.file, made.warnings, [&](Messages& own) { return Order(made.spec, own); });
    printWarnings(made.warnings, arguments.record);
    std::ranges::copy(made.warnings, std::back_inserter(made.report.warnings));

    writePreviews(arguments, survey);
    if (arguments.keep) {
        keepStyle(arguments, made.rules);
    }
    arguments.output.write(made.text);
    arguments.output.report(describeImport(made.report, order, made.rules, arguments.output.json));
    return exitDone;
}

int runImport(ImportArguments arguments) {
    if (arguments.asHide && arguments.keep) {
        throw InputError(coded("style_of_hide"));
    }
    checkOutputs({arguments.file, arguments.quantities.table, arguments.rulesTable,
                  styleFileOf(arguments.file)},
                 {{arguments.output.path}, {arguments.svg, Content::Svg}, {arguments.preview}});
    if (!arguments.asHide && !arguments.fresh) {
        Messages warnings;
        applyKeptStyle(arguments, warnings);
        printWarnings(warnings, arguments.record);
    }
    Survey survey;
    Survey* wanted = arguments.svg.empty() && arguments.preview.empty() ? nullptr : &survey;
    Questions questions = arguments.quantities.questions();
    try {
        return arguments.asHide ? importAsHide(arguments, wanted, questions)
                                : importAsOrder(arguments, wanted, questions);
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
    a->addTo(command);
    command.examples(
        {"arkctl import wallet.pdf --svg preview.svg",
         "arkctl import derby.dxf --pairs 30 --gap 2 --out order.json",
         "arkctl import graded.dxf --sizes 41,42,43 --pairs 10,20,10 --out order.json",
         "arkctl import loafer.dxf --material calf --quantities run.xlsx --out order.json",
         "arkctl import loafer.dxf --material calf --rules rules.csv --gap 2 --keep",
         "arkctl import wallet.svg --quantities week.csv --out order.json",
         "arkctl import derby.dxf --pairs 30 --same-hide vamp,quarter --out order.json",
         "arkctl import derby.dxf --pairs 30 --mate-within vamp=450 --out order.json"});
    command.action([a] { return runImport(*a); });
}

}  // namespace ark::app
