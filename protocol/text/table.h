// Plain tables for people.
#pragma once

#include <string>
#include <vector>

namespace ark::protocol {

using TableRow = std::vector<std::string>;

/// The first row is the heading. Cells are made printable; columns of numbers align right.
std::string formatTable(std::vector<TableRow> rows);

}  // namespace ark::protocol
