#include "protocol/import/table/worksheet.h"

namespace ark::protocol {

const DataCell& DataRow::operator[](std::size_t column) const {
    static const DataCell blank;
    return column < cells.size() ? cells[column] : blank;
}

std::size_t DataRow::firstFilled() const {
    for (std::size_t column = 0; column < cells.size(); ++column) {
        if (!cells[column].text.empty()) {
            return column;
        }
    }
    return noColumn;
}

std::string columnLetters(std::size_t column) {
    return (column < 26 ? "" : columnLetters(column / 26 - 1)) +
           static_cast<char>('A' + column % 26);
}

}  // namespace ark::protocol
