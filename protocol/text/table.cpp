#include "protocol/text/table.h"

#include <algorithm>

#include "protocol/text/encoding.h"

namespace ark::protocol {

std::string formatTable(std::vector<TableRow> rows) {
    struct Column {
        std::size_t width = 0;
        bool numeric = true;
    };
    std::vector<Column> columns;
    for (TableRow& row : rows) {
        columns.resize(std::max(columns.size(), row.size()));
        for (std::size_t i = 0; i < row.size(); ++i) {
            row[i] = printable(row[i]);
            columns[i].width = std::max(columns[i].width, characterCount(row[i]));
            if (&row != &rows.front() &&
                row[i].find_first_not_of("0123456789.-+ %") != row[i].npos) {
                columns[i].numeric = false;
            }
        }
    }
    std::string text;
    for (const TableRow& row : rows) {
        std::string line;
        for (std::size_t i = 0; i < row.size(); ++i) {
            const std::string padding(columns[i].width - characterCount(row[i]), ' ');
            line += columns[i].numeric ? padding + row[i] : row[i] + padding;
            line += "  ";
        }
        text.append(line, 0, line.find_last_not_of(' ') + 1).append("\n");
    }
    return text;
}

}  // namespace ark::protocol
