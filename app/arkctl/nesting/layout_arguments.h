// The options that name a finished layout, with its hide and order, and the check of it.
#pragma once

#include "app/arkctl/nesting/job_arguments.h"
#include "app/arkctl/nesting/stretch_arguments.h"
#include "app/settings/settings.h"
#include "core/verify/verify.h"
#include "protocol/json/field.h"

namespace ark::app {

struct JudgedLayout {
    Job job;
    Layout layout;
    std::vector<Violation> faults;
    /// There are faults, but none by the gap, margins and stretch zones that its file records.
    bool nestedLooser = false;
    /// Of a roll: where this section begins on it.
    std::optional<double> rollStart = std::nullopt;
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
    /// the reach, though not for a roll, and the stretch rules unless options do. There is one
    /// for each section of a roll, which needs no --hide or --sheet. Throws InputError.
    std::vector<JudgedLayout> judge(const Settings* machine = nullptr) const;
    /// The same for a layout that is to be cut, where a fault is an InputError too.
    std::vector<JudgedLayout> loadLegal(const Settings* machine = nullptr) const;

private:
    JudgedLayout judgeOn(Job asked, const protocol::Field& recorded, const StretchSettings& rules,
                         Messages& warnings) const;
};

/// Throws InputError for a grain that no zone holds, unless the stretch rule is turned off.
void expectGrainsHeld(const Job& job, const Layout& layout, StretchMode mode);

}  // namespace ark::app
