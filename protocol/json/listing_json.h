// What a job's cut list held of each order, as the database and a bundle keep it.
#pragma once

#include "core/model/backlog.h"
#include "protocol/json/field.h"

namespace ark::protocol {

/// "done", and "urgency", "replacements", "pairs_taken" and "pairs_owed" where they say anything.
json::object listingOf(const CutList& list, std::size_t order);

/// Throws InputError.
Backlog readListing(const Field& listing, Order order);

}  // namespace ark::protocol
