// The answers that list parts, pieces and hides. docs/protocols.md describes each member.
#pragma once

#include "app/commands/request.h"
#include "app/commands/status_source.h"
#include "app/session/session.h"
#include "core/picking/pick_list.h"

namespace ark::app {

/// With each part's ordered, cut, sent and remaining copies.
json::object orderReport(const StatusSource& status, const hal::OrderRecord& record);

/// Each placement's state and where to find it on the table.
json::array pieceReport(const hal::JobRecord& record);
json::object stockHideReport(const hal::StockRow& row);

}  // namespace ark::app
