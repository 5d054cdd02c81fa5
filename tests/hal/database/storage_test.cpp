#include "hal/database/storage.h"

#include <catch2/catch.hpp>

#include "hal/database/fingerprint.h"
#include "tests/support/programs.h"
#include "tests/support/shapes.h"

namespace ark::hal {
namespace {

constexpr double day = 86'400;

Job smallJob() {
    return test::sheetJob(100, 100,
                          {test::part("'); DROP TABLE jobs;--", test::rectangle(0, 0, 10, 10), 9)});
}

JobRecord cutJob(std::int64_t number, double time) {
    JobRecord record{number, {JobOrder{1}}, "print " + std::to_string(number)};
    record.stage = JobStage::Done;
    record.job = std::make_shared<Job>(smallJob());
    record.layout = std::make_shared<Layout>(Layout{{{0, {{0.1, 0}, 1.0 / 3}}, {0, {{20, 0}}}}});
    record.pieces = {PieceState::Cut, PieceState::Started};
    record.receivedAt = record.startedAt = time;
    return record;
}

std::int64_t load(const Storage& storage, const Order& order, const std::string& material = "") {
    storage.orders.dequeue(storage.orders.loaded());
    storage.orders.load(storage.orders.save({0, material, OrderProgress(order)}, day));
    return storage.orders.loaded();
}

TEST_CASE("a job is read back with the list that it was nested for") {
    const test::Scratch scratch;
    {
        const Storage storage(scratch.path("arkd.db"));
        load(storage, smallJob().list.orderOf(0), "calf");
        storage.jobs.save(cutJob(1, day), true);
        // The whole write of this one is taken to have failed.
        storage.jobs.save(cutJob(2, day), false);
    }
    const Storage storage(scratch.path("arkd.db"));
    const JobRecord last = storage.jobs.last({}).value();
    CHECK(last.layout->placements == cutJob(2, day).layout->placements);
    CHECK(last.pieces == cutJob(2, day).pieces);
    CHECK(last.job->list.wanted(0).drawn == 9);
    CHECK(storage.orders.read(1).progress.partsRemaining() == 7);
    CHECK(storage.orders.read(1).material == "calf");
    CHECK(storage.jobs.firstToCut("print 1") == 1);
    CHECK(storage.jobs.firstToCut("print 3") == 0);
}

TEST_CASE("old jobs are pruned, but not the last, nor what they gave to the order") {
    const test::Scratch scratch;
    const Storage storage(scratch.path("arkd.db"));
    load(storage, smallJob().list.orderOf(0));
    for (int job = 1; job <= 4; ++job) {
        storage.jobs.save(cutJob(job, job * day), true);
    }
    storage.history.prune({1.5, 100});
    CHECK(storage.history.report(HistoryBy::Hide, 100).size() == 2);
    storage.history.prune({2, 1});
    REQUIRE(storage.history.report(HistoryBy::Hide, 100).size() == 1);
    CHECK(storage.history.report(HistoryBy::Hide, 100)[0].yield == Approx(1));
    CHECK(storage.orders.read(1).progress.cut[0].drawn == 4);
}

TEST_CASE("a year of a busy table is kept, whatever the clock has said") {
    const test::Scratch scratch;
    const Storage storage(scratch.path("arkd.db"));
    load(storage, smallJob().list.orderOf(0));
    constexpr int jobs = 1200;
    storage.database.transaction([&] {
        for (int job = 1; job <= jobs; ++job) {
            const double wrong = job == jobs ? 50'000 * day : 1;
            storage.jobs.save(cutJob(job, job % 100 == 0 ? wrong : (20'000 + 0.3 * job) * day),
                              true);
        }
    });
    storage.history.prune({});
    CHECK(storage.jobs.count() == jobs);
}

TEST_CASE("an unfinished order outlives its jobs, and a finished one does not") {
    const test::Scratch scratch;
    const Storage storage(scratch.path("arkd.db"));
    const Job single =
        test::sheetJob(100, 100, {test::part("one", test::rectangle(0, 0, 10, 10), 1)});
    std::int64_t job = 0;
    for (const Order& order : {smallJob().list.orderOf(0), single.list.orderOf(0),
                               smallJob().list.orderOf(0).withClearance(1, 1)}) {
        JobRecord record = cutJob(++job, day);
        record.orders = {{load(storage, order)}};
        storage.jobs.save(record, true);
    }
    storage.history.prune({1, 1});
    CHECK(storage.jobs.count() == 1);
    CHECK(storage.orders.find(smallJob().list.orderOf(0)).value().progress.partsRemaining() == 8);
    CHECK_FALSE(storage.orders.find(single.list.orderOf(0)));
}

TEST_CASE("another program's database is left alone") {
    const test::Scratch scratch;
    Database(scratch.path("arkd.db")).script("CREATE TABLE recipes (name)");
    const std::string before = scratch.read("arkd.db");
    CHECK_THROWS_WITH(Storage(scratch.path("arkd.db")),
                      Catch::Contains("does not hold arkd's records"));
    CHECK(scratch.read("arkd.db") == before);
}

TEST_CASE("fingerprints stay as they are stored") {
    CHECK(fingerprint("a") == "af63dc4c8601ec8c-1");
    CHECK(fingerprint(HideScan{"\"a\"\n", {{-0.0, 1e-5}, {2.5, 3}}}) ==
          fingerprint(R"({"format":"ark-hide/1","id":"\"a\"\n","outline":[[0,1e-05],[2.5,3]],)"
                      R"("defects":[],"zones":[]})"));
    const Order order = smallJob().list.orderOf(0);
    CHECK(fingerprint(order.withDefectMargin(0).spec()) == fingerprint(order.spec()));
    CHECK(fingerprint(order.withDefectMargin(1).spec()) != fingerprint(order.spec()));
}

}  // namespace
}  // namespace ark::hal
