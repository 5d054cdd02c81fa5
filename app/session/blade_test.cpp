#include "app/session/blade_test.h"

#include "app/session/leftover.h"
#include "core/shuttle/shuttle.h"
#include "protocol/control/messages.h"

namespace ark::app {
namespace {

Order bladeTestOrder(double clearance) {
    PartSpec square{"square"};
    for (const Point corner : toRing(Box{{0, 0}, {bladeTestSide, bladeTestSide}})) {
        square.outline.push_back({corner});
    }
    square.minQuality = 1;
    Messages none;
    return {OrderSpec{"blade", 0, clearance, {square}}, none};
}

}  // namespace

BladeTest planBladeTest(const hal::JobRecord& record, const Settings& settings) {
    constexpr Step step{4, 4};
    constexpr double spare = 2;
    const CutList& list = record.job->list;
    const Order order = bladeTestOrder(std::max(list.gap(), list.defectMargin()) +
                                       settings.knife.cornerOvercut + spare);
    hal::JobRecord finished = record;
    std::ranges::fill(finished.pieces, PieceState::Cut);
    const Hide waste = leftoverOf(finished, settings).hide;
    std::vector<Hide> choices{waste};
    if (const std::optional<Remnant> remnant = remnantWorthKeeping(finished, settings)) {
        // A hole in the remnant could move the line that frees it.
        choices.resize(settings.cutRemnant ? 0 : 1, waste);
        choices.insert(choices.begin(), withCuts(waste.scan(), {remnant->shape.outline}));
    }
    for (const Hide& leather : choices) {
        const Job job{leather, order, record.job->reach};
        StepBudget steps(StepBudget::unlimited);
        const Layout layout{shuttledOn(job, step, {}, steps)};
        if (layout.placements.empty()) {
            continue;
        }
        const Ring square = toRing(bounds(placedShape(job.list, layout.placements[0]).outline)
                                       .grown(settings.knife.cornerOvercut));
        Settings alone = settings;
        alone.cutRemnant = false;
        return {planCut(job, layout, alone, settings.driver.protocol, record.material),
                bounds(square).centre(),
                std::make_shared<Job>(
                    Job{withCuts(record.job->hide.scan(), {square}), list, record.job->reach})};
    }
    throw protocol::Refusal(coded("blade_test_no_room"));
}

}  // namespace ark::app
