// What `arkctl import` found, for people or as JSON.
#pragma once

#include "protocol/import/import.h"

namespace ark::app {

std::string describeImport(const protocol::ImportReport& report, const Order& order, bool asJson);
std::string describeImport(const protocol::ImportReport& report, const Hide& hide, bool asJson);

}  // namespace ark::app
