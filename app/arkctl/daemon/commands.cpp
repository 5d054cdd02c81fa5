#include "app/arkctl/daemon/commands.h"

#include "app/arkctl/daemon/daemon.h"

namespace ark::app {

void addDaemonCommands(Command arkctl) {
    const auto daemon = std::make_shared<Daemon>(arkctl);
    addStatusCommands(arkctl, daemon);
    addOrderCommands(arkctl, daemon);
    addHideCommands(arkctl, daemon);
    addMotionCommands(arkctl, daemon);
    addBookCommands(arkctl, daemon);
    addExportCommand(arkctl, daemon);
    addCalibrateCommand(arkctl, daemon);
    addDoctorCommand(arkctl, daemon);
    addLogCommands(arkctl, daemon);
    addBundleCommands(arkctl, daemon);
}

}  // namespace ark::app
