// A style's rules and settings, kept in a file beside its pattern for the next order.
#pragma once

#include "app/arkctl/pattern/import_arguments.h"

namespace ark::app {

/// "derby.dxf.style.json" for "derby.dxf".
std::string styleFileOf(const std::string& pattern);

/// Fills in what the arguments leave unsaid, if anything is kept for their material. How the lines
/// are read, and the answers to questions, hold only for the very file that they were given for.
/// Throws InputError.
void applyKeptStyle(ImportArguments& arguments, Messages& warnings);

/// What is kept for other materials stays. Throws InputError.
void keepStyle(ImportArguments arguments, const std::vector<protocol::PartRule>& rules);

}  // namespace ark::app
