// The commands that move the machine, or stop it.
#include "app/commands/declaration.h"
#include "app/commands/job_access.h"
#include "app/service/bookkeeper.h"
#include "core/model/checks.h"

namespace ark::app {
namespace {

/// Runs `start` or `resume` on the job that the operator had before them, and on no later one.
void moveJob(Session& session, ControllerWaits& waits, const Request& request, const Reply& reply,
             const std::function<void(Session&)>& act) {
    const std::int64_t job = lastJob(session).number;
    // The setup of a controller at rest is read first, so that a refusal leaves the job as it is.
    const hal::ControllerStatus& controller = session.driver.status();
    const bool hasSetup =
        controller.setupReads > 0 && controller.state != hal::ControllerState::Busy;
    (hasSetup ? oncePolled : onceSettled)(waits, reply, [&session, request, reply, act, job] {
        expectSameJob(session, job);
        expectRevision(session, request);
        act(session);
        reply.ok(stateAnswer(session));
    });
}

void startCut(const Request& request, const Reply& reply, Session& session,
              ControllerWaits& waits) {
    const bool anyway = request.fields().flag("anyway", false);
    moveJob(session, waits, request, reply, [anyway](Session& same) { same.start(anyway); });
}

void resumeCut(const Request& request, const Reply& reply, Session& session, ControllerWaits& waits,
               StorageQueue& queue) {
    if (session.state() == State::Idle) {
        session.resume();
        reply.ok(stateAnswer(session));
    } else if (session.job.storageFault().empty()) {
        moveJob(session, waits, request, reply, &Session::resume);
    } else {
        session.resume();  // writes the job again
        queue.flush(
            [&session, &waits, request, reply] {
                session.job.expectStored();
                if (session.state() == State::Fault) {
                    moveJob(session, waits, request, reply, &Session::resume);
                } else {
                    reply.ok(stateAnswer(session));
                }
            },
            reply);
    }
}

void pauseCut(const Request& /*request*/, const Reply& reply, Session& session,
              ControllerWaits& waits) {
    stopMachine(session, waits, protocol::Stop::Pause);
    waits.whenHeld([&session, reply] { reply.ok(stateAnswer(session)); });
}

void abortCut(const Request& /*request*/, const Reply& reply, Session& session,
              ControllerWaits& waits, StorageQueue& queue, Bookkeeper& books) {
    stopMachine(session, waits, protocol::Stop::Abort);
    books.whenSettled([&session, &queue, reply] {
        answerWhenSaved(session, queue, stateAnswer(session), {}, reply);
    });
}

void homeHead(const Request& request, const Reply& reply, Session& session,
              ControllerWaits& waits) {
    const bool here = request.fields().flag("here", false);
    const bool toolsUp = request.fields().flag("tools_up", false);
    onceSettled(waits, reply, [&session, &waits, here, toolsUp, reply] {
        session.manual.home(here, toolsUp);
        waits.whenHomed([&session, reply](bool done, const Message& remark) {
            if (done) {
                Messages warnings{remark, session.interlock.setupObjection()};
                std::erase(warnings, Message());
                reply.ok(stateAnswer(session), warnings);
            } else {
                // This one is a question, which a client knows by its code.
                const bool asks = remark.code() == "controller_zero_unknown";
                reply(Error(asks ? remark : coded("homing_failed", remark)));
            }
        });
    });
}

void jogHeight(const Request& request, const Reply& reply, const Settings& settings,
               Session& session, ControllerWaits& waits) {
    const double by = request.fields()["z"].number();
    const double feed = request.fields().number("feed", settings.feeds.plunge);
    checkRange(feed, 1, std::max(settings.feeds.travel, settings.feeds.plunge), coded("jog_feed"));
    oncePolled(waits, reply, [&settings, &session, by, feed, reply] {
        const protocol::GcodeDialect& gcode = settings.driver.gcode;
        const std::optional<double>& height = session.driver.status().height;
        refuseFor(session.interlock.toCutting(false));
        if (!height || !gcode.hasZ()) {
            throw protocol::Refusal(coded("jog_no_z"));
        }
        const double z = std::round((*height + by) * 1000) / 1000;
        const double lowest = settings.surfaceZ - settings.mostDepth;
        if (by < 0 ? z < lowest : z > std::max(gcode.upZ, *height)) {
            throw protocol::Refusal(coded("jog_z_beyond", z, lowest, gcode.upZ));
        }
        session.manual.jog({.feed = feed, .z = z}, answerWhenMoved(session, reply, {}, {{"z", z}}));
    });
}

void jogHead(const Request& request, const Reply& reply, const Settings& settings, Session& session,
             ControllerWaits& waits) {
    const protocol::Field fields = request.fields();
    Jog asked{.absolute = fields.find("to").has_value()};
    if (std::ranges::count(
            std::array{asked.absolute, fields.find("by").has_value(), fields.find("z").has_value()},
            true) != 1) {
        throw InputError(coded("jog_by_or_to"));
    }
    if (fields.find("z")) {
        jogHeight(request, reply, settings, session, waits);
        return;
    }
    asked.way = fields[asked.absolute ? "to" : "by"].point();
    checkPoint(asked.way, coded("jog_way"));
    const double fastest = settings.feeds.travel;
    asked.feed = fields.number("feed", std::min(asked.feed, fastest));
    checkRange(asked.feed, 1, fastest, coded("jog_feed"));
    oncePolled(waits, reply, [&session, asked, reply] {
        Messages warnings;
        if (session.driver.status().needsHome) {
            warnings.push_back(coded("jog_in_doubt"));
        }
        session.manual.jog(asked, answerWhenMoved(session, reply, std::move(warnings)));
    });
}

void unlockController(const Request& /*request*/, const Reply& reply, Session& session,
                      ControllerWaits& waits) {
    oncePolled(waits, reply,
               [&session, reply] { session.manual.unlock(answerWhenMoved(session, reply)); });
}

}  // namespace

CommandDeclarations motionCommands() {
    return {
        {.name = "start",
         .run = startCut,
         .effect = Effect::Moves,
         .onPage = true,
         .arguments = {flag("anyway", "Cut, though a question about the hide is open"),
                       member("revision")},
         .cli = subcommand("start", "Cut the layout; during a search, the best so far")},
        {.name = "pause",
         .run = pauseCut,
         .effect = Effect::Stops,
         .onPage = true,
         .cli = subcommand("pause", "Hold the machine; this is no emergency stop")},
        {.name = "resume",
         .run = resumeCut,
         .effect = Effect::Moves,
         .onPage = true,
         .arguments = {member("revision")},
         .cli = subcommand("resume", "Go on after a pause or a fault")},
        {.name = "abort",
         .run = abortCut,
         .effect = Effect::Stops,
         .onPage = true,
         .cli =
             subcommand("abort", "Stop, lift the knife and drop the job; cut parts stay counted")},
        {.name = "home",
         .run = homeHead,
         .effect = Effect::Moves,
         .onPage = true,
         .arguments = {flag("here",
                            "Each axis that is not homed really stands where the controller says"),
                       flag("tools_up", "You have seen that the knife and every tool are up")},
         .cli = subcommand("home", "Lift the knife and run the homing cycle",
                           {"arkctl home && arkctl resume"})},
        {.name = "unlock",
         .run = unlockController,
         .effect = Effect::Moves,
         .cli = subcommand("unlock", "Clear an alarm, so that the head can be jogged",
                           {"arkctl unlock && arkctl jog --x 10 && arkctl home"})},
        {.name = "jog",
         .run = jogHead,
         .effect = Effect::Moves,
         .onPage = true,
         .arguments = {member("by"), member("to"), member("z"), member("feed")}},
    };
}

}  // namespace ark::app
