// arkctl calibrate and mark-grid.
#include <fmt/format.h>

#include "app/arkctl/daemon/daemon.h"
#include "app/arkctl/files/inputs.h"
#include "app/arkctl/files/outputs.h"
#include "app/cli/console.h"
#include "core/lens_fit/drift.h"
#include "core/lens_fit/judged_calibration.h"
#include "core/toolpath/test_piece.h"
#include "hal/storage/files.h"
#include "protocol/control/messages.h"
#include "protocol/json/calibration_json.h"
#include "protocol/text/table.h"

namespace ark::app {

namespace {

using protocol::Field;

struct Calibrate {
    std::string file;
    bool dryRun = false;
    bool clear = false;
    bool compare = false;
    bool anyway = false;
};

std::string missTable(const std::vector<PointPair>& pairs, const std::vector<double>& misses) {
    std::vector<protocol::TableRow> rows{
        headings({"camera_x", "camera_y", "table_x", "table_y", "miss"})};
    for (std::size_t i = 0; i < pairs.size(); ++i) {
        rows.emplace_back();
        for (const Point p : {pairs[i].camera, pairs[i].table}) {
            rows.back().push_back(fmt::format("{:.2f}", p.x));
            rows.back().push_back(fmt::format("{:.2f}", p.y));
        }
        rows.back().push_back(fmt::format("{:.3f}", misses[i]));
    }
    return protocol::formatTable(std::move(rows));
}

std::string lensWords(const Calibration& fit) {
    const std::optional<Lens>& lens = fit.lens();
    if (!lens) {
        return localText("calibrate_no_lens");
    }
    double most = 0;
    for (const PointPair& pair : fit.pairs()) {
        most = std::max(most, distance((*lens)(pair.camera), pair.camera));
    }
    return localText("calibrate_lens", most, lens->centre.x, lens->centre.y);
}

std::string proofWords(const Calibration& fit, const CalibrationProof& proof) {
    Messages corners;
    for (const Point corner : simplified(proof.proven, perimeter(proof.proven) / 100)) {
        corners.emplace_back(fmt::format("({:.0f}, {:.0f})", corner.x, corner.y));
    }
    return localText("calibrate_held_out", proof.heldOut) + lensWords(fit) +
           localText("calibrate_proven", fit.marks().errorLimit(), joined(corners, ", "));
}

std::string fitWords(const Field& answer) {
    const auto stored = answer.find("calibration");
    if (!stored) {
        return localText("calibrate_none");
    }
    const Calibration fit = protocol::readStoredCalibration(*stored);
    const CalibrationMarks& marks = fit.marks();
    return missTable(fit.pairs(), fit.residuals()) +
           localText("calibrate_residual", std::ranges::max(fit.residuals()),
                     fit.mirrors() ? coded("calibrate_down") : coded("calibrate_up")) +
           (fit.proof() ? proofWords(fit, *fit.proof()) : "") +
           (marks.picture ? localText("calibrate_picture", marks.picture->x, marks.picture->y)
                          : localText("calibrate_picture_unknown")) +
           (marks.date.empty() ? "" : localText("calibrate_date", marks.date));
}

CalibrationMarks parseMarks(std::string_view bytes) {
    return protocol::readCalibrationMarks(Field(protocol::parseJson(bytes)));
}

json::value fitHere(const std::string& file) {
    const Calibration fit = loadWith(file, [](std::string_view bytes, Messages&) {
        return judgedCalibration(parseMarks(bytes));
    });
    return protocol::okAnswer({{"calibration", protocol::toJson(fit)}});
}

int compareMarks(const Daemon& daemon, const std::string& file) {
    const json::value answer = daemon.ask("calibrate");
    const auto stored = Field(answer).find("calibration");
    if (!stored) {
        throw Error(coded("calibrate_nothing_to_compare"));
    }
    const Calibration inUse = protocol::readStoredCalibration(*stored);
    CalibrationMarks fresh;
    const Drift drift = loadWith(file, [&](std::string_view bytes, Messages&) {
        fresh = parseMarks(bytes);
        return driftOf(inUse, fresh);
    });
    const double worst = std::ranges::max(drift.misses);
    daemon.print(
        json::object{{"ok", drift.holds},
                     {"shift", protocol::toJson(drift.shift)},
                     {"turn", drift.turn},
                     {"scale", drift.scale},
                     {"worst", worst},
                     {"rest", drift.rest}},
        missTable(fresh.pairs, drift.misses) +
            localText("calibrate_drift", drift.shift.x, drift.shift.y, drift.turn,
                      100 * (drift.scale - 1), worst, drift.rest) +
            (drift.holds ? localText("calibrate_holds") : localText("calibrate_does_not_hold")));
    return drift.holds ? exitDone : exitFailed;
}

int runCalibrate(const Daemon& daemon, const Calibrate& chosen) {
    if (chosen.file.empty() && (chosen.dryRun || chosen.compare)) {
        throw InputError(chosen.dryRun ? coded("calibrate_needs_file")
                                       : coded("calibrate_compare_needs_file"));
    }
    if (chosen.compare) {
        return compareMarks(daemon, chosen.file);
    }
    json::value answer;
    if (chosen.file.empty()) {
        answer = daemon.ask("calibrate", {{"clear", chosen.clear}});
    } else if (chosen.dryRun) {
        answer = fitHere(chosen.file);
    } else {
        answer = daemon.send("calibrate", {{"anyway", chosen.anyway}}, "calibration", chosen.file,
                             hal::readFile(chosen.file));
    }
    return daemon.print(answer, fitWords(Field(answer)));
}

/// One mark on each line, to be filled in with any editor.
std::string formText(json::object form) {
    std::vector<std::string> points;
    for (const json::value& point : form.at("points").as_array()) {
        points.push_back(protocol::toJsonLine(point));
    }
    form.erase("points");
    std::string head = protocol::toJsonLine(form);
    head.pop_back();
    return fmt::format("{},\n \"points\":[\n  {}]}}\n", head, fmt::join(points, ",\n  "));
}

void addMarkGridCommand(Command arkctl, const SharedDaemon& daemon) {
    struct Choices {
        std::string out = "marks.json";
        MarkGrid grid;
        bool knife = false;
        std::string material;
    };
    const auto chosen = std::make_shared<Choices>();
    Command command =
        daemon->command(arkctl, "mark-grid", "Make the marks that calibrate the camera");
    command.option("--out", chosen->out, "The file to be filled in").shownAs("FILE").showDefault();
    command.option("--columns", chosen->grid.columns, "Marks along x").shownAs("N").showDefault();
    command.option("--rows", chosen->grid.rows, "Marks along y").shownAs("N").showDefault();
    command.option("--inset", chosen->grid.inset, "From the table's edge to the outer marks")
        .shownAs("MM")
        .showDefault();
    command.flag("--knife", chosen->knife, "Slit them, though there is a pen");
    command
        .option("--material", chosen->material, "Use the feeds and the depth of [materials.NAME]")
        .shownAs("NAME");
    command.examples(
        {"arkctl mark-grid", "arkctl mark-grid --columns 3 --rows 3 --out fresh.json"});
    command.action([daemon, chosen] {
        checkOutputs({}, {{chosen->out}});
        if (isFile(chosen->out) && std::filesystem::is_regular_file(chosen->out)) {
            throw InputError(coded("grid_file_exists", chosen->out));
        }
        const json::value answer = daemon->ask("mark_grid", {{"columns", chosen->grid.columns},
                                                             {"rows", chosen->grid.rows},
                                                             {"inset", chosen->grid.inset},
                                                             {"knife", chosen->knife},
                                                             {"material", chosen->material}});
        writeResult(chosen->out, formText(answer.at("marks").as_object()));
        return isFile(chosen->out)
                   ? daemon->print(answer,
                                   localText("grid_made", chosen->grid.columns * chosen->grid.rows,
                                             chosen->out))
                   : exitDone;
    });
}

}  // namespace

void addCalibrateCommand(Command arkctl, const SharedDaemon& daemon) {
    addMarkGridCommand(arkctl, daemon);
    const auto chosen = std::make_shared<Calibrate>();
    Command command = daemon->command(arkctl, "calibrate", "Fit the camera's picture to the table");
    Option file = command
                      .option("file", chosen->file,
                              "Point pairs, best from mark-grid; without it, show the fit in use")
                      .shownAs("FILE");
    Option dryRun = command.flag("--dry-run", chosen->dryRun, "Only fit; no daemon is needed");
    Option compare = command
                         .flag("--compare", chosen->compare,
                               "Hold fresh marks against the fit in use, and change nothing")
                         .excludes(dryRun);
    command.flag("--anyway", chosen->anyway,
                 "The marks are true, though the table's zero or scale has changed since");
    command.flag("--clear", chosen->clear, "Take hide coordinates as table coordinates again")
        .excludes(file)
        .excludes(dryRun)
        .excludes(compare);
    command.examples(
        {"arkctl calibrate marks.json",
         R"(where marks.json is {"points": [{"camera": [212, 1890], "table": [100, 100]}, ...]})",
         "arkctl calibrate fresh.json --compare"});
    command.action([daemon, chosen] { return runCalibrate(*daemon, *chosen); });
}

}  // namespace ark::app
