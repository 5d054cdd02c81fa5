// Which stretches of the knife's path part the leather.
#pragma once

#include <deque>

#include "tools/arksim/table/options.h"

namespace ark::tools {

class Leather {
public:
    explicit Leather(const MachineOptions& options)
        : thickness_(options.thickness), lag_(options.bladeLag) {}

    /// Takes each of the knife's strokes in turn, and returns what it has now cut through.
    std::vector<Segment> follow(const Stroke& stroke);

private:
    double thickness_;
    double lag_;
    /// The last stretch, which the blade has entered and its slanting edge has not yet parted.
    std::deque<Segment> scored_;
};

}  // namespace ark::tools
