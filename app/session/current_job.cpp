#include "app/session/current_job.h"

#include <utility>

#include "protocol/control/messages.h"

namespace ark::app {

CurrentJob::CurrentJob(SessionPorts& ports)
    : ports_(ports), revision_(static_cast<std::uint64_t>(ports.now() * 1000)) {}

void CurrentJob::recover(std::optional<hal::JobRecord> record, std::int64_t lastNumber) {
    record_ = std::move(record);
    lastNumber_ = record_ ? record_->number : lastNumber;
}

void CurrentJob::open(Arrival arrival, const CutList& list) {
    Doubts doubts = std::move(arrival.doubts);
    const bool sameTable = arrival.placing == Placing::Stays;
    hal::JobRecord record = recordOf(std::move(arrival), list, ++lastNumber_);
    record.receivedAt = ports_.now();
    record.laidWith = sameTable ? record_.value().firstOnTable() : 0;
    if (record_ && record_->skinNumber != record.skinNumber) {
        chosenOrder_ = 0;
    }
    record_ = std::move(record);
    warnings_.clear();
    doubts_ = {};
    setDoubts(std::move(doubts));
}

void CurrentJob::setDoubts(Doubts doubts) {
    if (doubts != doubts_) {
        doubts_ = std::move(doubts);
        revise();  // so that an answer to the earlier ones does not pass for these
        ports_.saveDoubts(record_->number, doubts_);
    }
}

void CurrentJob::close(hal::JobStage stage) {
    runCutTimer(false);
    record_->stage = stage;
    record_->finishedAt = ports_.now();
    save(false);
}

void CurrentJob::warn(const Message& warning) {
    if (!warning.empty() && std::ranges::count(warnings_, warning) == 0) {
        warnings_.push_back(warning);
    }
}

void CurrentJob::runCutTimer(bool running) {
    const double now = ports_.now();
    if (const auto since =
            std::exchange(cuttingSince_, running ? std::optional(now) : std::nullopt)) {
        record_->cutSeconds += std::max(0.0, now - *since);
    }
}

void CurrentJob::save(bool whole) {
    runCutTimer(cuttingSince_.has_value());
    ++savesUnderWay_;
    ports_.save(record_.value(), whole);
}

bool CurrentJob::noteSaved() {
    return --savesUnderWay_ == 0 && !std::exchange(storageFault_, {}).empty();
}

void CurrentJob::noteSaveFailed(const Message& why) {
    --savesUnderWay_;
    storageFault_ = why;
}

void CurrentJob::disable(const Message& why) {
    disabled_ = true;
    storageFault_ = why;
    ports_.changed();
}

void CurrentJob::expectStored() const {
    if (!storageFault_.empty()) {
        throw protocol::Refusal(storageFault_);
    }
}

}  // namespace ark::app
