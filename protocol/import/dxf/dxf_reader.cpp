#include "protocol/import/dxf/dxf_reader.h"

#include <fmt/core.h>

#include "protocol/import/dxf/aama.h"
#include "protocol/import/dxf/dxf_tracer.h"
#include "protocol/import/text/words.h"

namespace ark::protocol {
namespace {

/// Millimetres by $INSUNITS, up to the decimetre.
constexpr std::array<double, 15> insertionUnits{
    0, 25.4, 304.8, 1'609'344, 1, 10, 1000, 1e6, 25.4e-6, 0.0254, 914.4, 1e-7, 1e-6, 1e-3, 100};

/// The style's texts stand among the entities, or in some exporters' files in the blocks.
dxf::Notes styleNotes(const dxf::File& file) {
    dxf::Notes notes = dxf::notesOf(file.entities);
    for (const auto& [name, block] : file.blocks) {
        if (dxf::isPiece(block)) {
            notes.merge(dxf::notesOf(block.entities));
        }
    }
    if (notes.contains("unit")) {
        notes.emplace("units", notes["unit"]);
    }
    return notes;
}

Scale scaleOf(const dxf::File& file, const dxf::Note& units, const ImportOptions& options) {
    if (options.unit) {
        return {*options.unit, "--units"};
    }
    if (!units.value.empty()) {
        const std::string word = folded(units.value);
        const double unit = isAmong(word, "metric|mm|millimeters|millimetres") ? 1
                            : isAmong(word, "english|imperial|in|inch|inches") ? 25.4
                            : isAmong(word, "cm|centimeters|centimetres")      ? 10
                                                                               : 0;
        if (unit == 0) {
            failAt(units.line,
                   fmt::format("the units {} are neither METRIC nor ENGLISH; give --units",
                               inQuotes(units.value)));
        }
        return {unit, "the text Units: " + units.value};
    }
    if (file.units > 0 && file.units < std::ssize(insertionUnits)) {
        return {insertionUnits.at(file.units), "$INSUNITS"};
    }
    return {1, "assumed, since the file gives none", true};
}

}  // namespace

PatternFile readDxf(std::string_view bytes, const ImportOptions& options, Intake& intake) {
    const dxf::File file(bytes, options.encoding, intake);
    dxf::Notes notes = styleNotes(file);
    const bool pieces = std::ranges::any_of(
        file.blocks, [](const auto& entry) { return dxf::isPiece(entry.second); });
    const bool aama =
        pieces || (!notes.empty() && std::ranges::any_of(file.entities, [](const dxf::Entity& e) {
            return e.text(8) == "1" && e.type().ends_with("POLYLINE");
        }));
    PatternFile pattern{aama ? "AAMA/ASTM DXF" : "DXF",
                        scaleOf(file, aama ? notes["units"] : dxf::Note{}, options)};
    if (aama) {
        pattern.style = notes["stylename"].value;
        pattern.sampleSize = notes["samplesize"].value;
    }
    if (pieces) {
        dxf::readPieces(file, options, pattern, intake);
        return pattern;
    }
    Drawing& sheet = pattern.drawings.emplace_back();
    dxf::Tracer(file, options, aama, intake)
        .trace(file.entities, Affine::scale(pattern.scale.unit, pattern.scale.unit), sheet);
    if (aama) {
        // Without blocks, only the texts that name a piece are labels.
        constexpr std::string_view key = "piece name:";
        std::erase_if(sheet.labels,
                      [&](const Label& l) { return !folded(l.text).starts_with(key); });
        for (Label& label : sheet.labels) {
            label.text = trimmed(std::string_view(label.text).substr(key.size()));
        }
    }
    return pattern;
}

}  // namespace ark::protocol
