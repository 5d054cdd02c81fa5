// JSON text to a tree and back.
#pragma once

#include <boost/json/value.hpp>
#include <string>
#include <string_view>

namespace ark::protocol {

namespace json = boost::json;

constexpr std::size_t mostJsonBytes = std::size_t{32} << 20;
constexpr std::size_t mostJsonDepth = 32;

/// Takes UTF-8, or UTF-16 with its byte-order mark. A key given twice is an error.
/// Throws InputError with the line and column.
json::value parseJson(std::string_view bytes);

/// One line without its line feed. Numbers are the shortest that read back the same.
std::string toJsonLine(const json::value& value);
/// For files: a line for each member, and for each element of a member that lists records.
std::string toJsonFile(const json::value& value);

}  // namespace ark::protocol
