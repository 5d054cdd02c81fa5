#include "core/nesting/nest.h"

#include "core/nesting/best/best.h"
#include "core/nesting/lattice/lattice_method.h"
#include "core/nesting/shuttle/set_layout.h"
#include "core/nesting/unplaced.h"

namespace ark {
namespace {

std::vector<Placement> runShuttle(const Job& job, const NestOptions& options,
                                  const NestControl& control) {
    Shuttle shuttle(job, options.step, options.pinned);
    std::vector<Batch> batches = wantedBatches(job.order, options.pinned);
    if (options.method == Method::Align) {
        batches = alignSet(shuttle, job, batches, options.set);
    }
    for (const Batch& batch : batches) {
        shuttle.fill(batch, control.stop);
    }
    return shuttle.placements();
}

}  // namespace

Layout nest(const Job& job, const NestOptions& options, const NestControl& control) {
    checkOptions(options);
    Layout layout;
    if (options.method == Method::Best) {
        layout = best::search(job, options, control);
    } else if (options.method == Method::Lattice) {
        layout.placements = nestByLattice(job, options, control.stop);
    } else {
        layout.placements = runShuttle(job, options, control);
    }
    layout.method = methodName(options.method);
    const bool cutShort = options.method != Method::Best && control.stop.stop_requested();
    layout.unplaced = findUnplaced(job, layout.placements, options.method >= Method::Lattice);
    for (Unplaced& left : layout.unplaced) {
        if (cutShort && left.reason == UnplacedReason::NoRoom) {
            left.reason = UnplacedReason::Stopped;
        }
    }
    return layout;
}

}  // namespace ark
