// The commands that return cut parts to their orders.
#include <set>

#include "app/commands/declaration.h"
#include "app/commands/job_access.h"
#include "app/commands/status_source.h"
#include "core/model/limits.h"
#include "core/picking/pick_list.h"

namespace ark::app {
namespace {

std::vector<std::string> rejectReasons() {
    return {"flaw", "knife", "stitching"};
}

/// Empty if none is given.
std::string rejectReasonIn(const protocol::Field& fields) {
    return fields.find("reason") ? choiceIn(fields, "reason", rejectReasons()) : "";
}

/// The pieces are of one order. `answer` gets the status's recuts.
void rejectPieces(const std::vector<hal::GoodPiece>& pieces, const std::string& reason,
                  json::object answer, Session& session, StorageQueue& queue, StockPlanner& planner,
                  const Reply& reply) {
    const std::int64_t current = lastJob(session).number;
    const auto* const cut = stateAs<state::CutBegun>(session.machine.state());
    std::int64_t known = 0;
    for (const hal::GoodPiece& one : pieces) {
        if (one.job == current) {
            session.order.reject(one.piece,
                                 cut != nullptr && cut->task ? cut->task->piece : std::nullopt);
            known = session.job->orderOf(session.job->placementOf(one.piece)).number;
        }
    }
    // The database puts an order that has left the queue back into it.
    queue.attempt(
        [pieces, reason, current, known](const hal::Storage& storage) {
            std::int64_t order = known;
            storage.database.transaction([&] {
                for (const hal::GoodPiece& one : pieces) {
                    const auto piece = static_cast<std::int64_t>(one.piece);
                    order = one.job == current ? known : storage.jobs.reject(one.job, piece);
                    if (order == 0) {
                        throw protocol::Refusal(coded("no_cut_piece", one.piece, one.job));
                    }
                    if (!reason.empty()) {
                        storage.jobs.noteReason(one.job, piece, reason);
                    }
                }
            });
            return std::pair(order, storage.jobs.queueUpdate({order}));
        },
        [&session, &planner, answer = std::move(answer),
         reply](std::pair<std::int64_t, hal::QueueUpdate> done) mutable {
            session.order.take(std::move(done.second));
            planner.partReturned();
            session.job.expectStored();
            answer["recuts"] = protocol::toValue(recutStatus(session));
            reply.ok(answer, session.order.queue().find(done.first) == nullptr
                                 ? Messages{coded("reject_order_removed")}
                                 : Messages());
        },
        reply);
}

void reject(const Request& request, const Reply& reply, Session& session, StorageQueue& queue,
            StockPlanner& planner) {
    const std::uint64_t piece = request.fields()["piece"].count();
    const std::int64_t job =
        request.fields().integer("job", static_cast<int>(lastJob(session).number));
    const auto rejectStack =
        [&session, &queue, &planner, job, piece, reply,
         reason = rejectReasonIn(request.fields())](const std::vector<std::int64_t>& under) {
            std::vector<hal::GoodPiece> stack(under.size() + 1, {job, piece});
            for (std::size_t i = 0; i < under.size(); ++i) {
                stack[i + 1].piece = under[i];
            }
            rejectPieces(stack, reason, {{"job", job}, {"piece", piece}, {"plies", stack.size()}},
                         session, queue, planner, reply);
        };
    if (job != session.job->number) {
        queue.attempt(
            [job, piece](const hal::Storage& storage) {
                return storage.jobs.goodPiecesUnder(job, static_cast<std::int64_t>(piece));
            },
            rejectStack, reply);
        return;
    }
    std::vector<std::int64_t> under;
    for (const std::size_t one : session.job->stackOf(piece)) {
        if (one != piece && session.job->pieces[one] != PieceState::Rejected) {
            under.push_back(static_cast<std::int64_t>(one));
        }
    }
    rejectStack(under);
}

/// The good copies of one hand of one part.
struct NamedCopies {
    std::int64_t number = 0;
    std::string order;
    std::string part;
    bool isMatched = false;
    std::vector<hal::GoodPiece> pieces;
};

void addNamedCopies(const hal::Storage& storage, std::int64_t number, const protocol::Field& asked,
                    std::vector<NamedCopies>& found) {
    const hal::OrderRecord record = storage.orders.read(number);
    const CutList list(record.progress.order);
    const std::string name = asked["part"].name();
    const std::string foot = asked.find("foot") ? choiceIn(asked, "foot", {"left", "right"}) : "";
    for (std::size_t part = 0; const PickLabel& label : pickLabels(list)) {
        const std::string& id = list.parts()[part].id();
        const bool isNamed = (sameName(name, label.part) || sameName(name, id)) &&
                             (!asked.find("size") || sameName(asked["size"].name(), label.size));
        for (const bool mirrored : {false, true}) {
            const Foot own = label.footOf(mirrored);
            if (!isNamed || (!foot.empty() && own != Foot::Either && nameOf(own) != foot)) {
                continue;
            }
            auto pieces = storage.jobs.goodPieces(number, record.keys.of(part), mirrored);
            std::erase_if(pieces, [&](const hal::GoodPiece& piece) {
                return asked.integer("pair", piece.pair) != piece.pair;
            });
            if (!pieces.empty()) {
                found.push_back({number, record.progress.order.id(), id,
                                 list.isMatched(part, mirrored), std::move(pieces)});
            }
        }
        ++part;
    }
}

/// The named order, or else those of the queue, or else those that were cut lately.
std::vector<NamedCopies> namedCopies(const hal::Storage& storage, const protocol::Field& asked) {
    constexpr int lately = 10;
    std::vector<std::vector<std::int64_t>> choices{storage.orders.queued(),
                                                   storage.jobs.ordersCutLately(lately)};
    if (const auto id = asked.find("order")) {
        const std::optional<hal::OrderBrief> named = storage.orders.lastNamed(id->name());
        if (!named) {
            throw protocol::Refusal(
                coded("again_no_such_order", id->name().substr(0, limits::nameBytes)));
        }
        choices = {{named->number}};
    }
    std::vector<NamedCopies> found;
    for (std::size_t i = 0; i < choices.size() && found.empty(); ++i) {
        for (const std::int64_t number : choices[i]) {
            addNamedCopies(storage, number, asked, found);
        }
    }
    return found;
}

/// The newest pieces that the request means. Throws Refusal if that is none, or not clear.
NamedCopies copiesToCutAgain(const hal::Storage& storage, const protocol::Field& asked) {
    std::vector<NamedCopies> found = namedCopies(storage, asked);
    if (found.empty()) {
        throw protocol::Refusal(
            coded("again_none", asked["part"].name().substr(0, limits::nameBytes)));
    }
    const auto kindsOf = [&](std::string NamedCopies::*member) {
        std::set<std::string> kinds;
        std::ranges::transform(found, std::inserter(kinds, kinds.end()), member);
        return kinds;
    };
    if (const auto orders = kindsOf(&NamedCopies::order); orders.size() > 1) {
        throw protocol::Refusal(coded("again_which_order", commaSeparated(orders)));
    }
    if (const auto parts = kindsOf(&NamedCopies::part); parts.size() > 1) {
        throw protocol::Refusal(coded("again_which_size", commaSeparated(parts)));
    }
    // Orders that repeat an id come newest first.
    if (found.size() > 1 && found[0].number == found[1].number) {
        throw protocol::Refusal(coded("again_which_foot", found[0].part));
    }
    NamedCopies copies = std::move(found.front());
    // The new part must match the rest of its own pair, in its hide or its lot.
    const hal::GoodPiece newest = copies.pieces.front();
    if (std::ranges::any_of(copies.pieces, [&](const hal::GoodPiece& other) {
            return other.pair != newest.pair &&
                   (copies.isMatched ? other.skin != newest.skin
                                     : !sameName(other.lot, newest.lot));
        })) {
        throw protocol::Refusal(coded("again_which_pair", copies.part));
    }
    const int count = asked.integer("count", 1);
    if (count < 1) {
        asked["count"].fail(coded("request_one_or_more"));
    }
    if (std::cmp_greater(count, copies.pieces.size())) {
        throw protocol::Refusal(coded("again_too_many", copies.part, copies.pieces.size()));
    }
    copies.pieces.resize(count);
    return copies;
}

void cutAgain(const Request& request, const Reply& reply, const Settings& settings,
              Session& session, StorageQueue& queue, StockPlanner& planner,
              Background& background) {
    request.fields()["part"].name();
    request.fields()["reason"];
    const std::string reason = rejectReasonIn(request.fields());
    const auto giveBack = [&session, &queue, &planner, reason, reply](const NamedCopies& copies) {
        json::object answer{{"order", copies.order}, {"part", copies.part}};
        answer["pieces"] = protocol::jsonList(copies.pieces, [](const hal::GoodPiece& one) {
            return json::object{{"job", one.job}, {"piece", one.piece}, {"pair", one.pair}};
        });
        rejectPieces(copies.pieces, reason, std::move(answer), session, queue, planner, reply);
    };
    // Orders take long to read, and a cut must not wait for that.
    queue.flush(
        [&settings, &background, request, giveBack, reply] {
            background.attempt(
                [&settings, request] {
                    return copiesToCutAgain(
                        hal::Storage(settings.databaseFile(), hal::Access::Read), request.fields());
                },
                giveBack, reply);
        },
        reply);
}

}  // namespace

CommandDeclarations rejectCommands() {
    using enum Argument::Type;
    const Argument reason =
        option("reason", Text, "", "A flaw in the leather, a bad cut, or the stitching room")
            .oneOf(rejectReasons());
    return {
        {.name = "reject",
         .run = reject,
         .effect = Effect::Changes,
         .onPage = true,
         .arguments = {positional("piece", Count, "N", "Its number in `arkctl pieces`").required(),
                       option("job", Count, "N", "An earlier job, from `arkctl history`"), reason},
         .cli = subcommand("reject", "Return a cut part to the order",
                           {"arkctl reject 17 --reason flaw", "arkctl reject 4 --job 231"})},
        {.name = "cut_again",
         .run = cutAgain,
         .effect = Effect::Changes,
         .onPage = true,
         .arguments =
             {positional("part", Text, "NAME", "As the pick list names it").required(),
              option("size", Text, "SIZE", "Its size, if several were cut"),
              option("foot", Text, "", "Its foot, if both were cut").oneOf({"left", "right"}),
              Argument(reason).required(),
              option("order", Text, "ID", "Its order, if several could be meant"),
              option("pair", Count, "N", "The pair that it belongs to"),
              option("count", Count, "N", "How many; 1 if absent")},
         .cli = subcommand("cut-again", "Have a part cut again, by its name, size and foot",
                           {"arkctl cut-again vamp --size 42 --foot left --reason stitching"})},
    };
}

}  // namespace ark::app
