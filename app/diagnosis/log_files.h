// The daemon's own copy of its log, which outlasts a crash and needs no journal.
#pragma once

#include "app/settings/settings.h"
#include "protocol/json/json_text.h"

namespace ark::app {

/// At this size the file becomes arkd.1.log, in place of the one before.
constexpr std::size_t logFileBytes = 512 << 10;

/// The last line of a daemon that could not start has this before the cause.
constexpr std::string_view failedStartMark = "arkd cannot start: ";  // not a message

std::filesystem::path logFile(const Settings& settings);
/// The newest `most` lines, oldest first. Throws InputError if a file cannot be read.
protocol::json::array readLog(const Settings& settings, std::size_t most);

}  // namespace ark::app
