// arksim's two stand-ins: the motion controller and the camera.
#pragma once

#include "app/cli/command_line.h"

namespace ark::tools {

void addGrblCommand(app::Command arksim);
void addHideCommand(app::Command arksim);

}  // namespace ark::tools
