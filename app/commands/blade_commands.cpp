// The commands that change a blade, in mid-hide or between two hides, and count what each has cut.
#include <fmt/chrono.h>

#include "app/commands/declaration.h"
#include "app/commands/job_access.h"
#include "app/service/status_feed.h"
#include "app/session/blade_test.h"
#include "core/model/checks.h"
#include "protocol/control/status.h"

namespace ark::app {
namespace {

json::object bladeReport(const hal::BladeRecord& blade) {
    return {
        {"number", blade.number},
        {"name", blade.name},
        {"fitted", fmt::format("{:%FT%TZ}", fmt::gmtime(static_cast<std::time_t>(blade.fittedAt)))},
        {"metres", protocol::rounded(blade.metres)}};
}

Jog wayToService(const Settings& settings, const Box& knifeReach) {
    // A cutter that stands exactly at its origin is taken to have lost power.
    const Box reach = knifeReach.grown(-5);
    return {{std::clamp(settings.serviceX, reach.low.x, reach.high.x),
             std::clamp(settings.serviceY, reach.low.y, reach.high.y)},
            true,
            settings.feeds.travel};
}

void changeBlade(const Request& /*request*/, const Reply& reply, const Settings& settings,
                 Session& session, ControllerWaits& waits) {
    session.stopForBlade();
    oncePolled(waits, reply, [&settings, &session, reply] {
        session.manual.jog(wayToService(settings, session.rules.reach),
                           answerWhenMoved(session, reply));
    });
}

void fitBlade(const Request& request, const Reply& reply, Session& session, StorageQueue& queue,
              StatusFeed& feed) {
    const auto named = request.fields().find("name");
    const std::string name = named ? named->name() : "";
    checkName(name, "name");
    if (isDriving(session.machine.state()) || session.state() == State::Cutting) {
        throw protocol::Refusal(coded("blade_at_work"));
    }
    queue.attempt(
        [name](const hal::Storage& storage) {
            storage.blades.fit(name, hal::wallSeconds());
            return storage.blades.inHead();
        },
        [&session, &feed, reply](const hal::BladeRecord& blade) {
            session.blade = blade;
            feed.changed();
            reply.ok(bladeReport(blade));
        },
        reply);
}

/// `stops` is ControllerWaits::stops() when the test was asked for.
void expectBladeChange(const Session& session, std::uint64_t revision, const ControllerWaits& waits,
                       std::uint64_t stops) {
    if (waits.stops() != stops) {
        throw protocol::overtakenByStop();
    }
    if (!isChangingBlade(session.machine.state())) {
        throw protocol::Refusal(coded("blade_test_not_now"));
    }
    session.edits.expectRevision(revision);
    refuseFor(session.interlock.toJob(false));
}

/// The square is on the disk as a defect before the knife comes down.
void cutBladeTest(const BladeTest& test, Session& session, ControllerWaits& waits,
                  StorageQueue& queue, const Reply& reply) {
    session.job->job = test.marked;
    session.job.revise();
    session.job.save(true);
    const auto cut = [&session, &waits, test, revision = session.job.revision(),
                      stops = waits.stops(), reply] {
        expectBladeChange(session, revision, waits, stops);
        session.manual.cutInWaste({*test.plan.cut, 0, test.plan.feeds, session.job->workOffset},
                                  [&session, centre = test.centre, reply](const Message& failure) {
                                      if (!failure.empty()) {
                                          reply(Error(failure));
                                          return;
                                      }
                                      json::object answer = stateAnswer(session);
                                      answer["at"] = protocol::toJson(centre);
                                      answer["side"] = bladeTestSide;
                                      reply.ok(answer);
                                  });
    };
    queue.flush([&waits, cut, reply] { oncePolled(waits, reply, cut); }, reply);
}

void testBlade(const Request& /*request*/, const Reply& reply, const Settings& settings,
               Session& session, ControllerWaits& waits, StorageQueue& queue,
               Background& background) {
    const std::uint64_t revision = session.job.revision();
    const std::uint64_t stops = waits.stops();
    expectBladeChange(session, revision, waits, stops);
    background.attempt(
        [&settings, record = lastJob(session)] { return planBladeTest(record, settings); },
        [&session, &waits, &queue, revision, stops, reply](const BladeTest& test) {
            expectBladeChange(session, revision, waits, stops);
            cutBladeTest(test, session, waits, queue, reply);
        },
        reply);
}

void listBlades(const Request& /*request*/, const Reply& reply, StorageQueue& queue) {
    constexpr int most = 1000;
    queue.attempt([](const hal::Storage& storage) { return storage.blades.list(most); },
                  [reply](const std::vector<hal::BladeRecord>& blades) {
                      json::object answer;
                      answer["blades"] = protocol::jsonList(blades, bladeReport);
                      reply.ok(answer);
                  },
                  reply);
}

}  // namespace

CommandDeclarations bladeCommands() {
    return {
        {.name = "blades",
         .run = listBlades,
         .onPage = true,
         .cli =
             subcommand("blade", "List the blades and the metres that each has cut, or change one",
                        {"arkctl blade", "arkctl blade change"})},
        {.name = "blade_change",
         .run = changeBlade,
         .effect = Effect::Moves,
         .onPage = true,
         .cli = subcommand("blade change", "Stop, lift the knife and go to the service place",
                           {"arkctl blade change"})},
        {.name = "blade_fitted",
         .run = fitBlade,
         .effect = Effect::Changes,
         .onPage = true,
         .arguments = {option("name", Argument::Type::Text, "NAME", "Its make or number")},
         .cli = subcommand("blade fitted", "Say that a new blade is in, whose metres count from 0",
                           {"arkctl blade fitted --name Z10"})},
        {.name = "blade_test",
         .run = testBlade,
         .effect = Effect::Moves,
         .onPage = true,
         .cli = subcommand("blade test", "Cut a small square in the waste of the hide on the table",
                           {"arkctl blade test && arkctl resume"})},
    };
}

}  // namespace ark::app
