// arksim's stand-ins: three motion controllers and the camera.
#pragma once

#include "app/cli/command_line.h"

namespace ark::tools {

void addGrblCommand(app::Command arksim);
void addHpglCommand(app::Command arksim);
void addJsonLinesCommand(app::Command arksim);
void addHideCommand(app::Command arksim);

}  // namespace ark::tools
