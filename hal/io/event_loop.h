// The one thread that does all I/O. Asio stays behind this header, since it is slow to compile.
#pragma once

#include <functional>
#include <memory>

namespace boost::asio {
class io_context;  // NOLINT(readability-identifier-naming)
}

namespace ark::hal {

class EventLoop {
public:
    EventLoop();
    ~EventLoop();

    boost::asio::io_context& context();
    /// Runs until stop(), or until a handler throws. `onSignal` is called for SIGTERM, SIGINT and
    /// SIGHUP.
    void run(std::function<void()> onSignal);
    void stop();
    /// From any thread.
    void post(std::function<void()> work);

private:
    struct Impl;
    std::unique_ptr<Impl> impl_;
};

class Timer {
public:
    explicit Timer(EventLoop& loop);
    ~Timer();

    /// Replaces any earlier request.
    void start(double seconds, std::function<void()> expired);
    void cancel();
    bool running() const;

private:
    struct Impl;
    std::shared_ptr<Impl> impl_;
};

double steadySeconds();
/// Since 1970.
double wallSeconds();

}  // namespace ark::hal
