// The stock as tables. Each takes hides as the daemon lists them.
#pragma once

#include "protocol/json/field.h"

namespace ark::app {

/// The supplier's area against the measured one, by hide and by lot. Empty if no hide has both.
std::string areaComparison(const std::vector<protocol::Field>& hides);

/// The same as JSON, in square decimetres.
protocol::json::object areaComparisonJson(const std::vector<protocol::Field>& hides);

/// Its headings are those of a supplier's list, so that it can be corrected and read back.
std::string stockCsv(const std::vector<protocol::Field>& hides);

}  // namespace ark::app
