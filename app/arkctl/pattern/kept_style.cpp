#include "app/arkctl/pattern/kept_style.h"

#include <boost/crc.hpp>
#include <filesystem>

#include "app/arkctl/files/inputs.h"
#include "protocol/import/text/words.h"
#include "protocol/json/described.h"

namespace ark::app {
namespace {

using namespace protocol;

enum class Holds { ForStyle, ForFile };

/// Those that a later command line adds to. It replaces all others.
constexpr std::string_view cumulativeSettings = "layers|accept|without|rules";
/// Next week's table must be asked about afresh.
constexpr std::string_view doubtsOfTables = "columns|blanks|unlisted|hidden|totals|sizes|unmatched";

template <class Visit>
void forEachSetting(ImportArguments& a, Visit&& visit) {
    using enum Holds;
    visit("parts", a.parts, ForStyle);
    visit("without", a.without, ForStyle);
    visit("rules", a.defaultRules, ForStyle);
    visit("same_hide", a.matching.sameHide, ForStyle);
    visit("mate_within", a.matching.mateWithin, ForStyle);
    visit("rotations", a.rotations, ForStyle);
    visit("gap", a.gap, ForStyle);
    visit("margin", a.margin, ForStyle);
    visit("min_quality", a.minQuality, ForStyle);
    visit("article", a.article, ForStyle);
    visit("thickness", a.thickness, ForStyle);
    visit("norm_dm2", a.norm, ForStyle);
    visit("drawn_foot", a.drawnFoot, ForStyle);
    visit("units", a.units, ForFile);
    visit("dpi", a.dpi, ForFile);
    visit("layers", a.layers, ForFile);
    visit("inner", a.inner, ForFile);
    visit("close_gaps", a.closeGaps, ForFile);
    visit("encoding", a.quantities.encoding, ForFile);
    visit("accept", a.quantities.accepted, ForFile);
}

json::object allSettingsOf(ImportArguments arguments) {
    json::object all;
    forEachSetting(arguments, [&](std::string_view key, const auto& value, Holds) {
        all[key] = toValue(value);
    });
    return all;
}

std::string checksumOf(const std::string& path) {
    const std::string bytes = hal::readFile(path);
    boost::crc_32_type sum;
    sum.process_bytes(bytes.data(), bytes.size());
    return fmt::format("{}-{:08x}", bytes.size(), sum.checksum());
}

/// By folded material.
json::object keptMaterials(const std::string& path) {
    std::error_code ignored;
    if (!std::filesystem::exists(path, ignored)) {
        return {};
    }
    return loadWith(path, [](std::string_view bytes, Messages&) {
        const json::value whole = parseJson(bytes);
        Field(whole).expectFormat("ark-style", 1);
        Field(whole).expectKeys({"format", "materials"});
        return Field(whole)["materials"].members();
    });
}

/// A pattern of one material is read with its name or without.
std::string keyFor(const std::string& material, const json::object& materials) {
    const std::string key = folded(material);
    return materials.size() == 1 && materials.contains("") ? "" : key;
}

void takeKept(const Field& kept, const std::string& path, ImportArguments& arguments,
              Messages& warnings) {
    json::object usual = allSettingsOf({});
    for (const auto& member : kept.members()) {
        if (!usual.contains(member.key()) && member.key() != "checksum" &&
            !isOwnKey(member.key())) {
            kept.fail(coded("style_member_unknown", inQuotes(member.key())));
        }
    }
    const bool sameFile = kept.text("checksum", "") == checksumOf(arguments.file);
    arguments.matching.sameHideIsKept = arguments.matching.sameHide.empty();
    bool outdated = false;
    forEachSetting(arguments, [&]<class Value>(std::string_view key, Value& own, Holds holds) {
        const std::optional<Field> value = kept.find(key);
        if (value && holds == Holds::ForFile && !sameFile) {
            outdated = true;
        } else if (value && toValue(own) == usual[key]) {
            own = memberIn<Value>(kept, std::string(key));
        } else if constexpr (Listed<Value>) {
            const Value earlier =
                value && isAmong(key, cumulativeSettings) ? fromValue<Value>(*value) : Value();
            own.insert(own.begin(), earlier.begin(), earlier.end());
        }
    });
    arguments.defaultRulesPlace = path;
    warnings.push_back(coded("style_applied"));
    if (outdated) {
        warnings.push_back(coded("style_file_changed"));
    }
}

}  // namespace

std::string styleFileOf(const std::string& pattern) {
    return pattern + ".style.json";
}

void applyKeptStyle(ImportArguments& arguments, Messages& warnings) {
    const std::string path = styleFileOf(arguments.file);
    const json::object materials = keptMaterials(path);
    const json::value* kept = materials.if_contains(keyFor(arguments.material, materials));
    if (kept == nullptr && !materials.empty() && arguments.material.empty()) {
        warnings.push_back(
            placed(path, coded("style_needs_material", inQuotes(materials.begin()->key()))));
    }
    if (kept != nullptr) {
        within(path, warnings, [&](Messages& own) {
            takeKept(Field(*kept, "materials"), path, arguments, own);
            return true;
        });
    }
}

void keepStyle(ImportArguments arguments, const std::vector<PartRule>& rules) {
    std::set<std::string> accepted;
    for (const std::string& kind : arguments.quantities.questions().accepted) {
        if (!isAmong(kind, doubtsOfTables)) {
            accepted.insert(kind);
        }
    }
    arguments.quantities.accepted.assign(accepted.begin(), accepted.end());
    arguments.defaultRules.resize(rules.size());
    std::ranges::transform(rules, arguments.defaultRules.begin(), &PartRule::text);

    json::object kept{{"checksum", checksumOf(arguments.file)}};
    const json::object usual = allSettingsOf({});
    for (const auto& setting : allSettingsOf(arguments)) {
        if (setting.value() != usual.at(setting.key())) {
            kept[setting.key()] = setting.value();
        }
    }

    const std::string path = styleFileOf(arguments.file);
    json::object materials = keptMaterials(path);
    const std::string key = keyFor(arguments.material, materials);
    materials[key] = std::move(kept);
    json::object whole{{"format", "ark-style/1"}};
    whole["materials"] = std::move(materials);
    hal::writeFile(path, toJsonFile(whole));
}

}  // namespace ark::app
