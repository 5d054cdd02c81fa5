#include "app/session/order_tracker.h"

#include <algorithm>
#include <utility>

#include "protocol/control/messages.h"

namespace ark::app {

using protocol::Refusal;

const hal::OrderRecord& OrderTracker::inHand() const {
    const hal::OrderRecord* const first = record();
    if (first == nullptr) {
        job_.expectStored();
        throw Refusal(coded("no_order"));
    }
    return *first;
}

HideList OrderTracker::listFor(const Skin& hide, std::int64_t lead) const {
    if (std::optional<HideList> list = queue_.listFor(hide, lead)) {
        return std::move(*list);
    }
    const hal::OrderRecord* const asked = queue_.find(lead);
    const hal::OrderRecord& order = asked != nullptr ? *asked : inHand();
    const auto recut = std::ranges::find(recuts(), order.number, &Recut::orderNumber);
    throw Refusal(recut == recuts().end() ? coded("order_complete", order.progress.order.id())
                                          : coded("only_recuts_left", adviceOn(*recut)));
}

OrderQueue OrderTracker::queueAfterCut() const {
    OrderQueue after = queue_;
    for (std::size_t i = 0; job_.isAt(hal::JobStage::Cutting) && i < job_->pieces.size(); ++i) {
        hal::OrderRecord* const record =
            after.find(job_->orderOf(job_->layout->placements[i]).number);
        if (record != nullptr && isStillToCut(job_->pieces[i])) {
            count(*record, i, PieceState::Cut, 1);
        }
    }
    return after;
}

const std::vector<Recut>& OrderTracker::recuts() const {
    // A search revises its layout many times, and none of these counts before it has ended.
    const std::pair now(job_.isAt(hal::JobStage::Nesting) ? job_->number : job_.revision(),
                        job_.record() ? job_->stage : hal::JobStage::Done);
    if (std::exchange(recutsAt_, now) != now || !recuts_) {
        recuts_ = recutsOf(queueAfterCut(), job_.record());
    }
    return *recuts_;
}

void OrderTracker::take(hal::QueueUpdate update) {
    if (job_.record() && job_->number == update.job &&
        job_->pieces.size() == update.pieces.size()) {
        catchUp(update);
    }
    queue_.arrange(update.numbers, std::move(update.orders));
    recuts_.reset();
    ports_.changed();
}

void OrderTracker::catchUp(hal::QueueUpdate& update) {
    bool behind = false;
    for (std::size_t i = 0; i < update.pieces.size(); ++i) {
        const PieceState stored = update.pieces[i];
        PieceState& known = job_->pieces[i];
        // The change itself may have confirmed the piece, or given it up.
        if ((known == PieceState::Sent && stored == PieceState::Cut) ||
            (!isStillToCut(known) && known != stored && stored == PieceState::Rejected)) {
            known = stored;
            behind = true;
        }
        for (hal::OrderRecord& record : update.orders) {
            if (known != stored) {
                count(record, i, stored, -1);
                count(record, i, known, 1);
            }
        }
    }
    for (hal::OrderRecord& record : update.orders) {
        if (job_->startedAt > 0 && !update.started) {
            countShare(record);
        }
    }
    if (behind) {
        job_.save(false);  // a write that was on its way has the old states
    }
}

void OrderTracker::setRemnants(std::vector<hal::StockedRemnant> remnants) {
    queue_.setRemnants(std::move(remnants));
    if (const auto before = std::exchange(recuts_, std::nullopt); before && !before->empty()) {
        ports_.changed();
    }
}

void OrderTracker::count(hal::OrderRecord& record, std::size_t piece, PieceState state,
                         int copies) const {
    const Placement& placement = job_->layout->placements.at(piece);
    if (job_->orderOf(placement).number != record.number) {
        return;
    }
    if (const std::optional<std::size_t> part = record.partOf(job_->keyOf(placement))) {
        const Replacement copy{*part, placement.pose.mirrored, placement.pair};
        record.progress.count(copy, job_->skin(), state, copies);
        if (state == PieceState::Rejected && copies > 0) {
            std::erase(record.progress.fromLot, copy);
        }
    }
}

void OrderTracker::countShare(hal::OrderRecord& record) {
    const auto own = std::ranges::find(job_->orders, record.number, &hal::JobOrder::number);
    const double share = own == job_->orders.end() ? 0 : job_->shares()[own - job_->orders.begin()];
    if (share == 0) {
        return;
    }
    OrderProgress& progress = record.progress;
    usedBefore_.push_back(
        {record.number, progress.hides, progress.leather, record.colour, record.lastSkin});
    if (!job_->origin.provenance.colour.empty()) {
        record.colour = job_->origin.provenance.colour;
    }
    // A remnant's leather was counted with its hide.
    if (std::exchange(record.lastSkin, job_->skinNumber) != job_->skinNumber ||
        job_->remnantOf == 0) {
        ++progress.hides;
        progress.leather += share * job_->job->hide.usableArea();
    }
}

void OrderTracker::countHide() {
    usedBefore_.clear();
    for (const hal::JobOrder& order : job_->orders) {
        if (hal::OrderRecord* const record = queue_.find(order.number)) {
            countShare(*record);
        }
    }
}

void OrderTracker::uncountHide() {
    for (const Used& used : std::exchange(usedBefore_, {})) {
        if (hal::OrderRecord* const record = queue_.find(used.order)) {
            record->progress.hides = used.hides;
            record->progress.leather = used.leather;
            record->colour = used.colour;
            record->lastSkin = used.lastSkin;
        }
    }
}

void OrderTracker::recountHide() {
    if (job_->startedAt > 0 && !usedBefore_.empty()) {
        uncountHide();
        countHide();
    }
}

void OrderTracker::forgetCut() {
    uncountHide();
    std::ranges::fill(job_->pieces, PieceState::Planned);
    job_->startedAt = 0;
    job_.save(false);
    ports_.changed();
}

void OrderTracker::setPiece(std::size_t piece, PieceState state) {
    if (hal::OrderRecord* const record =
            queue_.find(job_->orderOf(job_->layout->placements.at(piece)).number)) {
        count(*record, piece, job_->pieces.at(piece), -1);
        count(*record, piece, state, 1);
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
    recuts_.reset();
    setPiece(piece, PieceState::Rejected);
    job_.save(false);
}

}  // namespace ark::app
