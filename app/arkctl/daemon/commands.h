// The arkctl commands that run the machine.
#pragma once

#include "app/cli/command_line.h"

namespace ark::app {

void addDaemonCommands(Command arkctl);

}  // namespace ark::app
