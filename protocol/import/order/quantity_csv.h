// Quantity tables as spreadsheets save them.
#pragma once

#include "protocol/import/order/demand.h"

namespace ark::protocol {

constexpr std::size_t mostCsvBytes = std::size_t{1} << 20;

/// `encoding` is for text that is not Unicode, and may be empty. `questions` is as for ask().
/// Throws InputError.
std::vector<Demand> parseQuantities(std::string_view bytes, const std::string& encoding,
                                    Messages& warnings, Questions* questions = nullptr);

}  // namespace ark::protocol
