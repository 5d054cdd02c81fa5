// Counts the pieces towards the order in hand.
#pragma once

#include "app/session/current_job.h"

namespace ark::app {

class OrderTracker {
public:
    enum class Change { None, Amended, Replaced };

    OrderTracker(CurrentJob& job, SessionPorts& ports) : job_(job), ports_(ports) {}

    const std::optional<hal::OrderRecord>& record() const { return order_; }
    /// These throw protocol::Refusal if no order is loaded.
    const hal::OrderRecord& inHand() const;
    void expectUnfinished() const;

    /// An order that is in hand already keeps its counts, which may be ahead of the database's.
    Change load(hal::OrderRecord order);
    /// The knife is about to touch the job's hide.
    void countHide();
    /// The job was aborted before any tool came down, so its hide counts as never cut.
    void forgetCut();
    void setPiece(std::size_t piece, PieceState state);
    /// Returns a piece of the current job to the order. Throws protocol::Refusal.
    void reject(std::size_t piece, std::optional<std::size_t> underKnife);
    /// The same for a piece of an earlier job, once the database has it.
    void takeBack(const hal::ReturnedPiece& piece);
    void confirmSent();

private:
    CurrentJob& job_;
    SessionPorts& ports_;
    std::optional<hal::OrderRecord> order_;
    std::string colourBefore_;
};

}  // namespace ark::app
