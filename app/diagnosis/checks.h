// The checks of `arkctl doctor` that need no running daemon. They see what their caller's user
// sees.
#pragma once

#include "app/settings/settings.h"
#include "protocol/json/json_text.h"

namespace ark::app {

enum class Verdict { Ok, Warning, Fault };

/// {"check", "verdict", "finding", "remedy"}, with the codes of the last two.
protocol::json::object finding(std::string_view check, Verdict verdict, const Message& found,
                               const Message& remedy = {});

/// Of seconds since 1970.
std::string dateAndTime(double time);

/// Whether the file is still sound, and still says what `inUse` does.
protocol::json::object checkSettings(const Settings& inUse);
protocol::json::object checkPermissions(const Settings& settings);
protocol::json::object checkPage(const Settings& settings);
protocol::json::object checkDisk(const Settings& settings);
/// Whether every tool goes into the leather, none too far, and all travel clear of it.
protocol::json::object checkDepths(const Settings& settings);
/// For a daemon that is down: why its last start failed, if the log ends with that.
std::optional<protocol::json::object> checkLastStart(const Settings& settings);
/// Both are seconds since 1970. `lastJob` is 0 if there has been none, or it is not known.
protocol::json::object checkClock(double now, double lastJob);

}  // namespace ark::app
