// The page's token, where the settings give none.
#pragma once

#include <spdlog/logger.h>

#include <filesystem>
#include <string>

namespace ark::app {

/// The one in the state folder. A new one takes its place if it is missing, damaged or open to
/// other users. If that cannot be stored, it lasts for this run.
std::string keptPageToken(const std::filesystem::path& stateDir, spdlog::logger& log);

/// The address that opens the page without a question. A browser never sends the part after "#".
std::string withToken(const std::string& url, std::string_view token);

}  // namespace ark::app
