// arkctl lattice
#pragma once

#include "app/cli/command_line.h"

namespace ark::app {

void addLatticeCommand(Command arkctl);

}  // namespace ark::app
