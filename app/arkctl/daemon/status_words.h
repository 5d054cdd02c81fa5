// The daemon's status, for people.
#pragma once

#include "protocol/control/status.h"

namespace ark::app {

Message stateName(const std::string& state);
/// The state, with its cause.
Message stateWords(const protocol::Status& status);
Message jobWords(const protocol::JobReport& job);
/// The order's yield so far and the hides to go; empty while neither is known.
Message leatherWords(const protocol::OrderReport& order);
std::string statusWords(const protocol::Status& status);

}  // namespace ark::app
