#include "tools/arksim/table/motion.h"

namespace ark::tools {

bool Motion::pass(double seconds) {
    Move& move = moves_.front();
    const bool ends = move.seconds <= seconds;
    believed_ = ends ? move.to : believed_ + (move.to - believed_) * (seconds / move.seconds);
    move.seconds -= seconds;
    head_.moveTo(believed_ + slip_, move.line);
    if (ends) {
        head_.endStroke();
        moves_.pop_front();
    }
    return ends;
}

void Motion::stop() {
    head_.endStroke();
    moves_.clear();
}

void Motion::believe(const Axes& position) {
    believed_ = position;
    displace(head_.at());
}

void Motion::displace(const Axes& place) {
    slip_ = place - believed_;
    head_.putAt(believed_ + slip_);
}

void Motion::drag(const Axes& place, long line) {
    if (head_.knifeDown() || head_.anyToolOn()) {
        head_.moveTo(place, line);
    }
    displace(place);
}

}  // namespace ark::tools
