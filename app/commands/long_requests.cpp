#include "app/commands/long_requests.h"

#include <malloc.h>

namespace ark::app {

void LongRequests::take(std::size_t bytes, Reply::Send send, Begin begin) {
    if (bytes <= longRequestBytes) {
        begin(Reply(std::move(send)));
    } else {
        enqueue(bytes, std::move(send), std::move(begin));
    }
}

void LongRequests::enqueue(std::size_t bytes, Reply::Send send, Begin begin) {
    queue_.push_back({bytes, std::move(send), std::move(begin)});
    if (queue_.size() == 1) {
        beginFirst();
    }
}

void LongRequests::beginFirst() {
    const Begin begin = std::exchange(queue_.front().begin, nullptr);
    begin(Reply([this](const json::object& answer) {
        queue_.front().send(answer);
        endFirst();
    }));
}

void LongRequests::endFirst() {
    constexpr std::size_t worthReturning = std::size_t{1} << 20;
    if (queue_.front().bytes > worthReturning) {
        background_.run([] { return malloc_trim(0); }, [](int) {}, [](const std::exception&) {});
    }
    queue_.pop_front();
    if (!queue_.empty()) {
        beginFirst();
    }
}

}  // namespace ark::app
