// What the commands of all three controllers share: their flags, and running one on a port.
#pragma once

#include <algorithm>

#include "app/cli/command_line.h"
#include "tools/arksim/table/controller.h"

namespace ark::tools {

class Simulation {
public:
    using Make = std::function<std::unique_ptr<Controller>(const MachineOptions&, MachineObserver)>;

    /// `counted` is what the N of a fault counts.
    void addFlags(app::Command command, std::vector<Fault> known, const std::string& counted);
    /// Serves the port until a signal comes, and returns the exit status.
    int run(const Make& make) const;

    /// The command sets those that are its own, and run() adds the shared ones.
    MachineOptions options;
    /// TCP ends in a serial port, so the link holds nothing back for a full buffer.
    bool bridged = false;

private:
    MachineOptions checkedOptions() const;

    std::vector<Fault> known_;
    std::string listen_ = "tcp:127.0.0.1:2300";
    std::string record_;
    std::string svg_;
    double speed_ = 1;
    bool panel_ = false;
    std::string start_;
    std::string scale_ = "1x1";
    std::vector<std::string> faults_;
    std::vector<std::string> noise_;
    std::vector<std::string> replyNoise_;
    std::vector<std::string> changes_;
};

/// `shape` is NAME:X,Y, with one or two more fields between them for the tool's `on` and `off`.
MachineTool parseTool(const std::string& flag, std::string_view text, std::string_view shape,
                      bool selected);

/// The member of an enum whose names are given in its order.
template <class Enum>
Enum named(const std::vector<std::string>& names, const std::string& name) {
    return static_cast<Enum>(std::ranges::find(names, name) - names.begin());
}

}  // namespace ark::tools
