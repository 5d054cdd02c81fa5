// The geometry and the searches of the page's lattice tool.
#include "core/search/lattice/bench.h"

#include "app/arkworker/perform.h"
#include "core/editing/editing.h"
#include "core/editing/set_edits.h"
#include "core/search/lattice/basis_check.h"
#include "core/search/lattice/finder.h"
#include "core/search/lattice/lattice_method.h"

namespace ark::app {
namespace {

/// The copies must not clash: the page never makes them do so.
Bench benchWith(const CutList& list, const std::vector<Placement>& copies) {
    Bench bench;
    for (const Placement& copy : copies) {
        if (bench.poles.size() % 3 == 0) {
            bench.motif.push_back({copy.part, copy.pose.mirrored, copy.pose.angle});
        }
        bench.poles.push_back(poleOf(list, copy));
    }
    Messages eased;
    return benchOf(checkedLattice(list, bench.lattice(), eased), bench.poles.at(0));
}

BenchView viewOf(const CutList& list, const Bench& bench) {
    BenchView view{kindOf(bench.motif), density(list, bench.lattice())};
    for (const Point pole : bench.poles) {
        view.copies.push_back(placementOf(list, bench.motif.at(view.copies.size() / 3), pole));
    }
    return view;
}

}  // namespace

std::vector<BenchView> perform(const OpenBenchTask& task, const Caller& caller) {
    std::vector<BenchView> views;
    for (const Motif& motif : task.second
                                  ? benchMotifs(task.job, task.part, *task.second, caller.finish)
                                  : benchMotifs(task.job, task.part)) {
        views.push_back(viewOf(task.job.list, looseBench(task.job.list, motif)));
    }
    return views;
}

BenchView perform(const PushCopyTask& task, const Caller& /*caller*/) {
    const CutList& list = task.list;
    return viewOf(list, pushed(list, benchWith(list, task.copies), task.copy, task.to));
}

BenchView perform(const TightenTask& task, const Caller& caller) {
    const Bench bench = benchWith(task.list, task.copies);
    LatticeFinder finder(task.list, Effort::Thorough, caller.finish);
    const Lattice tight =
        task.densest ? finder.densest(bench.motif) : finder.pushedTogether(bench.lattice());
    return viewOf(task.list, benchOf(tight, bench.poles[0]));
}

std::vector<Variant> perform(const VariantsTask& task, const Caller& caller) {
    NestOptions options = task.options;
    options.lattice.given = benchWith(task.job.list, task.copies).lattice();
    return latticeVariants(task.job, options, caller.finish);
}

std::vector<Placement> perform(const LayVariantTask& task, const Caller& /*caller*/) {
    return completedInSets(task.job, laidOut(task.job, task.pinned, task.variant),
                           task.options.step);
}

}  // namespace ark::app
