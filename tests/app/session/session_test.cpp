#include "app/session/session.h"

#include <catch2/catch.hpp>

#include "app/session/advice.h"
#include "app/session/leather_use.h"
#include "app/session/leftover.h"
#include "tests/support/shapes.h"

namespace ark::app {
namespace {

using Catch::Contains;
using hal::ControllerState;
using Calls = std::vector<std::string>;
using Pieces = std::vector<PieceState>;

/// The driver and the ports, as lists of what was asked of them.
struct World : hal::Driver, SessionPorts {
    explicit World(bool autoStart = false, bool holdOnSetAside = false)
        : session({autoStart, {}, {{0, 0}, {1000, 1000}}, holdOnSetAside}, *this, *this) {
        session.changeQueue({{1}, {order()}});
    }

    static hal::OrderRecord order(std::int64_t number = 1) {
        return {number, "",
                OrderProgress(
                    test::makeOrder({test::part("square", test::rectangle(0, 0, 10, 10), 5)}))};
    }
    void push() {
        tell(event::HideArrived{{test::makeHide({"cow", test::rectangle(0, 0, 100, 100)}), "x"}});
    }
    void tell(JobEvent event) { session.machine.handle(std::move(event)); }
    std::shared_ptr<const Plan> plan() const { return planOf(session.machine.state()); }
    /// Ends the search as the service does. The usual three parts are cut in the order 2, 0, 1.
    void finishSearch(const Layout& layout = {{{0, {{20, 0}}}, {0, {{40, 0}}}, {0, {{0, 0}}}}}) {
        Settings settings;
        settings.table = {{0, 0}, {1000, 1000}};
        std::shared_ptr<Plan> planned;
        try {
            planned =
                std::make_shared<Plan>(planCut(*job, layout, settings, hal::Protocol::Grbl, ""));
        } catch (const InputError& error) {
            tell(event::SearchFailed{ticket, error.message()});
            return;
        }
        tell(event::Nested{ticket, layout, planned, poorHide});
    }
    void writeAll() {
        while (!unwritten.empty()) {
            onDisk = unwritten.front();
            unwritten.erase(unwritten.begin());
            tell(event::Saved{});
        }
    }
    void cutFirstPart() {
        push();
        finishSearch();
        session.start();
        writeAll();
        calls.clear();
    }

    const hal::ControllerStatus& status() const override { return controller; }
    void cut(const hal::PartTask& task) override {
        REQUIRE(onDisk.pieces.at(task.path().placement) == PieceState::Started);
        calls.push_back("cut " + std::to_string(task.path().placement));
    }
    void finish() override { calls.emplace_back("finish"); }
    void home(bool /*here*/) override { calls.emplace_back("home"); }
    void jog(const Jog& /*jog*/) override { calls.emplace_back("jog"); }
    void unlock() override { calls.emplace_back("unlock"); }
    bool poll() override { return true; }
    void hold() override { calls.emplace_back("hold"); }
    void resume() override { calls.emplace_back("resume"); }
    void abort() override { calls.emplace_back("abort"); }
    void distrustPosition() override { controller.needsHome = true; }
    void recall(const hal::ControllerMemory& /*memory*/) override {}
    void connected() override {}
    void disconnected(const Message& /*why*/) override {}
    void received(std::string_view /*bytes*/) override {}
    void wake() override {}

    void search(SearchTask task) override {
        ticket = task.ticket;
        job = task.record.job;
        pinned = task.options.pinned;
        wanted = task.record.job->list.wanted(0).drawn;
        stopped = false;
    }
    void stopSearch() override { stopped = true; }
    void save(const hal::JobRecord& record, bool /*whole*/) override {
        unwritten.push_back(record);
    }
    void saveDoubts(std::int64_t /*job*/, const Doubts& /*doubts*/) override {}
    Plan withFeeds(const Plan& plan, const std::string& /*material*/) const override {
        return plan;
    }
    void changed() override {}
    double now() const override { return clock; }

