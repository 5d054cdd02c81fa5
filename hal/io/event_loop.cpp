#include "hal/io/event_loop.h"

#include <boost/asio/io_context.hpp>
#include <boost/asio/post.hpp>
#include <boost/asio/signal_set.hpp>
#include <boost/asio/steady_timer.hpp>
#include <utility>

namespace ark::hal {

namespace asio = boost::asio;
using Seconds = std::chrono::duration<double>;

struct EventLoop::Impl {
    asio::io_context context{1};
    asio::signal_set signals{context, SIGTERM, SIGINT};
};

EventLoop::EventLoop() : impl_(std::make_unique<Impl>()) {
    struct sigaction hangUp {};
    sigaction(SIGHUP, nullptr, &hangUp);
    if (hangUp.sa_handler != SIG_IGN) {  // as under nohup
        impl_->signals.add(SIGHUP);
    }
}

EventLoop::~EventLoop() = default;

asio::io_context& EventLoop::context() {
    return impl_->context;
}

void EventLoop::run(std::function<void()> onSignal) {
    impl_->signals.async_wait([onSignal = std::move(onSignal)](auto error, int /*signal*/) {
        if (!error) {
            onSignal();
        }
    });
    impl_->context.run();
}

void EventLoop::stop() {
    impl_->context.stop();
}

void EventLoop::post(std::function<void()> work) {
    asio::post(impl_->context, std::move(work));
}

struct Timer::Impl {
    explicit Impl(asio::io_context& context) : timer(context) {}

    asio::steady_timer timer;
    std::function<void()> expired;
    /// Cancelling cannot call back a wait that has already ended, so each has its number.
    std::uint64_t request = 0;
};

Timer::Timer(EventLoop& loop) : impl_(std::make_shared<Impl>(loop.context())) {}

Timer::~Timer() = default;

void Timer::start(double seconds, std::function<void()> expired) {
    impl_->expired = std::move(expired);
    impl_->timer.expires_after(std::chrono::ceil<std::chrono::microseconds>(Seconds(seconds)));
    impl_->timer.async_wait([weak = std::weak_ptr(impl_), request = ++impl_->request](auto error) {
        const auto self = weak.lock();
        if (!error && self && self->request == request) {
            std::exchange(self->expired, nullptr)();
        }
    });
}

void Timer::cancel() {
    ++impl_->request;
    impl_->expired = nullptr;
    impl_->timer.cancel();
}

bool Timer::running() const {
    return impl_->expired != nullptr;
}

double steadySeconds() {
    return Seconds(std::chrono::steady_clock::now().time_since_epoch()).count();
}

double wallSeconds() {
    return Seconds(std::chrono::system_clock::now().time_since_epoch()).count();
}

}  // namespace ark::hal
