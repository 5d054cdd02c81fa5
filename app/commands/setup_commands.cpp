// The commands with which a technician sets the table and the camera true.
#include <fmt/chrono.h>

#include "app/commands/declaration.h"
#include "app/commands/job_access.h"
#include "app/service/bookkeeper.h"
#include "app/service/machine_memory.h"
#include "app/service/stored_calibration.h"
#include "app/tasks/calibration_task.h"
#include "app/tasks/task_queue.h"
#include "core/calibration/earlier_marks.h"
#include "core/model/checks.h"
#include "core/toolpath/test_piece.h"
#include "protocol/json/calibration_json.h"

namespace ark::app {

namespace {

std::string calendarDay() {
    return fmt::format("{:%F}", fmt::localtime(static_cast<std::time_t>(hal::wallSeconds())));
}

/// With `marksOnly`, the knife leaves the outline alone, and a pen draws every line.
Plan planTestPiece(const TestPiece& piece, Settings settings, bool marksOnly,
                   const Request& request) {
    settings.cutRemnant = false;
    settings.knife.marksOnly = marksOnly;
    for (Tool& tool : settings.knife.tools) {
        tool.drawsLines = true;
    }
    return planCut(piece.job, piece.layout, settings, settings.driver.protocol,
                   request.fields().text("material", ""));
}

void makeTestFigure(const Request& request, const Reply& reply, const Settings& settings,
                    Session& session, ControllerWaits& waits, Bookkeeper& books) {
    constexpr Point usualInset{50, 50};
    constexpr Point usualSize{100, 100};
    const Point usualPlace = session.rules.reach.clippedTo(settings.table.shifted(usualInset)).low;
    const protocol::Field fields = request.fields();
    const Point at = fields.find("at") ? fields["at"].point() : usualPlace;
    const Point size = fields.find("size") ? fields["size"].point() : usualSize;
    const bool pen = fields.flag("pen", false);
    if (pen && !findPen(settings.knife.tools)) {
        throw InputError(coded("figure_needs_pen"));
    }
    const Plan plan = planTestPiece(testFigure({at, at + size}, session.rules.reach, pen), settings,
                                    pen, request);
    oncePolled(waits, reply, [&session, &books, plan, size, pen, reply] {
        session.manual.testCut(
            {*plan.cut, 0, plan.feeds},
            answerWhenMoved(session, reply, {}, {{"size", protocol::toJson(size)}}));
        if (!pen) {
            books.noteTestCut(*plan.cut);
        }
    });
}

void markGrid(const Request& request, const Reply& reply, const Settings& settings,
              Session& session, ControllerWaits& waits) {
    const protocol::Field fields = request.fields();
    MarkGrid grid;
    grid = {fields.integer("columns", grid.columns), fields.integer("rows", grid.rows),
            fields.number("inset", grid.inset)};
    const bool pen = findPen(settings.knife.tools) && !fields.flag("knife", false);
    const std::vector<Point> places = grid.placesIn(session.rules.reach);
    const Plan plan =
        planTestPiece(crossesAt(places, session.rules.reach, pen), settings, true, request);
    oncePolled(waits, reply, [&session, plan, places, reply] {
        json::object form = protocol::toJson(
            CalibrationMarks{.date = calendarDay(), .frame = session.offsets.frame()});
        form["picture"] = nullptr;
        form["points"] = protocol::jsonList(places, [](Point place) {
            return json::object{{"table", protocol::toJson(place)}, {"camera", nullptr}};
        });
        session.manual.testCut({*plan.cut, 0, plan.feeds},
                               answerWhenMoved(session, reply, {}, {{"marks", std::move(form)}}));
    });
}

void expectNoHide(const Session& session) {
    if (session.job.isOpen()) {
        throw protocol::Refusal(coded("calibrate_hide_on_table"));
    }
}

/// Gives the fit its date and its frame. Throws Refusal if that is not the machine's any more.
StoredCalibration::Pointer inPresentFrame(const Calibration& fit, const MachineFrame& now,
                                          const StoredCalibration& stored, bool anyway) {
    CalibrationMarks marks = fit.marks();
    MachineFrame made = anyway ? now : frameOfMarks(fit, stored.keepsakes(), now);
    if (const Message change = made.changeTo(now); !change.empty()) {
        throw protocol::Refusal(coded("calibrate_old_marks", change));
    }
    made.steps = made.steps ? made.steps : now.steps;
    marks.frame = made;
    marks.date = marks.date.empty() ? calendarDay() : marks.date;
    return std::make_shared<Calibration>(std::move(marks), fit.lens(), fit.proof());
}

void calibrateCamera(const Request& request, const Reply& reply, Session& session,
                     StoredCalibration& calibration, MachineMemory& memory, StatusFeed& feed,
                     ControllerWaits& waits, TaskQueue& tasks) {
    const auto answer = [&session, &calibration, reply] {
        const auto& used = calibration.get();
        Messages warnings{used ? used->doubtOf(session.rules.reach) : Message()};
        std::erase(warnings, Message());
        reply.ok({{"calibration", used ? protocol::toJson(*used) : nullptr}}, warnings);
    };
    const auto marks = request.fields().find("calibration");
    const bool clear = request.fields().flag("clear", false);
    const bool anyway = request.fields().flag("anyway", false);
    if (marks && clear) {
        throw InputError(coded("calibrate_or_clear"));
    }
    if (!marks && !clear) {
        answer();
        return;
    }
    expectNoHide(session);
    const auto stored = [&memory, &feed, answer] {
        memory.store();
        feed.changed();
        answer();
    };
    if (clear) {
        calibration.replace(nullptr, stored, reply);
        return;
    }
    tasks.attempt(
        [task = CalibrationTask{marks->value()}](const TaskControl& control) {
            return protocol::readStoredCalibration(protocol::Field(runTask(task, control)));
        },
        [&session, &calibration, &waits, stored, anyway, reply](Calibration fit) {
            waits.whenPolled([&session, &calibration, fit = std::move(fit), stored, anyway,
                              reply](ControllerWaits::Poll poll) {
                try {
                    expectNoHide(session);
                    const MachineFrame now = poll == ControllerWaits::Poll::Answered
                                                 ? session.offsets.frame()
                                                 : MachineFrame{.gantry = session.rules.gantry};
                    calibration.replace(inPresentFrame(fit, now, calibration, anyway), stored,
                                        reply);
                } catch (const std::exception& error) {
                    reply(error);
                }
            });
        },
        reply);
}

void showGantry(const Request& /*request*/, const Reply& reply, const Settings& settings) {
    reply.ok(protocol::toJson(settings.knife.gantry));
}

/// All of them, or the one that is named.
json::object controllerValues(const Session& session, std::optional<int> named) {
    json::object values;
    for (const auto& [number, value] : session.driver.status().settings) {
        if (named.value_or(number) == number) {
            values[std::to_string(number)] = value;
        }
    }
    if (values.empty()) {
        throw protocol::Refusal(named && !session.driver.status().settings.empty()
                                    ? coded("controller_has_no_setting", *named)
                                    : coded("controller_has_no_settings"));
    }
    return {{"settings", std::move(values)}};
}

void setController(const Request& request, const Reply& reply, Session& session,
                   ControllerWaits& waits, spdlog::logger& log) {
    constexpr double largestValue = 1e9;
    const protocol::Field fields = request.fields();
    const bool sets = fields.find("value").has_value();
    const std::optional<int> named =
        sets || fields.find("number") ? std::optional(fields["number"].integer()) : std::nullopt;
    const double value = fields.number("value", 0);
    checkRange(value, -largestValue, largestValue, "value");
    oncePolled(waits, reply, [&session, &log, named, sets, value, reply] {
        if (session.driver.status().state == hal::ControllerState::Offline) {
            refuseFor(session.interlock.toAnyMove(false));
        }
        const json::object before = controllerValues(session, named);
        if (!sets) {
            reply.ok(before);
            return;
        }
        const double was = session.driver.status().settings.at(*named);
        session.manual.configure(*named, value, [&session, named, reply](const Message& failure) {
            if (!failure.empty()) {
                reply(Error(failure));
                return;
            }
            Messages warnings{session.interlock.toCutting(false), session.offsets.objection()};
            std::erase(warnings, Message());
            reply.ok(controllerValues(session, named), warnings);
        });
        log.info("the controller's ${} is being changed from {} to {}", *named, was, value);
    });
}

}  // namespace

CommandDeclarations setupCommands() {
    using Type = Argument::Type;
    return {
        {.name = "test_cut",
         .run = makeTestFigure,
         .effect = Effect::Moves,
         .onPage = true,
         .afterBooks = true,
         .arguments = {option("at", Type::Point, "X,Y",
                              "Its lower left corner; 50 mm in from the table's if absent"),
                       option("size", Type::Point, "WxH", "100x100 if absent"),
                       flag("pen", "Draw it with the pen, and cut nothing"),
                       option("material", Type::Text, "NAME",
                              "Use the feeds and the depth of [materials.NAME]")},
         .cli = subcommand(
             "test-cut", "Cut or draw a rectangle marked with an F",
             {"arkctl test-cut --at 500,300", "arkctl test-cut --size 2000x1500 --pen"})},
        {.name = "mark_grid",
         .run = markGrid,
         .effect = Effect::Moves,
         .arguments = {member("columns"), member("rows"), member("inset"), member("knife"),
                       member("material")}},
        {.name = "calibrate",
         .run = calibrateCamera,
         .effect = Effect::Changes,
         .arguments = {member("calibration"), member("clear"), member("anyway")}},
        {.name = "gantry", .run = showGantry},
        {.name = "controller_settings",
         .run = setController,
         .effect = Effect::Moves,
         .arguments = {positional("number", Type::Count, "N", "Only the setting $N"),
                       positional("value", Type::Number, "VALUE", "Set it to this")},
         .cli = subcommand("controller-settings", "Show Grbl's $ values, or set one",
                           {"arkctl controller-settings", "arkctl controller-settings 100 80.2"})},
    };
}

}  // namespace ark::app
