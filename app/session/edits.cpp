// The session while the operator changes a layout that is ready.
#include "app/session/session.h"
#include "protocol/control/messages.h"

namespace ark::app {

using protocol::Refusal;

void Session::expectEditable() const {
    expectBooks();
    if (state_ != State::Ready) {
        throw Refusal("only a layout that waits to be cut can be changed");
    }
    if (edit_ == revision_) {
        throw Refusal("another change of the layout is under way; wait for it");
    }
}

std::uint64_t Session::beginEdit() {
    expectEditable();
    waitsForOperator_ = true;
    edit_ = revision_;
    return revision_;
}

void Session::dropEdit(std::uint64_t revision) {
    if (edit_ == revision) {
        edit_.reset();
    }
}

void Session::edited(std::uint64_t revision, std::shared_ptr<const Job> job,
                     std::shared_ptr<const Layout> layout, std::shared_ptr<const Plan> plan) {
    dropEdit(revision);
    if (revision != revision_) {
        throw Refusal("the layout has changed since that revision; look at it again");
    }
    expectEditable();
    job_->pieces.assign(layout->placements.size(), hal::PieceState::Planned);
    job_->job = std::move(job);
    job_->layout = std::move(layout);
    plan_ = std::move(plan);
    ++revision_;
    save(true);
    enter(State::Ready);
}

}  // namespace ark::app
