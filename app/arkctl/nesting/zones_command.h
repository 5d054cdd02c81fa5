// arkctl zones
#pragma once

#include "app/cli/command_line.h"

namespace ark::app {

void addZonesCommand(Command arkctl);

}  // namespace ark::app
