// The daemon's commands as `arkd --commands` writes them, compiled in by cmake/Embed.cmake.
#pragma once

#include "hal/web/web_server.h"

namespace ark::app {

/// One file.
std::span<const hal::WebFile> declaredCommands();

}  // namespace ark::app
