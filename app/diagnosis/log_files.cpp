#include "app/diagnosis/log_files.h"

#include <deque>
#include <sstream>

#include "hal/storage/files.h"
#include "protocol/json/field.h"
#include "protocol/text/encoding.h"

namespace ark::app {

namespace fs = std::filesystem;

fs::path logFile(const Settings& settings) {
    return settings.stateDir / "arkd.log";
}

protocol::json::array readLog(const Settings& settings, std::size_t most) {
    std::deque<std::string> lines;
    for (const fs::path& file : {settings.stateDir / "arkd.1.log", logFile(settings)}) {
        std::error_code barred;
        std::istringstream text(fs::exists(file, barred) || barred ? hal::readFile(file) : "");
        for (std::string line; std::getline(text, line);) {
            lines.push_back(protocol::printable(line));
            if (lines.size() > most) {
                lines.pop_front();
            }
        }
    }
    return protocol::jsonList(lines, std::identity{});
}

}  // namespace ark::app
