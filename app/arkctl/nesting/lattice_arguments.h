// The options of `arkctl nest --method lattice`.
#pragma once

#include "app/cli/command_line.h"
#include "core/nesting/options.h"

namespace ark::app {

struct LatticeArguments {
    LatticeOptions options;
    std::optional<std::string> kind;
    std::string file;
    bool list = false;
    /// As for printWarnings().
    Messages* record = nullptr;

    void addTo(Command command);
    /// Throws InputError, also if they are given for another method.
    LatticeOptions load(Method method, const CutList& cutList) const;
};

/// Warns if the lattice will fill a butt that nobody gave and no warning has told of.
void warnOfEstimatedButt(const Hide& hide, Messages* record);

/// As a table, or as one line of JSON.
std::string listVariants(const Job& job, const NestOptions& options, bool asJson);

}  // namespace ark::app
