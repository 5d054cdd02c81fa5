// A plan's costing, as people read it.
#pragma once

#include "protocol/json/costing_json.h"

namespace ark::app {

/// Of an object with the members of pileFigures().
std::string pileCostWords(const protocol::PlanFigures& figures);

}  // namespace ark::app
