// The commands that only the page has. docs/page.md lists them.
#pragma once

#include "app/page/editor.h"
#include "core/lattice/variant.h"

namespace ark::app {

/// What those commands work with. Used on the loop's thread only.
struct Desk {
    Desk(Service& daemon, hal::EventLoop& loop)
        : service(daemon), editor(daemon, worker), worker(loop, hal::Worker::Priority::Low) {}
    ~Desk() { benchWork.request_stop(); }

    Service& service;
    Editor editor;
    /// The job whose stock was last described, and the number that stands for it.
    std::weak_ptr<const Job> stockJob;
    std::uint64_t stockNumber = 0;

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

/// Each of these answers once, or throws before it has.
namespace commands {

void tryPart(Desk& desk, const Request& request, const Reply& reply);
void placePart(Desk& desk, const Request& request, const Reply& reply);
void removePart(Desk& desk, const Request& request, const Reply& reply);
void pinParts(Desk& desk, const Request& request, const Reply& reply);
void drawBlemish(Desk& desk, const Request& request, const Reply& reply);
void eraseBlemish(Desk& desk, const Request& request, const Reply& reply);
void tryNode(Desk& desk, const Request& request, const Reply& reply);
void moveNode(Desk& desk, const Request& request, const Reply& reply);
void undo(Desk& desk, const Request& request, const Reply& reply);
void redo(Desk& desk, const Request& request, const Reply& reply);

void openBench(Desk& desk, const Request& request, const Reply& reply);
void pushCopy(Desk& desk, const Request& request, const Reply& reply);
void tightenBench(Desk& desk, const Request& request, const Reply& reply);
void listVariants(Desk& desk, const Request& request, const Reply& reply);
void showVariant(Desk& desk, const Request& request, const Reply& reply);
void takeVariant(Desk& desk, const Request& request, const Reply& reply);

}  // namespace commands

/// The draft with other placements.
Draft withPlacements(const Job& job, Draft draft, std::vector<Placement> placements);

}  // namespace ark::app
