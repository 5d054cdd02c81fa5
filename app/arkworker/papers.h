// The answers to the commands of a PaperTask. Each throws InputError for a bad request.
#pragma once

#include "hal/database/paper_store.h"
#include "hal/database/storage.h"
#include "protocol/json/field.h"

namespace ark::app {

protocol::json::object reportFor(const protocol::Field& request, const hal::Storage& storage);
protocol::json::object handOverFor(const protocol::Field& request, const hal::Storage& storage);

/// The queued order of this id, or else the newest that has it. Throws InputError.
hal::OrderRecord orderNamed(const hal::Storage& storage, const std::string& id);

}  // namespace ark::app
