#include "app/settings/salvage.h"

#include <sstream>

#include "hal/storage/files.h"

namespace ark::app {

namespace {

/// A token may stand under a misspelt key, so a text is shown only under a key that is known.
bool mayShowText(const std::string& key) {
    constexpr std::array plain{"state_dir", "listen", "link", "protocol", "flow_control", "type",
                               "method",    "kind",   "mode", "level",    "on",           "off"};
    return key.ends_with("_code") || std::ranges::count(plain, key) > 0;
}

/// Takes what it needs from one line, and returns the line as it may leave the factory.
std::string salvageLine(const std::string& line, std::string& section, Settings& settings) {
    const bool opensSection = line.find('[') < line.find_first_of("=#");
    section = opensSection ? "?" : section;
    Section alone(line);
    if (alone.keys().empty()) {
        return "";
    }
    const std::string key = alone.keys().front();
    const std::filesystem::path folder = settings.file.parent_path();
    std::string text;
    if (opensSection) {
        section = key;
    } else if (section.empty() && key == "state_dir") {
        alone.read(key, text);
        settings.stateDir = folder / text;
    } else if (section == "control" && key == "token") {
        alone.read(key, settings.control.token);
    } else if (section == "control" && key == "listen") {
        alone.read(key, text);
        protocol::Address& address = settings.control.address = protocol::parseAddress(text);
        if (address.kind == protocol::Address::Kind::Unix) {
            address.name = std::filesystem::proximate(folder / address.name);
        }
    }
    std::string shown = alone.masked("token", maskedToken);
    if (!opensSection && !mayShowText(key) && shown.find_first_of("'\"") != std::string::npos) {
        shown = alone.masked(key, maskedToken);
    }
    return shown.substr(0, shown.find('\n'));
}

}  // namespace

SalvagedSettings salvageSettings(const std::filesystem::path& file) {
    constexpr std::size_t mostLines = 2000;
    std::istringstream lines(settingsText(hal::readFile(file)));
    SalvagedSettings salvaged;
    try {
        salvaged.settings = loadSettings(file);
        return salvaged;
    } catch (const InputError& error) {
        salvaged.damage = error.message();
    }
    Settings& settings = salvaged.settings;
    settings.file = std::filesystem::absolute(file);
    std::string section;
    std::string line;
    for (std::size_t count = 0; count < mostLines && std::getline(lines, line); ++count) {
        try {
            settings.masked += salvageLine(line + '\n', section, settings) + '\n';
        } catch (const InputError&) {
            settings.masked += "# (a line that cannot be read)\n";  // not a message
        }
    }
    return salvaged;
}

}  // namespace ark::app
