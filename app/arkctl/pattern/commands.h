// The arkctl commands that work on patterns.
#pragma once

#include "app/cli/command_line.h"

namespace ark::app {

void addPatternCommands(Command arkctl);

}  // namespace ark::app
