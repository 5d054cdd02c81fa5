// The files that arkctl's commands read and write. Readers print their warnings, and throw
// InputError naming the file.
#pragma once

#include <string>

#include "core/model/layout.h"

namespace ark::app {

Hide loadHide(const std::string& path);
Order loadOrder(const std::string& path);
Layout loadLayout(const std::string& path, const Order& order);

/// To standard output if the path is empty or "-".
void writeResult(const std::string& path, std::string_view bytes);

}  // namespace ark::app
