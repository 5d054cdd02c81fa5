// arkctl nest
#pragma once

#include "app/cli/command_line.h"

namespace ark::app {

void addNestCommand(Command arkctl);

}  // namespace ark::app