    hal::ControllerStatus controller{ControllerState::Ready};
    Calls calls;
    std::uint64_t ticket = 0;
    std::shared_ptr<const Job> job;
    std::vector<Placement> pinned;
    int wanted = 0;
    bool stopped = false;
    bool poorHide = false;
    double clock = 100;
    std::vector<hal::JobRecord> unwritten;
    hal::JobRecord onDisk;
    Session session;
};

TEST_CASE("the advice to set a hide aside holds auto_start only if the settings say so") {
    const bool holds = GENERATE(false, true);
    World world(true, holds);
    world.poorHide = true;
    world.push();
    world.finishSearch();
    CHECK(world.session.state() == (holds ? State::Ready : State::Cutting));
    if (holds) {
        CHECK(shouldSetAside(world.session));
        CHECK_THAT(adviceFor(world.session).text(), Contains("set it aside"));
        world.session.start();
        CHECK(world.session.state() == State::Cutting);
    }
}

TEST_CASE("the state is paused only once the controller has reported its hold") {
    World world;
    world.cutFirstPart();
    world.controller.holding = true;
    world.session.pause();
    CHECK(world.session.state() == State::Cutting);
    CHECK(world.session.machine.message().code() == "hold_not_reported");
    world.tell(event::PartDone{});
    world.writeAll();
    CHECK(world.calls == Calls{"hold"});
    world.controller.holding = false;
    CHECK(world.session.state() == State::Paused);
}

TEST_CASE("a start that came before a doubt does not answer it") {
    World world;
    world.push();
    world.session.start(true);
    if (GENERATE(false, true)) {
        world.tell(event::ScanNotTaken{"no outline", true});
    } else {
        world.tell(event::Zoned{world.ticket, world.job, {coded("stretch_backbone_doubtful")}});
    }
    world.finishSearch();
    CHECK(world.session.state() == State::Ready);
    CHECK_THROWS_WITH(world.session.start(), Contains("--anyway"));
    CHECK_THROWS_WITH(world.session.resume(), Contains("--anyway"));
    world.session.start(true);
    CHECK(world.session.state() == State::Cutting);
}

TEST_CASE("an order's yield is of the parts that are cut, and its estimate of those laid out") {
    World world;
    Session& session = world.session;
    const auto hides = [&] {
        return estimateHides(session.order.inHand(), session.job, session.table);
    };
    CHECK(!hides());
    world.push();
    world.finishSearch();
    CHECK(!yieldOf(session.order.inHand()));
    CHECK(hides() == 2);
    session.start();
    session.order.takeLeather({{1, {1, 10'000, 300}, ""}});
    world.writeAll();
    world.tell(event::PartDone{});
    CHECK(yieldOf(session.order.inHand()).value_or(0) == Approx(1));
    CHECK(hides() == 2);
    session.abort();
    CHECK(yieldOf(session.job.record().value_or(hal::JobRecord())) == Approx(1));
    CHECK(hides() == 2);
}

TEST_CASE("nothing starts while an edit is checked, and an overtaken edit is refused") {
    World world;
    Session& session = world.session;
    world.push();
    world.finishSearch();
    const hal::JobRecord before = session.job.record().value_or(hal::JobRecord{});
    const std::uint64_t revision = session.edits.begin();
    CHECK_THROWS_WITH(session.start(), Contains("under way"));
    CHECK_THROWS_WITH(session.edits.begin(), Contains("under way"));
    world.push();
    world.finishSearch();
    CHECK_THROWS_WITH(session.edits.commit(revision, {before.job, before.layout, world.plan()}),
                      Contains("has changed"));
    session.start();
    CHECK(session.state() == State::Cutting);
}

TEST_CASE("a search that is stopped keeps its first layout, and does not start by itself") {
    World world(true);
    world.push();
    world.tell(event::StopSearch{});
    CHECK_FALSE(world.stopped);
    world.tell(event::Improved{world.ticket, {Placement{}}});
    CHECK(world.stopped);
    world.finishSearch();
    CHECK(world.session.state() == State::Ready);
}

TEST_CASE("a jog stays on the table, and is short while the position is in doubt") {
    World world;
    Session& session = world.session;
    const ManualMoves::Ended ignore = [](const Message&) {};
    world.controller.position = Point{990, -20};
    CHECK_THROWS_WITH(session.manual.jog({{20, 20}}, ignore), Contains("not on the table"));
    CHECK_THROWS_WITH(session.manual.jog({{0, -1}}, ignore), Contains("not on the table"));
    CHECK_THROWS_WITH(session.manual.jog({{5, -1}, true}, ignore), Contains("not on the table"));
    session.manual.jog({{0, 5}}, ignore);
    CHECK_THROWS_WITH(session.manual.jog({{0, 5}}, ignore), Contains("jog is running"));
    session.hear(event::Finished{});

    world.controller.needsHome = true;
    CHECK_THROWS_WITH(session.manual.jog({{5, 5}, true}, ignore), Contains("100 mm at a time"));
    CHECK_THROWS_WITH(session.manual.jog({{-101, 0}}, ignore), Contains("100 mm at a time"));
    world.controller.locked = true;
    CHECK_THROWS_WITH(session.manual.jog({{-100, 0}}, ignore), Contains("arkctl unlock"));
    CHECK(world.calls == Calls{"jog"});
}

TEST_CASE("a manual move keeps jobs off the machine, and no cut starts by itself after it") {
    World world(true);
    Session& session = world.session;
    std::string failure = "not ended";
    const ManualMoves::Ended note = [&](const Message& why) { failure = why.text(); };
    world.push();
    session.manual.jog({{5, 5}, true}, note);
    world.finishSearch();
    CHECK_THROWS_WITH(world.push(), Contains("jog is running"));
    CHECK_THROWS_WITH(session.start(), Contains("jog is running"));
    CHECK_THROWS_WITH(session.manual.home(false), Contains("jog is running"));
    SECTION("it ends") {
        session.hear(event::Finished{});
        CHECK(failure.empty());
    }
    SECTION("a pause ends it without a lift") {
        session.pause();
        CHECK(world.calls == Calls{"jog", "abort", "hold"});
        CHECK_THAT(failure, Contains("paused"));
    }
    SECTION("an abort ends it, and not the job") {
        session.abort();
        CHECK_THAT(failure, Contains("aborted"));
    }
    SECTION("the machine fails") {
        session.hear(event::MachineFailed{"a limit switch"});
        CHECK_THAT(failure, Contains("a limit switch"));
    }
    session.hear(event::ControllerChanged{});
    CHECK(session.state() == State::Ready);
    CHECK(!session.manual.isRunning());
}

TEST_CASE("a job goes from idle to idle, one durable part at a time") {
    World world;
    Session& session = world.session;
    CHECK_THROWS_WITH(session.start(), Contains("no hide"));
    world.push();
    CHECK(session.state() == State::Nesting);
    world.finishSearch();
    world.writeAll();
    CHECK(session.state() == State::Ready);
    CHECK_THROWS_WITH(session.resume(), Contains("arkctl start"));
    CHECK(world.calls.empty());

    session.start();
    for (const char* next : {"cut 2", "cut 0", "cut 1"}) {
        world.calls.clear();
        world.writeAll();
        CHECK(world.calls == Calls{next});
        world.clock += 10;
        session.hear(event::PartDone{hal::Proof::Cut});
        CHECK(world.calls == Calls{next});
    }
    world.writeAll();
    CHECK(world.calls.back() == "finish");
    session.hear(event::Finished{});
    world.writeAll();
    CHECK(session.state() == State::Idle);
    CHECK(world.onDisk.stage == hal::JobStage::Done);
    CHECK(world.onDisk.cutSeconds == 30);
    world.push();
    CHECK(world.wanted == 2);
}

TEST_CASE("auto_start waits for the controller, and gives way to a pause") {
    World world(true);
    world.controller.state = ControllerState::Offline;
    world.push();
    const bool paused = GENERATE(false, true);
    if (paused) {
        world.session.pause();
    }
    world.finishSearch();
    CHECK(world.session.state() == State::Ready);
    world.controller.state = ControllerState::Ready;
    world.session.hear(event::ControllerChanged{});
    CHECK(world.session.state() == (paused ? State::Ready : State::Cutting));
}

TEST_CASE("start stops a search once it has a layout, and holds for that hide only") {
    World world;
    world.push();
    world.session.start();
    CHECK_FALSE(world.stopped);
    world.tell(event::Improved{world.ticket, {{0, {}}}});
    CHECK(world.stopped);
    const bool replaced = GENERATE(false, true);
    if (replaced) {
        world.push();
    }
    world.finishSearch();
    CHECK(world.session.state() == (replaced ? State::Ready : State::Cutting));
}

TEST_CASE("the result of an abandoned search is dropped") {
    World world(true);
    world.push();
    world.session.abort();
    world.finishSearch();
    world.writeAll();
    CHECK(world.session.state() == State::Idle);
    CHECK(world.calls.empty());
}

TEST_CASE("a layout that fails its check is never cut") {
    World world(true);
    world.push();
    world.session.start();
    world.finishSearch({{{0, {{0, 0}}}, {0, {{9, 0}}}}});
    world.writeAll();
    CHECK_THROWS_WITH(world.session.start(), Contains("#1 square overlaps #0 square"));
    world.session.resume();
    CHECK(world.session.state() == State::Nesting);
    CHECK(world.calls.empty());
}

TEST_CASE("pins outlast a failed write, a restart and another material during a search") {
    World world;
    world.push();
    const std::vector<Placement> pins{{0, {{50, 50}}, true}};
    world.tell(event::NestAgain{{.pinned = pins}});
    world.writeAll();
    world.pinned.clear();
    SECTION("a failed write") {
        world.tell(event::NestAgain{{.pinned = pins}});
        world.pinned.clear();
        world.unwritten.clear();
        world.tell(event::SaveFailed{"disk full"});
        world.session.resume();
        world.writeAll();
        world.session.resume();
    }
    SECTION("a restart") {
        World restarted;
        restarted.session.job.recover(world.onDisk, 1);
        restarted.tell(event::Restarted{});
        world.pinned = restarted.pinned;
    }
    SECTION("another material") {
        hal::OrderRecord order = World::order();
        order.material = "calf";
        CHECK(world.session.changeQueue({{1}, {order}}).empty());
    }
    CHECK(world.pinned == pins);
}

TEST_CASE("a new order nests the waiting hide again under a new revision") {
    World world;
    world.push();
    world.finishSearch();
    const std::uint64_t revision = world.session.job.revision();
    world.session.changeQueue({{2}, {World::order(2)}});
    CHECK(world.session.state() == State::Nesting);
    CHECK(world.session.job.revision() != revision);
    CHECK(world.session.job->orders.at(0).number == 2);
}

TEST_CASE("a part that is cut while its order is amended is counted once") {
    World world;
    world.cutFirstPart();
    hal::QueueUpdate update{{1}, {World::order()}, 1, true, world.onDisk.pieces};
    update.orders[0].version = 2;
    world.session.hear(event::PartDone{hal::Proof::Cut});
    world.session.changeQueue(update);
    CHECK(world.session.state() == State::Cutting);
    CHECK(world.session.order.inHand().progress.partsRemaining() == 4);
}

TEST_CASE("pins follow their order to its new place in the cut list") {
    World world;
    world.push();
    world.tell(event::NestAgain{{.pinned = {{0, {{50, 50}}, true}}}});
    OrderSpec spec = World::order().progress.order.spec();
    spec.id = "urgent";
    Messages warnings;
    hal::OrderRecord urgent{2, "", OrderProgress(Order(spec, warnings))};
    urgent.due = "2027-01-01";
    CHECK(world.session.changeQueue({{1, 2}, {urgent}}).empty());
    CHECK(world.pinned == std::vector<Placement>{{1, {{50, 50}}, true}});
    CHECK(world.job->list.priorityOf(0) > world.job->list.priorityOf(1));
    CHECK(world.session.changeQueue({{2}, {}}).size() == 1);
    CHECK(world.pinned.empty());
}

TEST_CASE("a part that ends during a pause is counted, and the next one waits") {
    World world;
    world.cutFirstPart();
    world.session.pause();
    CHECK_THROWS_WITH(world.push(), Contains("being cut"));
    CHECK_THROWS_WITH(world.session.manual.home(false), Contains("being cut"));
    world.session.hear(event::PartDone{hal::Proof::Cut});
    world.writeAll();
    CHECK(world.onDisk.pieces == Pieces{PieceState::Planned, PieceState::Planned, PieceState::Cut});
    CHECK(world.calls == Calls{"hold"});
    world.session.resume();
    world.writeAll();
    CHECK(world.calls == Calls{"hold", "resume", "cut 0"});
}

TEST_CASE("after a fault the interrupted part is cut again, unless it is rejected") {
    World world;
    world.cutFirstPart();
    CHECK_THROWS_WITH(world.session.order.reject(2, 2), Contains("being cut"));
    world.session.hear(event::MachineFailed{"error:1"});
    const bool rejected = GENERATE(false, true);
    if (rejected) {
        world.session.order.reject(2, std::nullopt);
    }
    world.session.hear(event::ControllerChanged{});
    world.writeAll();
    CHECK(world.calls.empty());
    world.session.resume();
    world.writeAll();
    CHECK(world.calls.back() == (rejected ? "cut 0" : "cut 2"));
}

TEST_CASE("a restart knows the job, and wants homing and a resume even with auto_start") {
    World before;
    before.cutFirstPart();
    before.session.hear(event::PartDone{hal::Proof::Cut});
    before.writeAll();

    World world(true);
    world.onDisk = before.onDisk;
    world.session.job.recover(before.onDisk, 1);
    world.tell(event::Restarted{before.plan()});
    world.session.hear(event::ControllerChanged{});
    CHECK(world.session.state() == State::Fault);
    CHECK_THROWS_WITH(world.session.resume(), Contains("arkctl home"));
    world.session.manual.home(false);
    world.controller.needsHome = false;
    world.session.hear(event::ControllerChanged{});
    CHECK(world.calls == Calls{"home"});
    world.session.resume();
    CHECK(world.calls.back() == "cut 0");
}

TEST_CASE("a failed write stops the cut until the job is written again") {
    World world;
    world.cutFirstPart();
    world.session.hear(event::PartDone{hal::Proof::Cut});
    world.unwritten.clear();
    world.tell(event::SaveFailed{"disk full"});
    CHECK(world.session.state() == State::Fault);
    CHECK(world.session.machine.message().text() == "disk full");
    world.session.resume();
    world.writeAll();
    CHECK(world.onDisk.pieces[2] == PieceState::Cut);
    CHECK(world.calls.empty());
    world.session.resume();
    CHECK(world.calls.back() == "cut 0");
}

TEST_CASE("a remnant has lost every part that the knife touched") {
    World world;
    world.cutFirstPart();
    world.session.hear(event::PartDone{hal::Proof::Cut});
    world.session.abort();
    CHECK(world.calls == Calls{"abort"});
    CHECK(world.session.order.inHand().progress.partsRemaining() == 4);
    CHECK(leftoverOf(*world.session.job.record(), {}).hide.usableArea() ==
          Approx(100 * 100 - 2 * 100));
}

TEST_CASE("a hide that could be one of several in stock is not cut") {
    World world(true);
    Arrival arrival{test::makeHide({"scan", test::rectangle(0, 0, 100, 100)}), "x"};
    arrival.origin.candidates = {{1, "a"}, {2, "b"}};
    world.tell(event::HideArrived{arrival});
    world.finishSearch();
    CHECK(world.session.state() == State::Ready);
    CHECK_THROWS_WITH(world.session.start(), Contains(R"(may be "a", "b")"));
}

}  // namespace
}  // namespace ark::app
