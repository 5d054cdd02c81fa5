#include "core/verify/verified_job.h"

#include "core/verify/verify.h"

namespace ark {

VerifiedJob::VerifiedJob(Job job, Layout layout)
    : job_(std::move(job)), layout_(std::move(layout)) {
    const std::vector<Violation> violations = verify(job_, layout_.placements);
    if (!violations.empty()) {
        throw InputError(placed(coded("verify_failed"), violations.front().message));
    }
}

}  // namespace ark
