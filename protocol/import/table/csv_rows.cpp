#include "protocol/import/table/csv_rows.h"

#include "protocol/import/text/words.h"

namespace ark::protocol {

std::optional<DataRow> CsvRows::next() {
    while (!rest_.empty()) {
        if (DataRow row = takeRow(); row.firstFilled() != noColumn || quoted_) {
            return row;
        }
    }
    return std::nullopt;
}

DataRow CsvRows::takeRow() {
    DataRow row{.line = line_};
    std::string text;
    std::size_t column = 0;
    bool blank = true;
    const auto endCell = [&] {
        // A spreadsheet takes a leading apostrophe to mean that the rest is no formula.
        const bool escaped = text.starts_with('\'') && text.find_first_of("=+-@") == 1;
        if (std::string cell = asName(std::string_view(text).substr(escaped ? 1 : 0));
            !cell.empty()) {
            row.cells.resize(std::min(column, mostTableColumns) + 1);
            row.cells.back().text = std::move(cell);
        }
        text.clear();
        blank = true;
        ++column;
    };
    for (; !rest_.empty() && (quoted_ || rest_[0] != '\n'); rest_.remove_prefix(1)) {
        const char c = rest_[0];
        line_ += c == '\n' ? 1 : 0;
        if (quoted_ && rest_.starts_with("\"\"")) {
            text += c;
            rest_.remove_prefix(1);
        } else if (c == '"' && (quoted_ || blank)) {
            quoted_ = !quoted_;
            blank = false;
        } else if (c == separator_ && !quoted_) {
            endCell();
        } else if (c != '\x1A') {
            text += c;
            blank = blank && c == ' ';
        }
    }
    endCell();
    row.width = column;
    rest_.remove_prefix(rest_.empty() ? 0 : 1);
    ++line_;
    return row;
}

}  // namespace ark::protocol
