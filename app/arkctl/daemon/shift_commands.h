// The commands that end a shift.
#pragma once

#include "app/arkctl/daemon/daemon.h"

namespace ark::app {

void addReportCommand(Command arkctl, const SharedDaemon& daemon);
void addHandOverCommand(Command arkctl, const SharedDaemon& daemon);
void addBackupCommands(Command arkctl, const SharedDaemon& daemon);

}  // namespace ark::app
