#include "protocol/import/options.h"

#include <fmt/core.h>

#include <array>

#include "protocol/import/text/words.h"

namespace ark::protocol {
namespace {

struct UnitWords {
    double unit;
    std::string_view words;
};
constexpr std::array<UnitWords, 7> unitWords{{{1, "mm|мм"},
                                              {10, "cm|см"},
                                              {1000, "m|м"},
                                              {25.4, "inch|in|inches"},
                                              {304.8, "ft|feet"},
                                              {25.4 / 72, "pt"},
                                              {25.4 / 96, "px"}}};

struct RoleWords {
    Role role;
    /// In a layer rule.
    std::string_view name;
    /// The layers that have the role without a rule.
    std::string_view layers;
};
constexpr std::array<RoleWords, 9> roleWords{{
    {Role::Cut, "cut", "cut|parts|outline|контур"},
    {Role::Cutout, "cutout", "hole|holes|slit|slits|отверстия|вырезы|прорези"},
    {Role::Line, "draw",
     "draw|mark|marks|marking|stitch|stitching|seam|sew|fold|crease|score|engrave|разметка|"
     "строчка"},
    {Role::Notch, "notch", "notch|notches|надсечка|надсечки"},
    {Role::Drill, "drill", "drill|drills|накол|наколы|проколы"},
    {Role::Grain, "grain", "grain|grainline|grain line|долевая"},
    {Role::Hide, "hide", "hide|шкура"},
    {Role::Defect, "defect", "defect|defects|пороки|дефекты"},
    {Role::Skip, "skip", "defpoints|dim|dims|dimension|dimensions|construction|размеры"},
}};

}  // namespace

double parseUnit(std::string_view text) {
    for (const UnitWords& known : unitWords) {
        if (isAmong(folded(text), known.words)) {
            return known.unit;
        }
    }
    const std::optional<double> unit = parseNumber(text);
    if (!unit || *unit < 1e-6 || *unit > 1e6) {
        throw InputError(
            fmt::format("the unit {} is not mm, cm, m, inch, ft, pt, px or a number of millimetres",
                        inQuotes(text)));
    }
    return *unit;
}

std::string unitName(double unit) {
    for (const UnitWords& known : unitWords) {
        if (std::abs(unit / known.unit - 1) < 1e-5) {
            return std::string(split(known.words, '|')[0]);
        }
    }
    return fmt::format("{:.5g} mm", unit);
}

void addLayerRule(ImportOptions& options, std::string_view rule) {
    const std::size_t equals = rule.rfind('=');
    const std::string name =
        equals == std::string_view::npos ? "" : folded(rule.substr(equals + 1));
    const auto* const known = std::ranges::find(roleWords, name, &RoleWords::name);
    if (known == roleWords.end()) {
        throw InputError(
            fmt::format("the layer rule {} is not NAME=cut, cutout, draw, notch, drill, "
                        "grain, hide, defect or skip",
                        inQuotes(rule)));
    }
    options.layers[folded(rule.substr(0, equals))] = known->role;
}

std::optional<Stroke> strokeOnLayer(std::string_view layer, const ImportOptions& options) {
    const std::string name = folded(layer);
    if (const auto rule = options.layers.find(name); rule != options.layers.end()) {
        return Stroke{{}, rule->second};
    }
    for (const RoleWords& known : roleWords) {
        if (isAmong(name, known.layers)) {
            return Stroke{{}, known.role};
        }
    }
    constexpr std::string_view zone = "quality_";
    const double quality =
        name.starts_with(zone) ? parseNumber(name.substr(zone.size())).value_or(0) : 0;
    if (quality >= 1 && quality <= 1000) {
        return Stroke{.role = Role::Zone, .quality = static_cast<int>(quality)};
    }
    return std::nullopt;
}

std::string sizeKey(std::string_view size) {
    const std::optional<double> number = parseNumber(size);
    return number ? fmt::format("{}", *number) : folded(size);
}

}  // namespace ark::protocol
