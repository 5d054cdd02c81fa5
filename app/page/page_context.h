// The commands that only the page has.
//
// On the WebSocket at /socket, a request is a number from 1 up, a space and one line of JSON, which
// a file's bytes may follow. The first is {"token": ...}. An answer has the request's number and
// the control socket's form, and answers may overtake each other. Number 0 is the status, sent
// after each change. A spot is a `part`'s index, `mirrored`, `angle`, `pinned` and its pole's `x`
// and `y`; the daemon adds its `pair`. The commands from try_part on need the layout's `revision`.
// Adding, removing and pinning act on the part's whole matched set.
//
//   status                         the status as protocol::PageStatus has it
//   choices                        methods, method, time, materials, most_bytes
//   scene stock_number?            job, revision, spots, stock_number; stock (the hide and the
//                                  shapes) if that number is new
//   others                         jobs: the other skins and the earlier jobs on the table, each
//                                  with job (null while it waits), shapes, spots and pieces
//   pick by? group?                chooses what the page and the projector show for picking
//   read_pattern name table? table_bytes? layers? units? sizes? pairs? quantity? inner? gap?
//     margin? same_hide? mate_within?
//                                  warnings; preview, report and order as `arkctl import` writes
//                                  them, or refusal in place of the last two
//   try_part spot piece? snap?     angle; objection with rule, reason and other
//   try_node node to               stretch, nodes
//   place spot piece?              revision, removed; and so for each of these edits:
//     remove piece, pin pinned piece?, draw outline quality?, erase drawn, move_node node to,
//     undo, redo, take_variant list variant
//   bench part second?             benches, each with kind, density and copies
//   push_copy copies copy to       one bench; and so for tighten copies densest?
//   variants copies                list, variants
//   variant list variant           spots
#pragma once

#include "app/commands/declaration.h"
#include "app/commands/status_source.h"
#include "app/page/editor.h"
#include "core/nesting/variant.h"

namespace ark::app {

/// What those commands work with. Used on the loop's thread only.
struct PageContext {
    explicit PageContext(const Parts& parts)
        : settings(parts.get<const Settings>()),
          session(parts.get<Session>()),
          status(parts.get<StatusSource>()),
          editor(parts, worker),
          worker(parts.get<hal::EventLoop>(), hal::Worker::Priority::Low) {}
    ~PageContext() { benchWork.request_stop(); }

    const Settings& settings;
    const Session& session;
    const StatusSource& status;
    Editor editor;
    /// The job whose shapes were last described, and the number that stands for it.
    std::weak_ptr<const Job> shapesJob;
    std::uint64_t shapesNumber = 0;

    /// What the operator's page and the projector both show. The group holds for one layout.
    std::string pickBy = "part";
    std::optional<std::uint64_t> pickGroup;
    std::uint64_t pickRevision = 0;

    /// The bench's last list; `variantsNumber` tells it from the lists of other pages.
    std::shared_ptr<const std::vector<Variant>> variants;
    std::uint64_t variantsNumber = 0;
    /// The revision for which the bench works, and how to call it off.
    std::uint64_t benchRevision = 0;
    std::stop_source benchWork;

    /// Its own thread, so that the bench never keeps a hide waiting. Last, so that it ends first.
    hal::Worker worker;

    /// Answers with what `work` returns off the loop's thread.
    void answerWith(std::function<json::object()> work, const Reply& reply);
};

/// Each is in the file of its name, with the functions that it declares.
CommandDeclarations viewCommands();
CommandDeclarations editCommands();
CommandDeclarations benchCommands();

/// The status, and what else the page follows.
json::object pageStatus(PageContext& page);
/// The draft with other placements.
Draft withPlacements(const Job& job, Draft draft, std::vector<Placement> placements);

}  // namespace ark::app
