// Carries the operator's changes into the session: each is verified, planned and stored.
#pragma once

#include "app/commands/job_access.h"
#include "app/page/history.h"
#include "app/service/parts.h"

namespace ark::app {

class Editor {
public:
    /// Runs off the loop's thread. Throws InputError or Refusal to leave everything as it was.
    using Change = std::function<Draft(const Job&, Draft)>;

    Editor(const Parts& parts, hal::Worker& worker)
        : settings_(parts.get<const Settings>()),
          session_(parts.get<Session>()),
          storage_(parts.get<StorageQueue>()),
          worker_(worker) {}

    /// Takes note of a new hide, a new order or the result of a search.
    void follow();
    /// The job as it waits to be cut. Throws unless the request names its revision.
    const hal::JobRecord& waitingJob(const Request& request);

    /// These answer with the new `revision` and the number of parts `removed` by a changed hide.
    void apply(const Request& request, Change change, const Reply& reply);
    void step(const Request& request, int steps, const Reply& reply);

    bool canStep(int steps) const;
    /// Of the last job.
    std::shared_ptr<const Markup> markup() const;

private:
    void commit(Change change, int steps, const Reply& reply);

    const Settings& settings_;
    Session& session_;
    StorageQueue& storage_;
    hal::Worker& worker_;
    std::int64_t job_ = 0;
    std::int64_t order_ = 0;
    /// The job as it first became ready; its hide is the scan.
    std::shared_ptr<const Job> scanned_;
    History history_;
};

/// The pinned placements alone.
std::vector<Placement> pinnedOf(const Layout& layout);

}  // namespace ark::app
