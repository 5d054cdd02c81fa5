// The moves that a controller has queued, and where it believes the head to be. There is no
// acceleration.
#pragma once

#include <deque>

#include "tools/arksim/table/head.h"

namespace ark::tools {

/// Millimetres a minute.
constexpr double rapidFeed = 20'000;

class Motion {
public:
    explicit Motion(Head head) : head_(std::move(head)), slip_(head_.at()) {}

    Head& head() { return head_; }
    const Head& head() const { return head_; }
    const Axes& believed() const { return believed_; }
    /// Where the last queued move ends.
    const Axes& goal() const { return moves_.empty() ? believed_ : moves_.back().to; }
    std::size_t queued() const { return moves_.size(); }
    bool empty() const { return moves_.empty(); }
    /// Of the move in hand.
    double secondsLeft() const { return moves_.front().seconds; }

    void queue(const Axes& to, double seconds, long line) { moves_.push_back({to, seconds, line}); }
    /// Goes on with the move in hand; true if that ends it.
    bool pass(double seconds);
    /// Stops dead and forgets the queue.
    void stop();
    /// Changes the belief, and leaves the head where it is.
    void believe(const Axes& position);
    /// Moves the head, and leaves the belief as it is.
    void displace(const Axes& place);
    /// The same, but a tool that is down leaves its mark.
    void drag(const Axes& place, long line);

private:
    struct Move {
        Axes to;
        double seconds = 0;
        long line = 0;
    };

    Head head_;
    Axes believed_;
    /// The true position on the table less the believed one.
    Axes slip_;
    std::deque<Move> moves_;
};

}  // namespace ark::tools
