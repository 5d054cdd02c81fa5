// The factory's stretch rule: a direction and a tolerance for each region of a hide.
#pragma once

#include <array>
#include <string_view>

#include "core/model/input_error.h"

namespace ark {

/// When zones are generated for the leather that has none.
enum class StretchMode {
    Auto,    ///< if a part has a grain or regions
    Always,  ///< for every hide, sheet and roll
    Off,     ///< never
};

std::vector<std::string> stretchModeNames();
/// Throws InputError, listing the names.
StretchMode parseStretchMode(std::string_view name);

enum class BodyRegion { Butt, Shoulder, Tail, Belly, Foreleg, Hindleg };

/// In the order of the enum. Zones carry these names, and parts list them as their regions.
constexpr std::array<std::string_view, 6> regionNames{"butt",  "shoulder", "tail",
                                                      "belly", "foreleg",  "hindleg"};
/// Throws InputError, listing the names.
BodyRegion parseRegion(std::string_view name);

struct RegionRule {
    /// Of least stretch, from the backbone towards the left flank; mirrored on the right one.
    double direction = 0;
    double tolerance = 15;
};

struct StretchSettings {
    StretchMode mode = StretchMode::Auto;
    /// In the order of BodyRegion.
    std::array<RegionRule, regionNames.size()> rules{
        {{0, 90}, {90, 15}, {0, 15}, {0, 15}, {45, 15}, {135, 15}}};

    /// Of a sheet or a roll, with the direction counted from its length.
    RegionRule sheet = {0, 15};

    RegionRule& of(BodyRegion region) { return rules.at(static_cast<std::size_t>(region)); }
    RegionRule of(BodyRegion region) const { return rules.at(static_cast<std::size_t>(region)); }
};

/// Throws InputError naming the value that is out of range.
void checkSettings(const StretchSettings& settings);

}  // namespace ark
