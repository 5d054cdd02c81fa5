// The doubts of the last job, as a note in the database.
#pragma once

#include "app/session/ports.h"

namespace ark::app {

void writeDoubts(const hal::Storage& storage, std::int64_t job, const Doubts& doubts);
/// A note that cannot be read is a doubt itself.
Doubts readDoubts(const hal::Storage& storage, std::int64_t job);

}  // namespace ark::app
