#include "app/commands/job_access.h"

#include "core/model/limits.h"

namespace ark::app {

const hal::JobRecord& lastJob(const Session& session) {
    if (!session.job.record()) {
        throw protocol::Refusal(coded("no_job_yet"));
    }
    return *session.job.record();
}

const hal::OrderRecord& namedOrder(const Session& session, const Request& request,
                                   std::string_view key) {
    const auto id = request.fields().find(key);
    if (!id) {
        return session.order.inHand();
    }
    const hal::OrderRecord* const record = session.order.queue().named(id->name());
    if (record == nullptr) {
        throw protocol::Refusal(coded("order_not_queued", id->name().substr(0, limits::nameBytes)));
    }
    return *record;
}

void expectSameJob(const Session& session, std::int64_t number) {
    if (lastJob(session).number != number) {
        throw protocol::Refusal(coded("another_hide"));
    }
}

void expectRevision(const Session& session, const Request& request) {
    if (const auto revision = request.fields().find("revision")) {
        session.edits.expectRevision(revision->count());
    }
}

json::object stateAnswer(const Session& session) {
    return {{"state", nameOf(session.state())}};
}

void answerWhenSaved(const Session& session, StorageQueue& storage, json::object members,
                     Messages warnings, const Reply& reply) {
    storage.flush(
        [&session, members = std::move(members), warnings = std::move(warnings), reply] {
            session.job.expectStored();
            reply.ok(members, warnings);
        },
        reply);
}

void stopMachine(Session& session, ControllerWaits& waits, protocol::Stop kind) {
    if (kind == protocol::Stop::Pause) {
        session.pause();
        waits.cancel();
    } else {
        waits.cancel();
        session.abort();
    }
}

}  // namespace ark::app
