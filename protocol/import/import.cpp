#include "protocol/import/import.h"

#include <fmt/core.h>

#include <cctype>
#include <set>

#include "core/model/limits.h"
#include "core/pattern/affine.h"
#include "core/pattern/figures.h"
#include "protocol/import/dxf/dxf_reader.h"
#include "protocol/import/hpgl/hpgl_reader.h"
#include "protocol/import/lightburn/lightburn_reader.h"
#include "protocol/import/materials.h"
#include "protocol/import/notes.h"
#include "protocol/import/pdf/pdf_reader.h"
#include "protocol/import/roles/layer_names.h"
#include "protocol/import/scale_check.h"
#include "protocol/import/size_layers.h"
#include "protocol/import/svg/svg_reader.h"
#include "protocol/import/table/data_table.h"
#include "protocol/import/text/code_page.h"
#include "protocol/import/text/words.h"

namespace ark::protocol {
namespace {

enum class Format { Unknown, Foreign, Table, Dxf, Svg, Hpgl, Pdf, LightBurn };

Format formatOf(std::string_view bytes) {
    if (bytes.starts_with("AC10") || bytes.starts_with("%!PS") || bytes.starts_with("PK\x03") ||
        bytes.starts_with("\x1F\x8B") || bytes.starts_with("RIFF")) {
        return bytes.starts_with("PK") && isTableFile(bytes) ? Format::Table : Format::Foreign;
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
    // "Part" and "Pairs" begin as HPGL's PA does.
    if (!head.starts_with('{') && isTableFile(bytes)) {
        return Format::Table;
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
        case Format::Table:
            throw InputError(coded("import_is_table"));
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
            file.sampleSize, intake.skipped(), intake.warnings(), intake.layers(),
            file.materials,  file.material,    file.otherParts};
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

void keepNamed(std::vector<Piece>& pieces, const ImportOptions& options, PatternFile& file) {
    const auto expect = [&](const std::string& name, bool orPassedOver) {
        if (!(orPassedOver && file.otherParts.contains(folded(name))) &&
            std::ranges::none_of(pieces,
                                 [&](const Piece& p) { return isCalled(p.spec.id, name); })) {
            throw InputError(withEncodingAdvice(coded("import_part_unknown", inQuotes(name))));
        }
    };
    for (const std::string& name : options.parts) {
        expect(name, false);
    }
    for (const std::string& name : options.without) {
        expect(name, true);
    }
    std::erase_if(pieces, [&](const Piece& piece) {
        const bool unwanted = !isWanted(piece.spec.id, options);
        if (unwanted) {
            file.otherParts.insert(folded(piece.spec.id));
        }
        return unwanted;
    });
    if (pieces.empty()) {
        throw InputError(coded("import_all_left_out"));
    }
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

/// A piece, and where the file has it.
struct FoundPiece {
    Piece piece;
    std::size_t sheet = 0;
    /// As for assembleParts().
    Point shift;
    std::string material;
};

void assembleSheet(PatternFile& file, std::size_t sheet, const ImportOptions& options,
                   Intake& intake, std::vector<FoundPiece>& found) {
    Drawing& drawing = file.drawings[sheet];
    const std::string size = drawing.size;
    const std::size_t line = drawing.line;
    const std::vector<Label> notes = takeMaterialNotes(drawing);
    if (drawing.name.empty()) {
        readNotes(drawing, file.format.starts_with("AAMA"), intake);
    }
    intake.sheet = sheet;
    std::vector<Point> shifts;
    std::vector<PartSpec> parts =
        assembleParts(std::move(drawing), options.assembly, intake, &shifts);
    std::vector<Ring> outlines(parts.size());
    for (std::size_t i = 0; i < parts.size() && !notes.empty(); ++i) {
        outlines[i] = flattened(Affine::shift(-shifts[i])(parts[i].outline), flatteningSagitta);
    }
    const std::vector<std::string> materials = materialsOfParts(notes, outlines, intake);
    for (std::size_t i = 0; i < parts.size(); ++i) {
        found.push_back({Piece{std::move(parts[i]), size}, sheet, shifts[i], materials[i]});
    }
    if (found.size() > limits::partKinds) {
        failAt(line, coded("pattern_too_many_parts", limits::partKinds));
    }
}

/// For the parts of a sheet. Named pieces are chosen before they are drawn.
void keepMaterialOfSheets(std::vector<FoundPiece>& found, PatternFile& file,
                          const ImportOptions& options, Intake& intake) {
    std::vector<std::string> said(found.size());
    std::ranges::transform(found, said.begin(), &FoundPiece::material);
    const MaterialChoice choice = chooseMaterial(said, options, file, intake);
    std::erase_if(found, [&](const FoundPiece& one) {
        const bool other = !choice.takes(one.material);
        if (other && !one.piece.spec.id.empty()) {
            file.otherParts.insert(folded(one.piece.spec.id));
        }
        return other;
    });
}

ImportedPattern makePattern(PatternFile& file, const ImportOptions& options, Intake& intake,
                            Survey* survey) {
    const auto showMaterials = [&] {
        if (survey != nullptr) {
            survey->materials = file.materials;
        }
    };
    showMaterials();
    std::vector<FoundPiece> found;
    assembleAtScale(file, partSizes, intake, [&] {
        for (std::size_t sheet = 0; sheet < file.drawings.size(); ++sheet) {
            assembleSheet(file, sheet, options, intake, found);
        }
    });
    if (file.materials.empty()) {
        keepMaterialOfSheets(found, file, options, intake);
        showMaterials();
    }
    std::vector<Piece> pieces(found.size());
    std::ranges::transform(found, pieces.begin(),
                           [](FoundPiece& one) { return std::move(one.piece); });
    nameApart(pieces);

    Box largest{{}, {}};
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        if (survey != nullptr && isWanted(pieces[i].spec.id, options)) {
            PartSpec shown = pieces[i].spec;
            shown.id += pieces[i].size.empty() ? "" : " " + pieces[i].size;
            survey->addPart(found[i].sheet, std::move(shown), found[i].shift);
        }
        if (const Box box = contourBounds(pieces[i].spec.outline);
            longSide(box) > longSide(largest)) {
            largest = box.shifted(-found[i].shift);
            intake.sheet = found[i].sheet;
        }
    }
    if (!pieces.empty()) {
        checkScale(coded("import_largest_part"), largest, file.scale,
                   pieces.size() > 1 ? sizesInASet : partSizes, isUnitGiven(file, options), intake);
    }
    keepNamed(pieces, options, file);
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
