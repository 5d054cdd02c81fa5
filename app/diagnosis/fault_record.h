// The controller's and the link's faults, counted by kind, and the last ones with the traffic from
// before them. They are a file in the state folder, which can be read while the daemon is down.
#pragma once

#include "app/settings/settings.h"
#include "protocol/json/json_text.h"

namespace ark::app {

/// The newest `most` reads and writes, oldest first.
protocol::json::array trafficReport(const std::deque<hal::Traffic>& traffic, std::size_t most);

/// The kind of a fault that a driver reports; empty if it is a refusal, or a lost link.
std::string_view faultKindOf(const Message& why);

/// {"counts": {KIND: N}, "last": [{"time", "kind", "message", "traffic"}]}, the oldest first. A
/// file that cannot be read counts as none.
protocol::json::object readFaults(const Settings& settings);
/// Both throw Error if the file cannot be written.
void addFault(const Settings& settings, protocol::json::object fault);
void clearFaults(const Settings& settings);

/// The doctor's finding, with the record as its member "faults".
protocol::json::object checkFaults(const Settings& settings, double now);

}  // namespace ark::app
