// The options that name a finished layout, with its hide and order, and the check of it.
#pragma once

#include "app/arkctl/nesting/job_arguments.h"
#include "app/arkctl/nesting/stretch_arguments.h"
#include "app/settings/settings.h"
#include "core/verify/verify.h"

namespace ark::app {

struct JudgedLayout {
    Job job;
    Layout layout;
    std::vector<Violation> faults;
    /// There are faults, but none by the gap, margins and stretch zones that its file records.
    bool nestedLooser = false;
};

struct LayoutArguments {
    JobArguments job;
    StretchArguments stretch;
    std::string layout;
    bool asNested = false;

    /// All three files are required.
    void addTo(Command command);
    /// Just the options that say by which rules it is judged.
    void addRulesTo(Command command);
    std::vector<std::string> files() const;

    /// By the order's own rules, and the zones that nesting would give the hide. A `machine` gives
    /// the reach, and the stretch rules unless options do. Throws InputError.
    JudgedLayout judge(const Settings* machine = nullptr) const;
    /// The same for a layout that is to be cut, where a fault is an InputError too.
    JudgedLayout loadLegal(const Settings* machine = nullptr) const;
};

/// Throws InputError for a grain that no zone holds, unless the stretch rule is turned off.
void expectGrainsHeld(const Job& job, const Layout& layout, StretchMode mode);

}  // namespace ark::app
