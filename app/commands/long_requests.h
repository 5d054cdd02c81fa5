// Lets the long requests of all sockets and pages go on one at a time. The others wait as text,
// since what is read from a text takes up to thirty times its memory.
#pragma once

#include <deque>

#include "app/commands/request.h"
#include "hal/io/worker.h"

namespace ark::app {

/// Too long to be parsed on the loop's thread.
constexpr std::size_t longRequestBytes = 16'384;

/// It must last while the loop runs.
class LongRequests {
public:
    /// Must not throw, and must answer once through the Reply that it is given.
    using Begin = std::function<void(const Reply&)>;

    explicit LongRequests(hal::Worker& background) : background_(background) {}

    /// Begins a short request at once, and a long one when those before it have been answered.
    void take(std::size_t bytes, Reply::Send send, Begin begin);
    /// In its turn, however short it is.
    void enqueue(std::size_t bytes, Reply::Send send, Begin begin);

private:
    struct Waiting {
        std::size_t bytes = 0;
        Reply::Send send;
        Begin begin;
    };

    void beginFirst();
    void endFirst();

    hal::Worker& background_;
    std::deque<Waiting> queue_;
};

}  // namespace ark::app
