// A supplier's list, laid beside the hides that we have.
#pragma once

#include "app/cli/command_line.h"
#include "protocol/import/supplier/supplier_list.h"
#include "protocol/json/field.h"

namespace ark::app {

void addListOptions(Command command, protocol::ListOptions& options);

/// `record` is as for printWarnings(). Throws InputError, which names the file.
protocol::SupplierList loadSupplierList(const std::string& path,
                                        const protocol::ListOptions& options,
                                        Messages* record = nullptr);

/// What the list adds to each of `hides`, which are JSON with an id; nothing for one that it lacks.
/// Those that it has and we lack are named in a warning. Throws InputError.
std::vector<std::optional<Provenance>> matchDelivery(const protocol::SupplierList& list,
                                                     const std::string& path,
                                                     const std::vector<protocol::Field>& hides,
                                                     Messages& warnings);

/// Sets the members of a hide that the provenance knows.
void putKnown(protocol::json::object& hide, const Provenance& provenance);

/// A record of the id and of those members.
protocol::json::object deliveredHide(const std::string& id, const Provenance& provenance);

}  // namespace ark::app
