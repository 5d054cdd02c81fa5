#include "protocol/text/csv_writer.h"

#include <fmt/format.h>

#include "protocol/text/encoding.h"

namespace ark::protocol {

std::string csvText(std::string_view text) {
    std::string cell = "\"";
    bool atStart = true;
    for (const char c : printable(text)) {
        if (atStart && std::string_view("=+-@").find(c) != std::string_view::npos) {
            cell += '\'';
        }
        cell.append(c == '"' ? 2 : 1, c);
        // Where the list separator is a semicolon, a spreadsheet starts a new cell after one.
        atStart = c == ';' || (atStart && (c == ' ' || c == '"'));
    }
    return cell + '"';
}

std::string csvRow(const std::vector<std::string>& cells, char separator) {
    return fmt::format("{}\r\n", fmt::join(cells, std::string_view(&separator, 1)));
}

}  // namespace ark::protocol
