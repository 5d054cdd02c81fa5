// Takes reads and writes to the database's own thread, so that the disk never delays the
// controller.
#pragma once

#include "app/service/event_log.h"
#include "hal/io/worker.h"
#include "protocol/control/messages.h"

namespace ark::app {

class StorageQueue {
public:
    StorageQueue(hal::EventLoop& loop, EventLog& log, hal::Worker::Failed broken)
        : log_(log), worker_(loop, hal::Worker::Priority::Normal, std::move(broken)) {}

    /// The caller may use the result until it queues work. Throws StorageError.
    const hal::Storage& open(const std::filesystem::path& file);
    /// All later work is refused for this reason.
    void close(const Message& why);

    /// Runs `work(storage)` after all that is queued. See Worker::attempt().
    template <class Work, class Finish>
    void attempt(Work work, Finish finish, const hal::Worker::Failed& failed) {
        expectOpen();
        worker_.attempt(
            [this, work = std::move(work)] {
                storage_->database.expectInPlace();
                auto result = work(*storage_);
                storage_->database.emptyLog();
                return result;
            },
            std::move(finish), failed);
    }
    using Change = std::function<void(const hal::Storage&)>;
    /// What `done` throws is a fault of ours, and not of the write.
    void write(Change change, std::function<void()> done, hal::Worker::Failed failed);
    /// For writes that nobody waits for. A failure is logged.
    void write(Change change);
    /// Calls `next` when all that is queued has been tried.
    void flush(std::function<void()> next, const hal::Worker::Failed& failed);
    /// Gives what a search or a large write has freed back to the system.
    void releaseMemory();

private:
    void expectOpen() const;

    EventLog& log_;
    std::unique_ptr<hal::Storage> storage_;
    Message fault_;
    /// Last, so that its thread ends first.
    hal::Worker worker_;
};

}  // namespace ark::app
