// A check on the files that a command is about to write.
#pragma once

#include <string>
#include <vector>

namespace ark::app {

/// Not empty, and not "-" for standard output.
bool isFile(const std::string& path);

/// Before the work, so that a slip costs neither the wait nor an input file. Throws InputError.
void checkOutputs(std::vector<std::string> inputs, const std::vector<std::string>& outputs);

}  // namespace ark::app
