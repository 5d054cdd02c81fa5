// The user's own members, whose keys begin with "x-", in a file that is written again.
#pragma once

#include <functional>

#include "protocol/json/json_text.h"

namespace ark::protocol {

/// The id in the source of a part or a kit that was written under another.
using SourceId = std::function<std::string(const std::string&)>;

/// Copies them to the same places in `written`. In a list, records with an id are paired by it,
/// and others in turn if the list has kept its length.
void keepOwnMembers(const json::value& source, json::value& written, const SourceId& sourceId = {});

/// Whether a kit of this order has "same_hide", be it false.
bool saysSameHide(const json::value& order);

/// Gives the order's unmatched kits "same_hide": false, so that no default matches them later.
void markUnmatchedKits(json::value& order);

}  // namespace ark::protocol
