// arkctl verify
#pragma once

#include "app/cli/command_line.h"

namespace ark::app {

void addVerifyCommand(Command arkctl);

}  // namespace ark::app
