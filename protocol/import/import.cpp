#include "protocol/import/import.h"

#include <fmt/core.h>

#include <cctype>
#include <set>

#include "core/model/limits.h"
#include "core/pattern/figures.h"
#include "protocol/import/dxf/dxf_reader.h"
#include "protocol/import/hpgl/hpgl_reader.h"
#include "protocol/import/lightburn/lightburn_reader.h"
#include "protocol/import/notes.h"
#include "protocol/import/pdf/pdf_reader.h"
#include "protocol/import/roles/layer_names.h"
#include "protocol/import/scale_check.h"
#include "protocol/import/size_layers.h"
#include "protocol/import/svg/svg_reader.h"
#include "protocol/import/text/code_page.h"
#include "protocol/import/text/words.h"

namespace ark::protocol {
namespace {

enum class Format { Unknown, Foreign, Dxf, Svg, Hpgl, Pdf, LightBurn };

Format formatOf(std::string_view bytes) {
    if (bytes.starts_with("AC10") || bytes.starts_with("%!PS") || bytes.starts_with("PK\x03") ||
        bytes.starts_with("\x1F\x8B") || bytes.starts_with("RIFF")) {
        return Format::Foreign;
    }
    // Its first signs, whatever the encoding and byte-order mark.
    std::string head;
    for (std::size_t i = 0; i < bytes.size() && head.size() < 16; ++i) {
        if ((bytes[i] > ' ' && bytes[i] < 0x7F && bytes[i] != ';') || bytes[i] == '\x1B') {
            head += static_cast<char>(std::toupper(bytes[i]));
        }
    }
    if (head.starts_with("0S") || head.starts_with("999") || head == "0" || head == "0EOF" ||
        head.starts_with("AUTOCADBINARY")) {
        return Format::Dxf;
    }
    if (head.starts_with("%PDF")) {
        return Format::Pdf;
    }
    if (head.starts_with('<')) {
        std::string start(bytes.substr(0, 2000));
        std::erase(start, '\0');
        return start.find("<LightBurnProject") != std::string::npos ? Format::LightBurn
                                                                    : Format::Svg;
    }
    const bool plot = isAmong(
        head.substr(0, 2), "IN|DF|BP|SP|PU|PD|PA|PR|PE|PS|PG|IP|IW|SC|CO|VS|FS|LT|RO|PW|CT|DT|TB");
    return plot || head.starts_with('\x1B') ? Format::Hpgl : Format::Unknown;
}

PatternFile readPatternFile(std::string_view bytes, const ImportOptions& options, Intake& intake) {
    if (bytes.size() > mostPatternBytes) {
        throw InputError(coded("import_file_too_large", mostPatternBytes >> 20));
    }
    switch (formatOf(bytes)) {
        case Format::Dxf:
            return readDxf(bytes, options, intake);
        case Format::Svg:
            return readSvg(bytes, options, intake);
        case Format::Hpgl:
            return readHpgl(bytes, options, intake);
        case Format::Pdf:
            return readPdf(bytes, options, intake);
        case Format::LightBurn:
            return readLightBurn(bytes, options, intake);
        case Format::Foreign:
            failAt(1, coded("import_foreign_format"));
        case Format::Unknown:
            break;
    }
    failAt(1, bytes.empty() ? coded("import_file_empty")
                            : coded("import_format_unknown", inQuotes(bytes.substr(0, 20))));
}

/// A detector may misread a few words, and a layer whose name is garbled loses its role.
void checkLayerNames(bool asHide, Intake& intake) {
    std::string unmatched;
    for (const LayerUse& layer : intake.layers()) {
        if (!intake.detectedEncoding.empty() && !isAscii(layer.name)) {
            if (meaningOfName(layer.name, asHide)) {
                return;
            }
            unmatched = layer.name;
        }
    }
    if (!unmatched.empty()) {
        intake.ask(
            {coded("import_layer_name_doubtful", inQuotes(unmatched), intake.detectedEncoding),
             {},
             encodingAnswers(intake.detectedEncoding)});
    }
}

bool isUnitGiven(const PatternFile& file, const ImportOptions& options) {
    return options.unit || (options.dpi && file.format == "SVG");
}

/// Runs `assemble`. A wrong scale or skipped entities are often why that fails, so the error
/// then tells of them.
template <class Assemble>
void assembleAtScale(const PatternFile& file, Plausible usual, const Intake& intake,
                     Assemble&& assemble) {
    Box box;
    for (const Drawing& drawing : file.drawings) {
        for (const Stroke& stroke : drawing.strokes) {
            box.add(contourBounds(stroke.path));
        }
    }
    try {
        assemble();
    } catch (const InputError& error) {
        Message advice = scaleAdvice(coded("import_the_drawing"), box, file.scale,
                                     {usual.least, usual.leastIfAssumed, limits::size});
        if (const std::vector<Skipped> skipped = intake.skipped();
            box.empty() && !skipped.empty()) {
            const Skipped most = std::ranges::max(skipped, {}, &Skipped::count);
            advice = coded("import_most_skipped", most.count, most.what, most.why);
        }
        throw InputError(joined({error.message(), advice}, "; "));
    }
}

ImportReport reportOn(const PatternFile& file, const Intake& intake) {
    return {file.format,     file.scale,       file.style,        file.sizes,
            file.sampleSize, intake.skipped(), intake.warnings(), intake.layers()};
}

/// The nameless become part-1, part-2; a second vamp becomes vamp-2.
void nameApart(std::vector<Piece>& pieces) {
    std::set<std::pair<std::string, std::string>> given;
    for (const Piece& piece : pieces) {
        given.emplace(piece.spec.id, piece.size);
    }
    std::map<std::pair<std::string, std::string>, int> counts;
    for (Piece& piece : pieces) {
        const std::string name = piece.spec.id;
        int& count = counts[{name, piece.size}];
        if (++count == 1 && !name.empty()) {
            continue;
        }
        while (
            !given
                 .emplace(piece.spec.id = fmt::format("{}-{}", name.empty() ? "part" : name, count),
                          piece.size)
                 .second) {
            ++count;
        }
    }
}

void keepNamed(std::vector<Piece>& pieces, const std::vector<std::string>& names) {
    std::set<std::string> wanted;
    for (const std::string& name : names) {
        if (std::ranges::none_of(
                pieces, [&](const Piece& p) { return folded(p.spec.id) == folded(name); })) {
            throw InputError(withEncodingAdvice(coded("import_part_unknown", inQuotes(name))));
        }
        wanted.insert(folded(name));
    }
    std::erase_if(pieces, [&](const Piece& p) {
        return !names.empty() && !wanted.contains(folded(p.spec.id));
    });
}

/// A PDF has no lines; the numbers in its messages are those of pages.
Message byPage(const Message& message) {
    if (message.code().empty()) {
        return message;
    }
    Messages values(message.values().size());
    std::ranges::transform(message.values(), values.begin(), byPage);
    return {message.code() == "pattern_line"           ? "pattern_page"
            : message.code() == "pattern_that_of_line" ? "pattern_one_on_page"
                                                       : message.code(),
            std::move(values)};
}

/// Reads the file and gives it to `make`, with all that both kinds of import share.
template <class Make>
auto importWith(std::string_view bytes, ImportOptions options, Survey* survey, Questions* list,
                Make&& make) {
    Questions own;
    Questions& questions = list != nullptr ? *list : own;
    options.preview = survey != nullptr;
    Intake intake;
    intake.questions.accepted = questions.accepted;
    for (std::size_t i = 0; i < guessNames.size(); ++i) {
        if (const auto rule = options.layers.find(std::string(guessNames.at(i)));
            rule != options.layers.end()) {
            intake.rulings[static_cast<Guess>(i)] = rule->second;
        }
    }
    const bool paged = formatOf(bytes) == Format::Pdf;
    const auto handOver = [&] {
        if (survey != nullptr) {
            survey->layers = intake.layers();
        }
        for (Question& question : intake.questions.open) {
            question.what = paged ? byPage(question.what) : question.what;
            questions.ask(std::move(question));
        }
        questions.unlisted += intake.questions.unlisted;
    };
    std::invoke_result_t<Make, PatternFile&, Intake&> result;
    try {
        PatternFile file = readPatternFile(bytes, options, intake);
        intake.unit = file.scale.unit;
        checkLayerNames(options.asHide, intake);
        if (!options.asHide) {
            splitBySize(file, options, intake);
        }
        for (Drawing& drawing : file.drawings) {
            if (drawing.name.empty() && !options.asHide) {
                readNotes(drawing, file.format.starts_with("AAMA"), intake);
            }
            if (survey != nullptr) {
                survey->addSheet(drawing);
            }
        }
        auto made = make(file, intake);
        handOver();
        Messages& warnings = made.report.warnings;
        for (const auto& [guess, role] : intake.rulings) {
            const std::string_view name = guessNames.at(static_cast<std::size_t>(guess));
            if (std::ranges::count(intake.layers(), name, &LayerUse::name) == 0) {
                warnings.push_back(coded("import_rule_unused", name));
            }
        }
        if (paged) {
            std::ranges::transform(warnings, warnings.begin(), byPage);
        }
        result = std::move(made);
    } catch (const InputError& error) {
        handOver();
        throw InputError(paged ? byPage(error.message()) : error.message());
    }
    own.requireAnswered();
    return result;
}

ImportedPattern makePattern(PatternFile& file, const ImportOptions& options, Intake& intake,
                            Survey* survey) {
    std::vector<Piece> pieces;
    std::vector<std::size_t> sheets;
    std::vector<Point> shifts;
    assembleAtScale(file, partSizes, intake, [&] {
        for (std::size_t i = 0; i < file.drawings.size(); ++i) {
            const std::string size = file.drawings[i].size;
            const std::size_t line = file.drawings[i].line;
            intake.sheet = i;
            for (PartSpec& part :
                 assembleParts(std::move(file.drawings[i]), options.assembly, intake, &shifts)) {
                pieces.push_back({std::move(part), size});
                sheets.push_back(i);
            }
            if (pieces.size() > limits::partKinds) {
                failAt(line, coded("pattern_too_many_parts", limits::partKinds));
            }
        }
    });
    nameApart(pieces);
    for (std::size_t i = 0; survey != nullptr && i < pieces.size(); ++i) {
        PartSpec shown = pieces[i].spec;
        if (options.parts.empty() ||
            std::ranges::count(options.parts, folded(shown.id), folded) > 0) {
            shown.id += pieces[i].size.empty() ? "" : " " + pieces[i].size;
            survey->addPart(sheets[i], std::move(shown), shifts[i]);
        }
    }
    Box largest{{}, {}};
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        if (const Box box = contourBounds(pieces[i].spec.outline);
            longSide(box) > longSide(largest)) {
            largest = box.shifted(-shifts[i]);
            intake.sheet = sheets[i];
        }
    }
    if (!pieces.empty()) {
        checkScale(coded("import_largest_part"), largest, file.scale,
                   pieces.size() > 1 ? sizesInASet : partSizes, isUnitGiven(file, options), intake);
    }
    keepNamed(pieces, options.parts);
    return {std::move(pieces), reportOn(file, intake)};
}

ImportedHide makeHide(PatternFile& file, const ImportOptions& options, Intake& intake,
                      Survey* survey) {
    if (file.drawings.size() != 1) {
        throw InputError(coded("import_not_one_hide", file.drawings.size()));
    }
    HideScan scan;
    assembleAtScale(file, hideSizes, intake, [&] {
        scan = assembleHide(std::move(file.drawings[0]), options.assembly, intake);
    });
    if (survey != nullptr) {
        survey->addHide(scan);
    }
    checkScale(coded("import_the_hide"), bounds(scan.outline), file.scale, hideSizes,
               isUnitGiven(file, options), intake);
    return {std::move(scan), reportOn(file, intake)};
}

}  // namespace

bool isPatternFile(std::string_view bytes) {
    return formatOf(bytes) != Format::Unknown;
}

ImportedPattern importPattern(std::string_view bytes, const ImportOptions& options, Survey* survey,
                              Questions* questions) {
    return importWith(bytes, options, survey, questions, [&](PatternFile& file, Intake& intake) {
        return makePattern(file, options, intake, survey);
    });
}

ImportedHide importHide(std::string_view bytes, const ImportOptions& options, Survey* survey,
                        Questions* questions) {
    ImportOptions ofHide = options;
    ofHide.asHide = true;
    return importWith(bytes, ofHide, survey, questions, [&](PatternFile& file, Intake& intake) {
        return makeHide(file, options, intake, survey);
    });
}

}  // namespace ark::protocol
