// What holds after every event. Every build checks it.
#pragma once

#include "app/session/current_job.h"
#include "app/session/job_states.h"

namespace ark::app {

bool invariantsHold(const CurrentJob& job, const JobState& state);

}  // namespace ark::app
