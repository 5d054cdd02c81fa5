// The record of the job on the table, as the database must have it.
#pragma once

#include "app/session/ports.h"

namespace ark::app {

class CurrentJob {
public:
    explicit CurrentJob(SessionPorts& ports);

    /// `lastNumber` is that of `record`, unless it could not be read.
    void recover(std::optional<hal::JobRecord> record, std::int64_t lastNumber);
    void recallDoubts(Doubts doubts) { doubts_ = std::move(doubts); }
    void open(Arrival arrival, const CutList& list);
    void close(hal::JobStage stage);

    /// The job on the table, or the last one.
    const std::optional<hal::JobRecord>& record() const { return record_; }
    /// There must be one.
    hal::JobRecord* operator->() { return &record_.value(); }
    const hal::JobRecord* operator->() const { return &record_.value(); }
    bool isOpen() const { return record_ && record_->isOpen(); }
    bool isAt(hal::JobStage stage) const { return record_ && record_->stage == stage; }

    /// Changes with every change of the layout, restarts included.
    std::uint64_t revision() const { return revision_; }
    void revise() { ++revision_; }
    /// What had to be estimated or is amiss in the hide.
    const Messages& warnings() const { return warnings_; }
    void warn(const Message& warning);
    /// They last until the cut begins, and over a restart.
    const Doubts& doubts() const { return doubts_; }
    void setDoubts(Doubts doubts);
    /// Why the last scan was refused; empty if it was taken.
    const Message& refusedScan() const { return refusedScan_; }
    void setRefusedScan(Message why) { refusedScan_ = std::move(why); }
    /// The order that the operator says the hide is for, or 0.
    std::int64_t chosenOrder() const { return chosenOrder_; }
    void chooseOrder(std::int64_t number) { chosenOrder_ = number; }

    void runCutTimer(bool running);

    /// `whole` also writes the hide and the layout.
    void save(bool whole);
    /// Returns whether that has ended a storage fault.
    bool noteSaved();
    void noteSaveFailed(const Message& why);
    /// There is no database, so nothing may be done until a restart.
    void disable(const Message& why);
    bool isBeingSaved() const { return savesUnderWay_ > 0; }
    bool isDisabled() const { return disabled_; }
    /// Why the database is behind the record; empty if it is not.
    const Message& storageFault() const { return storageFault_; }
    /// Throws protocol::Refusal with that.
    void expectStored() const;

private:
    SessionPorts& ports_;
    std::optional<hal::JobRecord> record_;
    std::int64_t lastNumber_ = 0;
    std::uint64_t revision_;
    Messages warnings_;
    Doubts doubts_;
    std::int64_t chosenOrder_ = 0;
    Message refusedScan_;
    std::optional<double> cuttingSince_;
    int savesUnderWay_ = 0;
    Message storageFault_;
    bool disabled_ = false;
};

}  // namespace ark::app
