// Where `arkctl nest` writes its layouts and pictures.
#pragma once

#include <span>

#include "app/arkctl/nesting/summary.h"
#include "app/cli/command_line.h"
#include "core/model/layout.h"

namespace ark::app {

struct LayoutOutputs {
    std::string out;
    std::string svg;
    std::string summary;
    bool json = false;
    bool quiet = false;

    void addTo(Command command);
    /// Before the work. Throws InputError if an output cannot be written, or is among the inputs.
    void check(const std::vector<std::string>& inputs, std::size_t hides) const;

    /// What the hides are, where that changes what is said of them.
    enum class Stock { Hides, Copies, Roll };
    /// Verifies every layout, and only then writes them. Each job's order must count the layouts
    /// before it as done. What is left of an earlier plan under the same names is removed.
    void write(const std::vector<std::string>& inputs, std::span<const Job> jobs,
               std::span<const Layout> layouts, const PileLots& lots, Stock stock) const;
};

}  // namespace ark::app
