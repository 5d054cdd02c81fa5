// How much work follows a stop, and whether the record repeats what was broken off.
#include <catch2/catch.hpp>

#include "core/search/anneal/pile/layout_mixer.h"
#include "core/search/nest.h"
#include "core/search/plan.h"
#include "core/search/unplaced.h"
#include "core/verify/verify.h"
#include "tests/core/search/counted_time.h"
#include "tests/support/jobs.h"

namespace ark::test {
namespace {

std::stop_token alreadyStopped() {
    std::stop_source source;
    source.request_stop();
    return source.get_token();
}

NestOptions repeating(const Layout& layout) {
    NestOptions options;
    options.iterations = layout.search.value().iterations;
    return options;
}

Order assortedPanels(int kinds, int copies) {
    Random random(3);
    std::vector<PartSpec> parts;
    parts.reserve(kinds);
    for (int i = 0; i < kinds; ++i) {
        const Ring panel = rectangle(0, 0, random.between(40, 160), random.between(30, 90));
        parts.push_back(freelyTurning(part("p" + std::to_string(i), panel, copies)));
    }
    return makeOrder(parts, 2, 2);
}

/// Counts how often it is asked, which every move and every dropped part does.
class CountingDemand final : public best::Demand {
public:
    double worth(std::size_t /*kind*/, int /*copy*/) const override {
        ++asked;
        return 2100;
    }
    double urgency(std::size_t /*kind*/, int /*copy*/) const override { return 1; }
    double highestRate() const override { return 1; }

    mutable int asked = 0;
};

TEST_CASE("the record repeats an exact search that the clock or a stop broke off") {
    const Job job{makeHide({"sheet", rectangle(0, 0, 500, 300)}), assortedPanels(30, 1)};
    std::stop_source stop;
    const auto [looks, stopAt] =
        GENERATE(std::pair(8, 1000), std::pair(40, 1000), std::pair(1000, 15));
    const Layout first = nest(job, countedTime(looks, stop, stopAt), {stop.get_token()});
    CHECK(nest(job, repeating(first)).placements == first.placements);
}

TEST_CASE("the record repeats a plan of sheets that the clock or a stop broke off") {
    const std::vector<Job> jobs(
        12, {makeHide({"sheet", rectangle(0, 0, 500, 300)}), assortedPanels(30, 3)});
    std::stop_source stop;
    const auto [looks, stopAt] = GENERATE(std::pair(2, 1000), std::pair(1000, 15));
    const std::vector<Layout> first =
        planOrder(jobs, countedTime(looks, stop, stopAt), {stop.get_token()});
    const std::vector<Layout> again = planOrder(jobs, repeating(first[0]));
    CHECK(first.back().unplaced.empty());
    CHECK(std::ranges::equal(first, again, {}, &Layout::placements, &Layout::placements));
}

TEST_CASE("a stop breaks off even the first layout of a huge job, and the record repeats that") {
    Random random(1);
    // The points of a mark count as work too, and cost the verifier nothing.
    PartSpec dot = part("dot", rectangle(0, 0, 9, 9), 50'000);
    dot.marks = {{MarkKind::Line, std::vector<Point>(2000, {4, 4})}};
    const Job job{makeHide({"hide", randomStar(random, {}, 2000, 60)}), makeOrder({dot}, 1, 1)};
    const Layout first = nest(job, {}, {alreadyStopped()});
    CHECK(!first.placements.empty());
    CHECK(first.placements.size() < 5000);
    CHECK(first.unplaced.at(0).reason == UnplacedReason::Stopped);
    CHECK(nest(job, repeating(first)).placements == first.placements);
}

TEST_CASE("a stop ends the work of mixing layouts, wherever in a crowded hide it comes") {
    const Job job =
        sheetJob(400, 300, {freelyTurning(part("tab", rectangle(0, 0, 70, 30), 18))}, 2, 2);
    const best::Tuning tuning;
    const best::KindSet kinds(std::array{&job}, {}, tuning, [] { return false; });
    const best::Scene scene(job, kinds, tuning);
    const best::Pile pile({&job, 1});
    best::Draft draft(pile, std::array{&scene});
    const CountingDemand demand;
    draft.change(0, demand, [&](best::Packing& packing, const best::Demand&) {
        Random random(2);
        for (int i = 0; i < 90; ++i) {
            packing.add(kinds.all()[0],
                        {{random.between(40, 360), random.between(20, 280)}, {1, 0}});
        }
    });
    best::Annealer annealer(best::fastestKernels(), 1);
    int looksLeft = GENERATE(2, 30, 200);
    int askedAtStop = -1;
    best::LayoutMixer(1).explore(draft, 0, demand,
                                 best::conditionsAt(scene, tuning.memory, scene.partSize(), 0), 40,
                                 annealer, [&] {
                                     askedAtStop = --looksLeft == 0 ? demand.asked : askedAtStop;
                                     return looksLeft <= 0;
                                 });
    CHECK(demand.asked == askedAtStop);
    CHECK(looksLeft > -10);
}

TEST_CASE(
    "after a stop, few of the parts that were left out are looked into, and none is blamed "
    "unproved") {
    Random random(4);
    std::vector<PartSpec> parts;
    parts.reserve(600);
    for (int i = 0; i < 600; ++i) {
        parts.push_back(part("p" + std::to_string(i), randomStar(random, {}, 900, 150)));
    }
    const Job job = sheetJob(100, 100, parts);
    const auto proved = [&](const std::stop_token& stop) {
        return std::ranges::count(findUnplaced(job, {}, true, stop), UnplacedReason::TooLarge,
                                  &Unplaced::reason);
    };
    CHECK(proved({}) == 600);
    CHECK(proved(alreadyStopped()) < 500);
}

TEST_CASE("every method that is stopped at once leaves a legal layout") {
    const Job job{makeHide(gradedHide(1)), upholsteryOrder(4)};
    const Layout layout =
        nest(job, {GENERATE(Method::Align, Method::Shuttle, Method::Lattice)}, {alreadyStopped()});
    CHECK(verify(job, layout.placements).empty());
    CHECK(std::ranges::count(layout.unplaced, UnplacedReason::Stopped, &Unplaced::reason) > 0);
}

}  // namespace
}  // namespace ark::test
