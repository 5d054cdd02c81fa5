// CLI11's complaints about a command line, as our messages.
#pragma once

#include <CLI/CLI.hpp>

#include "core/message/message.h"

namespace ark::app {

/// Its exceptions hold only an English text, so the facts come from what `program` has parsed. One
/// of an unknown kind stays that text.
Message usageError(CLI::App& program, const CLI::ParseError& error, const std::string& lastWord);

}  // namespace ark::app
