// The commands that help a technician to find out what is wrong.
#include <spdlog/logger.h>

#include "app/commands/declaration.h"
#include "app/commands/reports.h"
#include "app/commands/scan_intake.h"
#include "app/commands/status_source.h"
#include "app/diagnosis/bundle.h"
#include "app/diagnosis/checks.h"
#include "app/diagnosis/fault_record.h"
#include "app/diagnosis/log_files.h"
#include "app/service/controller_waits.h"
#include "hal/database/schema.h"
#include "protocol/json/calibration_json.h"

namespace ark::app {
namespace {

json::object checkController(const Settings& settings, const Session& session,
                             ControllerWaits::Poll poll) {
    using enum Verdict;
    const hal::ControllerStatus& controller = session.driver.status();
    const auto say = [&](Verdict verdict, const Message& found, const Message& remedy) {
        return finding("controller", verdict, placed(settings.link.address.text(), found), remedy);
    };
    if (controller.state == hal::ControllerState::Offline) {
        return say(Fault, controller.detail, coded("doctor_check_link"));
    }
    if (controller.state == hal::ControllerState::Homing) {
        return say(Warning, coded("doctor_homing"), coded("doctor_ask_again"));
    }
    if (poll == ControllerWaits::Poll::Impossible) {
        return say(Warning, coded("doctor_hpgl"), coded("doctor_try_test_cut"));
    }
    if (poll != ControllerWaits::Poll::Answered) {
        return say(Fault, coded("doctor_silent"), coded("doctor_check_protocol"));
    }
    Messages found{controller.identity.empty() ? coded("doctor_answers")
                                               : coded("doctor_answers_as", controller.identity)};
    if (const Message objection = session.interlock.setupObjection(); !objection.empty()) {
        return say(Fault, joined({found.front(), objection.values().at(0)}, "; "),
                   objection.values().at(1));
    }
    if (controller.doorOpen) {
        return say(Warning, joined({found.front(), coded("doctor_door")}, "; "),
                   coded("doctor_close_door"));
    }
    if (controller.needsHome) {
        found.push_back(joined({coded("doctor_doubt"), controller.doubtCause}, ": "));
    }
    std::ranges::copy(controller.cautions, std::back_inserter(found));
    return say(found.size() == 1 ? Ok : Warning, joined(found, "; "),
               controller.needsHome ? coded("doctor_run_home") : coded("doctor_check_controller"));
}

json::object checkVision(const Settings& settings, const VisionContact& contact) {
    if (contact.time == 0) {
        return finding("vision", Verdict::Warning, coded("doctor_no_contact"),
                       coded("doctor_scan_a_hide", settings.vision.address.text()));
    }
    const Message when = coded("doctor_last_contact", hal::wallSeconds() - contact.time);
    return contact.refusal.empty() ? finding("vision", Verdict::Ok, when)
                                   : finding("vision", Verdict::Warning,
                                             coded("doctor_contact_refused", when, contact.refusal),
                                             coded("doctor_scan_again"));
}

json::object checkCalibration(const StoredCalibration& calibration, const Session& session) {
    const auto& fit = calibration.get();
    if (!fit) {
        return finding("calibration", Verdict::Warning, coded("doctor_no_calibration"),
                       coded("doctor_calibrate"));
    }
    if (const Message why = session.offsets.objectionToCalibration(); !why.empty()) {
        return finding("calibration", Verdict::Fault, why.values().at(0), why.values().at(1));
    }
    const CalibrationMarks& marks = fit->marks();
    const Message found =
        joined({coded("doctor_marks", marks.pairs.size(), std::ranges::max(fit->residuals())),
                fit->proof() ? coded("doctor_marks_held_out", fit->proof()->heldOut) : Message(),
                marks.picture ? coded("doctor_marks_picture", marks.picture->x, marks.picture->y)
                              : Message(),
                marks.date},
               ", ");
    const Message doubt =
        fit->proof() ? fit->doubtOf(session.rules.reach) : coded("doctor_marks_unjudged");
    return finding("calibration", doubt.empty() ? Verdict::Ok : Verdict::Warning,
                   joined({found, doubt}, "; "), coded("doctor_more_marks"));
}

void checkDatabase(Session& session, StorageQueue& queue, StoredCalibration& calibration,
                   Bookkeeper& books, const Losses& losses,
                   const std::function<void(json::object)>& next) {
    const auto failed = [next](const std::exception& error) {
        next(finding("database", Verdict::Fault, messageOf(error), coded("doctor_database_fault")));
    };
    try {
        session.job.expectStored();
        queue.attempt(
            [](const hal::Storage& storage) {
                hal::checkIntegrity(storage.database);
                return storage.jobs.count();
            },
            [next,
             lost = joined({calibration.damage(),
                            losses.messages.empty() ? Message() : joined(losses.messages, "; "),
                            books.arrears().empty() ? Message() : books.arrears().back()},
                           "; ")](std::int64_t jobs) {
                next(lost.empty()
                         ? finding("database", Verdict::Ok, coded("doctor_database_sound", jobs))
                         : finding("database", Verdict::Warning, lost,
                                   coded("doctor_database_losses")));
            },
            failed);
    } catch (const std::exception& error) {
        failed(error);
    }
}

void finishExamining(const Settings& settings, Session& session, Background& background,
                     const json::array& later, const Reply& reply) {
    background.run(
        [&settings, later, lastJob = session.job.record() ? session.job->receivedAt : 0] {
            json::array checks{checkSettings(settings),
                               checkPermissions(settings),
                               checkPage(settings),
                               checkDisk(settings),
                               checkClock(hal::wallSeconds(), lastJob),
                               checkDepths(settings)};
            checks.insert(checks.end(), later.begin(), later.end());
            checks.emplace_back(checkFaults(settings, hal::wallSeconds()));
            return checks;
        },
        [reply](json::array checks) {
            reply.ok({{"checks", std::move(checks)}});
        },
        reply);
}

void examine(const Request& /*request*/, const Reply& reply, const Settings& settings,
             Session& session, ControllerWaits& waits, StorageQueue& queue,
             StoredCalibration& calibration, Background& background, Bookkeeper& books,
             const Losses& losses, const VisionContact& contact) {
    waits.whenPolled([&settings, &session, &queue, &calibration, &background, &books, &losses,
                      &contact, reply](ControllerWaits::Poll poll) {
        checkDatabase(
            session, queue, calibration, books, losses,
            [&settings, &session, &calibration, &background, &contact, reply,
             controller = checkController(settings, session, poll)](const json::object& database) {
                finishExamining(settings, session, background,
                                {database, controller, checkVision(settings, contact),
                                 checkCalibration(calibration, session)},
                                reply);
            });
    });
}

void showTrace(const Request& /*request*/, const Reply& reply, hal::Link& link) {
    reply.ok({{"traffic", trafficReport(link.traffic(), link.traffic().size())}});
}

void showFaults(const Request& request, const Reply& reply, const Settings& settings,
                Background& background) {
    background.run(
        [&settings, clear = request.fields().flag("clear", false)] {
            if (clear) {
                clearFaults(settings);
            }
            return checkFaults(settings, hal::wallSeconds());
        },
        [reply](const json::object& found) { reply.ok(found); }, reply);
}

void showLog(const Request& request, const Reply& reply, const Settings& settings,
             Background& background) {
    const auto last = request.fields().find("last");
    background.run(
        [&settings, most = last ? last->count() : 100] { return readLog(settings, most); },
        [reply](json::array lines) {
            reply.ok({{"log", std::move(lines)}});
        },
        reply);
}

void setLogLevel(const Request& request, const Reply& reply, spdlog::logger& log) {
    if (request.fields().find("level")) {
        log.set_level(spdlog::level::from_str(choiceIn(request.fields(), "level", logLevels())));
    }
    const auto name = spdlog::level::to_string_view(log.level());
    reply.ok({{"level", std::string_view(name.data(), name.size())}});
}

void makeBundle(const Request& /*request*/, const Reply& reply, const Settings& settings,
                Session& session, hal::Link& link, StoredCalibration& calibration,
                Background& background, const StatusSource& statusSource) {
    json::object live{{"status", statusSource.answer()}};
    live["calibration"] = calibration.get() ? protocol::toJson(*calibration.get()) : nullptr;
    live["traffic"] = trafficReport(link.traffic(), link.traffic().size());
    background.run(
        [&settings, live = std::move(live), record = session.job.record()] {
            json::object whole = bundleOf(settings);
            whole.insert(live.begin(), live.end());
            if (record) {
                whole["job"] = bundleOf(*record);
                whole["pieces"] = pieceReport(*record);
            }
            return whole;
        },
        [reply](json::object whole) {
            reply.ok({{"bundle", std::move(whole)}});
        },
        reply);
}

}  // namespace

CommandDeclarations diagnosisCommands() {
    return {
        {.name = "doctor", .run = examine, .afterBooks = true},
        {.name = "logs", .run = showLog, .arguments = {member("last")}},
        {.name = "log_level",
         .run = setLogLevel,
         .effect = Effect::Changes,
         .arguments = {positional("level", Argument::Type::Text, "", "The least that is logged")
                           .oneOf(logLevels())},
         .cli = subcommand("log-level", "Show the log level, or set it until a restart",
                           {"arkctl log-level debug"})},
        {.name = "trace",
         .run = showTrace,
         .cli = subcommand("trace", "Show the recent traffic with the controller",
                           {"arkctl trace | tail"})},
        {.name = "faults",
         .run = showFaults,
         .effect = Effect::Changes,
         .arguments = {flag("clear", "Forget them, once their cause is mended")},
         .cli = subcommand("faults", "Show the controller's faults, with the traffic before each",
                           {"arkctl faults | tail -n 30"})},
        {.name = "bundle", .run = makeBundle},
    };
}

}  // namespace ark::app
