// The skins that wait on the table, as a note in the database. Their layouts are not kept.
#pragma once

#include "app/session/arrival.h"
#include "hal/database/storage.h"

namespace ark::app {

/// To be called in the transaction that writes the job beside whose hide they lie, so that each
/// skin either waits or has a job, whenever the power fails.
void writeSkins(const hal::Storage& storage, const std::vector<Arrival>& skins);
/// None if the last job was aborted. Throws InputError.
std::vector<LaidSkin> readSkins(const hal::Storage& storage, const hal::JobRecord& last);

}  // namespace ark::app
