#include "protocol/import/dxf/dxf_reader.h"

#include "protocol/import/dxf/aama.h"
#include "protocol/import/dxf/dxf_tracer.h"
#include "protocol/import/text/words.h"

namespace ark::protocol {
namespace {

constexpr double surveyInch = 100'000 / 3937.0;

/// Millimetres by $INSUNITS. Those from 17 to 20 are astronomical.
constexpr std::array<double, 25> insertionUnits{0,
                                                25.4,
                                                304.8,
                                                1'609'344,
                                                1,
                                                10,
                                                1000,
                                                1e6,
                                                25.4e-6,
                                                0.0254,
                                                914.4,
                                                1e-7,
                                                1e-6,
                                                1e-3,
                                                100,
                                                1e4,
                                                1e5,
                                                0,
                                                0,
                                                0,
                                                0,
                                                12 * surveyInch,
                                                surveyInch,
                                                36 * surveyInch,
                                                63'360 * surveyInch};

/// The style's texts stand among the entities, or in some exporters' files in the blocks.
dxf::Notes styleNotes(const dxf::File& file) {
    dxf::Notes notes = dxf::notesOf(file.entities);
    for (const auto& [name, block] : file.blocks) {
        if (dxf::isPiece(block)) {
            notes.merge(dxf::notesOf(block.entities));
        }
    }
    notes.erase("material");  // any drawing may name one
    if (notes.contains("unit")) {
        notes.emplace("units", notes["unit"]);
    }
    return notes;
}

/// Of the value of a note "Units"; 0 if it is none that is known.
double unitOf(const dxf::Note& units) {
    const std::string word = folded(units.value);
    return isAmong(word, "metric|mm|millimeters|millimetres") ? 1
           : isAmong(word, "english|imperial|in|inch|inches") ? 25.4
           : isAmong(word, "cm|centimeters|centimetres")      ? 10
                                                              : 0;
}

/// In a plain drawing, the note counts only where the header is silent.
dxf::Note plainUnits(const dxf::File& file, const dxf::Note& units) {
    return file.units == 0 && unitOf(units) > 0 ? units : dxf::Note{};
}

/// Texts under a unit high, which would be unreadable in millimetres.
bool hasTinyTexts(const dxf::File& file) {
    return std::ranges::any_of(file.entities, [](const dxf::Entity& entity) {
        const double height =
            entity.type() == "TEXT" ? parseNumber(entity.text(40)).value_or(0) : 0;
        return height > 0 && height < 1;
    });
}

Scale scaleOf(const dxf::File& file, const dxf::Note& units, const ImportOptions& options) {
    if (options.unit) {
        return scaleFrom("--units", *options.unit);
    }
    if (!units.value.empty()) {
        const double unit = unitOf(units);
        if (unit == 0) {
            failAt(units.line, coded("drawing_units_unknown", inQuotes(units.value)));
        }
        return scaleFrom(coded("unit_from_note", units.value), unit);
    }
    if (file.units > 0 && file.units < std::ssize(insertionUnits) &&
        insertionUnits.at(file.units) > 0) {
        return scaleFrom("$INSUNITS", insertionUnits.at(file.units));
    }
    return scaleFrom(coded("unit_assumed"), 1, true);
}

}  // namespace

PatternFile readDxf(std::string_view bytes, const ImportOptions& options, Intake& intake) {
    const dxf::File file(bytes, options.encoding, intake);
    dxf::Notes notes = styleNotes(file);
    const bool pieces = std::ranges::any_of(
        file.blocks, [](const auto& entry) { return dxf::isPiece(entry.second); });
    const bool aama =
        pieces || (!notes.empty() &&
                   dxf::hasAamaLayers(file.entities,
                                      notes.contains("piecename") || notes.contains("stylename") ||
                                          notes.contains("quantity") ||
                                          isAmong(folded(notes["units"].value), "metric|english")));
    PatternFile pattern{
        aama ? "AAMA/ASTM DXF" : "DXF",
        scaleOf(file, aama ? notes["units"] : plainUnits(file, notes["units"]), options)};
    if (pattern.scale.source.code() == "unit_from_note" &&
        folded(notes["units"].value) == "metric") {
        pattern.scale.centimetresBelow = hasTinyTexts(file) ? 250 : 70;
    } else if (pattern.scale.assumed && hasTinyTexts(file)) {
        pattern.scale.centimetresBelow = 100;
    }
    if (aama || notes.contains("piecename")) {
        pattern.style = notes["stylename"].value;
        pattern.sampleSize = notes["samplesize"].value;
    }
    if (pieces) {
        dxf::readPieces(file, options, pattern, intake);
        return pattern;
    }
    Drawing& sheet = pattern.drawings.emplace_back();
    dxf::Tracer tracer(file, options, aama, intake);
    tracer.trace(file.entities, Affine::scale(pattern.scale.unit, pattern.scale.unit), sheet);
    tracer.requireRulesMatched();
    return pattern;
}

}  // namespace ark::protocol
