// The arkctl commands that nest and verify without a daemon.
#pragma once

#include "app/cli/command_line.h"

namespace ark::app {

void addNestingCommands(Command arkctl);

}  // namespace ark::app
