#include "app/service/storage_queue.h"

#include <malloc.h>

namespace ark::app {

const hal::Storage& StorageQueue::open(const std::filesystem::path& file) {
    storage_ = std::make_unique<hal::Storage>(file);
    return *storage_;
}

void StorageQueue::close(const Message& why) {
    storage_.reset();
    fault_ = why;
}

void StorageQueue::expectOpen() const {
    if (!storage_) {
        throw protocol::Refusal(fault_);
    }
}

void StorageQueue::write(Change change, std::function<void()> done, hal::Worker::Failed failed) {
    expectOpen();
    worker_.run(
        [this, change = std::move(change)] {
            storage_->database.expectInPlace();
            change(*storage_);
            return true;
        },
        [done = std::move(done)](bool) { done(); }, std::move(failed));
    // Behind the answer, so that the next part does not wait for it.
    worker_.run(
        [this] {
            storage_->database.emptyLog();
            return true;
        },
        [](bool) {}, [](const std::exception&) {});
}

void StorageQueue::write(Change change) {
    if (storage_) {
        write(
            std::move(change), [] {},
            [this](const std::exception& error) { log_.failure(messageOf(error)); });
    }
}

void StorageQueue::flush(std::function<void()> next, const hal::Worker::Failed& failed) {
    attempt([](const hal::Storage&) { return true; }, [next = std::move(next)](bool) { next(); },
            failed);
}

void StorageQueue::releaseMemory() {
    write([](const hal::Storage& storage) {
        storage.database.releaseMemory();
        malloc_trim(0);
    });
}

}  // namespace ark::app
