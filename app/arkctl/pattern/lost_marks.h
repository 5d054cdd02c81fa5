// A mark that no longer lies on its part once the outline has been changed.
#pragma once

#include <algorithm>

#include "protocol/json/message_json.h"

namespace ark::app {

/// What seatMarks() said of the first such mark; null if there is none.
inline const Message* findLostMark(const Messages& warnings) {
    const auto lost = std::ranges::find(warnings, "pattern_mark_dropped", protocol::causeCode);
    return lost == warnings.end() ? nullptr : &*lost;
}

}  // namespace ark::app
