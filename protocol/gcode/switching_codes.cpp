// The lines of M-codes that the settings give for the knife, the tools and the vacuum.
#include <algorithm>
#include <charconv>

#include "protocol/gcode/gcode_lines.h"

namespace ark::protocol {

bool isSwitchingCode(std::string_view line) {
    constexpr std::size_t longest = 60;
    if (!line.starts_with('M') || line.size() > longest) {
        return false;
    }
    const char* const end = line.data() + line.size();
    for (const char* at = line.data(); at != end;) {
        const char letter = *at++;
        if (letter == ' ') {
            continue;
        }
        double value = -1;
        if (at != end && *at >= '0' && *at <= '9') {
            at = std::from_chars(at, end, value, std::chars_format::fixed).ptr;
        }
        const bool endsProgram = letter == 'M' && (value <= 2 || value == 30);
        if (value < 0 || endsProgram ||
            std::string_view("MPSQE").find(letter) == std::string_view::npos) {
            return false;
        }
    }
    return true;
}

std::vector<double> valuesOf(char letter, std::string_view line) {
    std::vector<double> values;
    for (std::size_t at = line.find(letter); at != std::string_view::npos;
         at = line.find(letter, at + 1)) {
        std::from_chars(line.data() + at + 1, line.data() + line.size(), values.emplace_back(-1),
                        std::chars_format::fixed);
    }
    return values;
}

bool hasCode(std::string_view line, std::initializer_list<int> codes) {
    const std::vector<double> held = valuesOf('M', line);
    return std::ranges::find_first_of(held, codes, {}, {}, [](int code) {
               return static_cast<double>(code);
           }) != held.end();
}

bool usesCode(const GcodeDialect& dialect, std::initializer_list<int> codes) {
    std::vector<std::string> lines{dialect.downCode, dialect.upCode, dialect.creaseCode,
                                   dialect.vacuumOn, dialect.vacuumOff};
    for (const ToolCodes& tool : dialect.tools) {
        lines.insert(lines.end(), {tool.downCode, tool.upCode, tool.selectCode, tool.releaseCode});
    }
    return std::ranges::any_of(lines,
                               [&](const std::string& line) { return hasCode(line, codes); });
}

}  // namespace ark::protocol
