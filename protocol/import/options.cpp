#include "protocol/import/options.h"

#include <fmt/format.h>

#include <array>
#include <span>

#include "core/model/limits.h"
#include "protocol/import/order/demand.h"
#include "protocol/import/roles/layer_names.h"
#include "protocol/import/text/code_page.h"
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

/// In the order of the enum. No rule gives a mirror line, and a zone needs its quality.
constexpr std::array<std::string_view, 11> roleNames{
    "cut", "cutout", "draw", "notch", "drill", "grain", "mirror", "hide", "defect", "zone", "skip"};

}  // namespace

Scale scaleFrom(const Message& source, double unit, bool assumed) {
    return {.unit = unit, .source = source, .assumed = assumed};
}

bool isCalled(const std::string& id, std::string_view name) {
    const std::string size = sizeOfId(id);
    return folded(id) == folded(name) || (!size.empty() && folded(id) == folded(name) + "-" + size);
}

bool isWanted(const std::string& id, const ImportOptions& options) {
    const auto names = [&](const std::string& name) { return isCalled(id, name); };
    return (options.parts.empty() || std::ranges::any_of(options.parts, names)) &&
           std::ranges::none_of(options.without, names);
}

double parseUnit(std::string_view text) {
    for (const UnitWords& known : unitWords) {
        if (isAmong(folded(text), known.words)) {
            return known.unit;
        }
    }
    const std::optional<double> unit = parseNumber(text);
    if (!unit || *unit < 1e-6 || *unit > 1e6) {
        throw InputError(coded("import_unit_unknown", inQuotes(text)));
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
    const std::string key = folded(rule.substr(0, equals));
    const double quality = name.starts_with("zone:") ? parseNumber(name.substr(5)).value_or(0)
                                                     : qualityOfName(name).value_or(0);
    if (quality >= 1 && quality <= limits::quality && quality == std::floor(quality) &&
        !key.starts_with('@')) {
        options.layers[key] = Role::Zone;
        options.qualities[key] = static_cast<int>(quality);
        return;
    }
    const auto* const known = std::ranges::find(roleNames, name);
    if (known == roleNames.end() || name == "mirror" || name == "zone") {
        throw InputError(coded("import_layer_rule_invalid", inQuotes(rule)));
    }
    options.layers[key] = static_cast<Role>(known - roleNames.begin());
    options.qualities.erase(key);
}

std::string roleName(Role role, int quality) {
    return role == Role::Zone ? fmt::format("zone:{}", quality)
                              : std::string(roleNames.at(static_cast<std::size_t>(role)));
}

std::string sizeKey(std::string_view size) {
    const std::optional<double> number = parseNumber(size);
    return number ? fmt::format("{}", *number) : folded(size);
}

std::set<std::string> chooseSizes(PatternFile& file, const std::string& likelySample,
                                  const ImportOptions& options, Intake& intake) {
    std::set<std::string> all;
    std::ranges::transform(file.sizes, std::inserter(all, all.end()), sizeKey);
    if (!all.empty() && !all.contains(sizeKey(file.sampleSize))) {
        file.sampleSize = likelySample;
        if (all.size() > 1 && options.sizes.empty()) {
            std::vector<Answer> answers;
            for (const std::string& size :
                 std::span(file.sizes).first(std::min<std::size_t>(30, file.sizes.size()))) {
                answers.push_back({coded("answer_size", size), "sizes", sizeKey(size)});
            }
            intake.ask({coded("import_no_sample_size"), {}, std::move(answers)});
        }
    }
    std::set<std::string> chosen;
    for (const std::string& size : options.sizes) {
        if (folded(size) == "all") {
            return all;
        }
        if (!all.empty() && !all.contains(sizeKey(size))) {
            if (options.sizesMayLack) {
                continue;
            }
            throw InputError(withEncodingAdvice(
                coded("import_size_unknown", inQuotes(size), commaSeparated(file.sizes))));
        }
        chosen.insert(sizeKey(size));
    }
    return chosen.empty() ? std::set{sizeKey(file.sampleSize)} : chosen;
}

}  // namespace ark::protocol
