// The last few hides that were nested for one first order, which stand for those to come.
#pragma once

#include <span>

#include "hal/database/records.h"

namespace ark::app {

class RecentHides {
public:
    /// Those seen before this job.
    std::span<const Hide> before(const hal::JobRecord& job);
    /// `hide` is the job's, with its stretch zones.
    void note(const hal::JobRecord& job, const Hide& hide);

private:
    std::int64_t orderNumber_ = 0;
    /// The job of the last hide.
    std::int64_t jobNumber_ = 0;
    std::vector<Hide> hides_;
};

}  // namespace ark::app
