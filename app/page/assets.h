// The files of assets/, compiled in by cmake/Embed.cmake.
#pragma once

#include "hal/web/web_server.h"

namespace ark::app {

std::span<const hal::WebFile> pageAssets();

}  // namespace ark::app
