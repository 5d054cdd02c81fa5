// What `arkctl import` found, for people or as JSON.
#pragma once

#include "protocol/import/import.h"
#include "protocol/import/order/part_rules.h"

namespace ark::app {

std::string describeImport(const protocol::ImportReport& report, const Order& order,
                           const std::vector<protocol::PartRule>& rules, bool asJson);
std::string describeImport(const protocol::ImportReport& report, const Hide& hide, bool asJson);
/// The layers, the picture and the questions as JSON, for the operator's page.
std::string describePreview(const protocol::Survey& survey, const std::vector<Question>& questions);

}  // namespace ark::app
