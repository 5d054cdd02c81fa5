// Office Open XML workbooks: .xlsx.
#pragma once

#include "protocol/import/table/worksheet.h"

namespace ark::protocol {

/// A formula gives the value that was saved with it, or else its own text. A date is written as
/// 2026-05-07, so that it never passes for a number. Throws InputError.
std::vector<Worksheet> readWorkbook(std::string_view bytes);

}  // namespace ark::protocol
