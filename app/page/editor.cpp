#include "app/page/editor.h"

#include <malloc.h>

#include "protocol/control/messages.h"

namespace ark::app {
namespace {

struct Outcome {
    Draft draft;
    std::shared_ptr<const Job> job;
    std::shared_ptr<const Plan> plan;
    std::size_t removed = 0;
};

/// Puts the draft's markup on the hide, and takes off the parts that it spoils.
void remark(const Hide& scanned, Outcome& outcome) {
    const Job& before = *outcome.job;
    outcome.job = std::make_shared<Job>(
        Job{markedUp(scanned, *outcome.draft.markup), before.list, before.reach});
    const Layout& layout = *outcome.draft.layout;
    std::vector<Placement> kept = stillLegal(*outcome.job, layout.placements);
    outcome.removed = layout.placements.size() - kept.size();
    if (outcome.removed > 0) {
        outcome.draft.layout =
            std::make_shared<Layout>(editedLayout(outcome.job->list, layout, std::move(kept)));
    }
}

}  // namespace

void Editor::follow() {
    if (session_.state() != State::Ready) {
        return;
    }
    const hal::JobRecord& record = lastJob(session_);
    if (record.number != job_ || record.listRevision != order_) {
        const Markup kept{markup()->blemishes, record.job->hide.stretch()};
        scanned_ = record.number == job_ ? scanned_ : record.job;
        job_ = record.number;
        order_ = record.listRevision;
        history_ = History({std::make_shared<Markup>(kept), record.layout});
    } else if (record.layout != history_.current().layout) {
        history_.push({history_.current().markup, record.layout});
    }
}

const hal::JobRecord& Editor::waitingJob(const Request& request) {
    request.fields()["revision"].count();
    expectRevision(session_, request);
    session_.edits.expectEditable();
    follow();
    return lastJob(session_);
}

void Editor::apply(const Request& request, Change change, const Reply& reply) {
    waitingJob(request);
    commit(std::move(change), 0, reply);
}

void Editor::step(const Request& request, int steps, const Reply& reply) {
    waitingJob(request);
    const Draft* const wanted = history_.peek(steps);
    if (wanted == nullptr) {
        throw protocol::Refusal(steps < 0 ? coded("edit_nothing_to_undo")
                                          : coded("edit_nothing_to_redo"));
    }
    commit([draft = *wanted](const Job&, const Draft&) { return draft; }, steps, reply);
}

void Editor::commit(Change change, int steps, const Reply& reply) {
    Session& session = session_;
    const hal::JobRecord& record = lastJob(session_);
    const std::uint64_t revision = session.edits.begin();
    worker_.attempt(
        [&settings = settings_, change = std::move(change), before = history_.current(),
         job = record.job, scanned = scanned_, material = record.material] {
            Outcome outcome{change(*job, before), job};
            if (outcome.draft.markup != before.markup) {
                remark(scanned->hide, outcome);
            }
            outcome.plan = std::make_shared<Plan>(planCut(
                *outcome.job, *outcome.draft.layout, settings, settings.driver.protocol, material));
            malloc_trim(0);
            return outcome;
        },
        [this, &session, revision, steps, reply](const Outcome& outcome) {
            session.edits.commit(revision, {outcome.job, outcome.draft.layout, outcome.plan});
            if (steps == 0) {
                history_.push(outcome.draft);
            } else {
                history_.go(steps);
            }
            answerWhenSaved(session_, storage_,
                            {{"revision", session.job.revision()}, {"removed", outcome.removed}},
                            {}, reply);
        },
        [&session, revision, reply](const std::exception& error) {
            session.edits.drop(revision);
            reply(error);
        });
}

bool Editor::canStep(int steps) const {
    return session_.state() == State::Ready && history_.peek(steps) != nullptr;
}

std::shared_ptr<const Markup> Editor::markup() const {
    const auto& record = session_.job.record();
    return record && record->number == job_ ? history_.current().markup : Draft().markup;
}

std::vector<Placement> pinnedOf(const Layout& layout) {
    std::vector<Placement> pinned;
    std::ranges::copy_if(layout.placements, std::back_inserter(pinned), &Placement::pinned);
    return pinned;
}

}  // namespace ark::app
