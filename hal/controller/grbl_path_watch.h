// Compares the positions that a controller reports with the path that it was sent.
#pragma once

#include <deque>

#include "protocol/gcode/gcode_lines.h"
#include "protocol/gcode/grbl_setup.h"

namespace ark::hal {

/// Positions are machine coordinates, so a work offset that changes in mid-job shows as a stray.
class GrblPathWatch {
public:
    enum class Place { OnPath, AtEnd, Doubtful, Astray };

    void start(const protocol::GrblPosition& at, const protocol::GrblPosition& workOffset,
               const protocol::GrblSetup& setup);
    void stop() { path_.clear(); }
    bool watches() const { return !path_.empty(); }
    void extend(const protocol::AxisWords& to);

    /// The head is taken never to go back along the path. Only while it watches.
    Place follow(protocol::GrblPosition at, bool givesA);
    /// The head has come to rest at the end.
    void arrive() { path_.erase(path_.begin(), path_.end() - 1); }
    /// In work coordinates.
    protocol::GrblPosition end() const { return path_.back() - offset_; }
    const protocol::GrblPosition& workOffset() const { return offset_; }

private:
    /// From the start of the move on which the head was last seen.
    std::deque<protocol::GrblPosition> path_;
    protocol::GrblPosition offset_;
    /// For each axis.
    protocol::GrblPosition tolerance_;
    bool doubted_ = false;
};

}  // namespace ark::hal
