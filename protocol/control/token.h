// The first message on a connection that needs a token.
#pragma once

#include <string_view>

namespace ark::protocol {

/// All that is read from a client that has not shown its token.
constexpr std::size_t mostTokenLineBytes = 1024;

/// Whether the line is {"token": ...} with this token. None carries an empty one.
bool carriesToken(std::string_view line, std::string_view token);

}  // namespace ark::protocol
