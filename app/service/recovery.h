// Takes up the queue and the job where the daemon left them.
#pragma once

#include "app/session/session.h"

namespace ark::app {

struct Recovered {
    hal::QueueUpdate queue;
    std::vector<hal::StockedRemnant> remnants;
    std::optional<hal::JobRecord> job;
    std::int64_t lastJobNumber = 0;
    std::vector<LaidSkin> skins;
    std::vector<hal::JobRecord> earlier;
    hal::BladeRecord blade;
    event::Restarted restarted;
    /// The last job was being cut but will not go on, so the head may be anywhere.
    bool lostCut = false;
    /// The records that could not be read, each with its remedy. The others are still used.
    Messages losses;
};

/// Throws StorageError if the database as a whole cannot be used.
Recovered readLastWork(const hal::Storage& storage, const Settings& settings);
void takeUp(Recovered recovered, Session& session);

}  // namespace ark::app
