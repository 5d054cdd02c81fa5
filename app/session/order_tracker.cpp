#include "app/session/order_tracker.h"

#include "protocol/control/messages.h"

namespace ark::app {

using protocol::Refusal;

const hal::OrderRecord& OrderTracker::inHand() const {
    if (!order_) {
        job_.expectStored();
        throw Refusal(coded("no_order"));
    }
    return *order_;
}

void OrderTracker::expectUnfinished() const {
    if (const OrderProgress& progress = inHand().progress; progress.partsRemaining() == 0) {
        throw Refusal(coded("order_complete", progress.order.id()));
    }
}

OrderTracker::Change OrderTracker::load(hal::OrderRecord order) {
    if (!order_ || order_->number != order.number) {
        order_ = std::move(order);
        return Change::Replaced;
    }
    Order& known = order_->progress.order;
    const Order& given = order.progress.order;
    if (order_->material == order.material && known.lot() == given.lot() &&
        known.colour() == given.colour()) {
        return Change::None;
    }
    order_->material = order.material;
    known = given;
    return Change::Amended;
}

void OrderTracker::countHide() {
    OrderProgress& progress = order_.value().progress;
    colourBefore_ = order_->colour;
    if (!job_->origin.provenance.colour.empty()) {
        order_->colour = job_->origin.provenance.colour;
    }
    // A remnant's leather was counted with its hide.
    if (job_->remnantOf == 0 || progress.hides == 0) {
        ++progress.hides;
        progress.leather += job_->job->hide.usableArea();
    }
}

void OrderTracker::forgetCut() {
    if (order_ && order_->number == job_->orderNumber) {
        order_->colour = colourBefore_;
        if (job_->remnantOf == 0) {
            --order_->progress.hides;
            order_->progress.leather -= job_->job->hide.usableArea();
        }
    }
    std::ranges::fill(job_->pieces, PieceState::Planned);
    job_->startedAt = 0;
    job_.save(false);
    ports_.changed();
}

void OrderTracker::setPiece(std::size_t piece, PieceState state) {
    const Placement& placement = job_->layout->placements.at(piece);
    if (order_ && order_->number == job_->orderNumber) {
        order_->progress.count(placement.part, placement.pose.mirrored, job_->pieces.at(piece), -1);
        order_->progress.count(placement.part, placement.pose.mirrored, state, 1);
    }
    job_->pieces.at(piece) = state;
    ports_.changed();
}

void OrderTracker::reject(std::size_t piece, std::optional<std::size_t> underKnife) {
    job_.expectStored();
    if (!job_.record() || piece >= job_->pieces.size()) {
        throw Refusal(coded("no_such_piece", piece));
    }
    const PieceState state = job_->pieces[piece];
    if (state == PieceState::Planned || state == PieceState::Rejected) {
        throw Refusal(
            coded("piece_not_cut", piece, coded("piece." + std::string(hal::nameOf(state)))));
    }
    if (underKnife == piece) {
        throw Refusal(coded("piece_under_knife", piece));
    }
    setPiece(piece, PieceState::Rejected);
    job_.save(false);
}

void OrderTracker::takeBack(const hal::ReturnedPiece& piece) {
    if (order_ && order_->number == piece.orderNumber) {
        order_->progress.count(piece.part, piece.mirrored, piece.was, -1);
        ports_.changed();
    }
}

void OrderTracker::confirmSent() {
    job_.expectStored();
    const std::int64_t number = inHand().number;
    OrderProgress& progress = order_->progress;
    progress.cut = progress.remaining().done();
    progress.sent = Tally(progress.cut.size());
    if (job_.record() && job_->orderNumber == number) {
        std::ranges::replace(job_->pieces, PieceState::Sent, PieceState::Cut);
    }
    ports_.changed();
}

}  // namespace ark::app
