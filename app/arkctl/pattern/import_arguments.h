// What `arkctl import` is told.
#pragma once

#include "app/arkctl/pattern/arguments.h"
#include "app/arkctl/pattern/matching_arguments.h"

namespace ark::app {

struct ImportArguments {
    std::string file;
    Output output;
    std::string svg;
    std::string preview;
    bool asHide = false;

    std::string units;
    std::optional<double> dpi;
    std::vector<std::string> layers;
    std::string inner = "holes";
    std::string drawnFoot;
    double closeGaps = Assembly().widestGap;

    std::string material;
    std::string sizes;
    std::vector<std::string> parts;
    std::vector<std::string> without;
    QuantityArguments quantities;

    MatchingArguments matching;
    std::string rotations;
    std::optional<double> gap;
    std::optional<double> margin;
    std::optional<int> minQuality;
    std::string rulesTable;
    std::string rulesSheet;
    std::vector<std::string> rules;
    /// Those that all others overrule, and where they come from.
    std::vector<std::string> defaultRules;
    std::string defaultRulesPlace = "--default-rule";

    std::string id;
    std::string article;
    std::string thickness;
    std::string colour;
    std::string lot;
    /// Square decimetres.
    std::optional<double> norm;

    bool keep = false;
    bool fresh = false;

    Messages* record = nullptr;

    void addTo(Command command);
    /// Throws InputError.
    protocol::ImportOptions options() const;
};

}  // namespace ark::app
