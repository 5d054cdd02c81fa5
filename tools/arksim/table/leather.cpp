#include "tools/arksim/table/leather.h"

namespace ark::tools {

std::vector<Segment> Leather::follow(const Stroke& stroke) {
    constexpr double hair = 1e-6;
    std::vector<Segment> parted;
    // A stroke of no length is a plunge, so the blade has been out.
    if (!stroke.down || stroke.from == stroke.to ||
        (thickness_ > 0 && stroke.z > hair - thickness_)) {
        scored_.clear();
        return parted;
    }
    scored_.push_back({stroke.from, stroke.to});
    double ahead = -lag_;
    for (const Segment& line : scored_) {
        ahead += distance(line.from, line.to);
    }
    while (ahead > hair && !scored_.empty()) {
        Segment& first = scored_.front();
        const double span = distance(first.from, first.to);
        const Point end = first.from + (first.to - first.from) * std::min(1.0, ahead / span);
        parted.push_back({std::exchange(first.from, end), end});
        if (ahead >= span) {
            scored_.pop_front();
        }
        ahead -= span;
    }
    return parted;
}

}  // namespace ark::tools
