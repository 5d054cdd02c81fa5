// The rows of text whose cells are set apart by one sign.
#pragma once

#include <optional>

#include "protocol/import/table/worksheet.h"

namespace ark::protocol {

class CsvRows {
public:
    /// The text is UTF-8, its lines end in a line feed, and it must outlive this.
    CsvRows(std::string_view text, char separator) : rest_(text), separator_(separator) {}

    /// The next that is not empty. A quote that is never closed takes the rest of the text.
    std::optional<DataRow> next();
    bool endedInQuotes() const { return quoted_; }

private:
    DataRow takeRow();

    std::string_view rest_;
    char separator_;
    std::size_t line_ = 1;
    bool quoted_ = false;
};

}  // namespace ark::protocol
