// What the operator should do next.
#pragma once

#include "app/session/session.h"

namespace ark::app {

Message adviceFor(const Session& session);
/// What the orders that the last hides have finished came to, and which is next. Empty once
/// another hide lies on the table.
Message announcementOf(const Session& session);
/// Whether the waiting hide would be used badly for what is left of the order.
bool shouldSetAside(const Session& session);

}  // namespace ark::app
