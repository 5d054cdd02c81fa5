#include "app/service/recent_hides.h"

namespace ark::app {
namespace {

constexpr std::size_t standIns = 3;
/// Scans with more vertices would cost the daemon too much memory and time.
constexpr std::size_t mostVertices = 20'000;

std::size_t verticesOf(const Hide& hide) {
    std::size_t count = hide.outline().size();
    for (const Ring& defect : hide.defects()) {
        count += defect.size();
    }
    for (const QualityZone& zone : hide.zones()) {
        count += zone.outline.size();
    }
    return count;
}

}  // namespace

std::span<const Hide> RecentHides::before(const hal::JobRecord& job) {
    if (job.orders.front().number != orderNumber_) {
        *this = {};
        orderNumber_ = job.orders.front().number;
    }
    const std::span<const Hide> earlier(
        hides_.data(), hides_.size() - (job.number == jobNumber_ && !hides_.empty() ? 1 : 0));
    return earlier.last(std::min(earlier.size(), standIns));
}

void RecentHides::note(const hal::JobRecord& job, const Hide& hide) {
    if (job.number != jobNumber_ && job.remnantOf == 0 && verticesOf(hide) <= mostVertices) {
        jobNumber_ = job.number;
        hides_.push_back(hide);
        if (hides_.size() > standIns + 1) {
            hides_.erase(hides_.begin());
        }
    }
}

}  // namespace ark::app
