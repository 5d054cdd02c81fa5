// arkctl calibrate.
#include <fmt/core.h>

#include "app/arkctl/daemon/daemon.h"
#include "app/arkctl/files/inputs.h"
#include "app/cli/console.h"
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
};

std::string fitWords(const Field& answer) {
    const auto fit = answer.find("calibration");
    if (!fit) {
        return localText("calibrate_none");
    }
    std::vector<protocol::TableRow> rows{
        headings({"camera_x", "camera_y", "table_x", "table_y", "miss"})};
    for (const Field& pair : (*fit)["points"].elements()) {
        rows.emplace_back();
        for (const Point p : {pair["camera"].point(), pair["table"].point()}) {
            rows.back().push_back(fmt::format("{:.2f}", p.x));
            rows.back().push_back(fmt::format("{:.2f}", p.y));
        }
        rows.back().push_back(fmt::format("{:.3f}", pair["residual"].number()));
    }
    return protocol::formatTable(std::move(rows)) +
           localText("calibrate_residual", (*fit)["residual"].number(),
                     (*fit)["mirrors"].flag() ? coded("calibrate_down") : coded("calibrate_up"));
}

json::value fitHere(const std::string& file) {
    const Calibration fit = loadWith(file, [](std::string_view bytes, Messages&) {
        return protocol::readCalibration(Field(protocol::parseJson(bytes)));
    });
    return protocol::okAnswer({{"calibration", protocol::toJson(fit)}});
}

}  // namespace

void addCalibrateCommand(Command arkctl, const SharedDaemon& daemon) {
    const auto chosen = std::make_shared<Calibrate>();
    Command command = daemon->command(arkctl, "calibrate", "Fit the camera's picture to the table");
    Option file = command
                      .option("file", chosen->file,
                              "Point pairs, best eight or more; without it, show the fit in use")
                      .shownAs("FILE");
    Option dryRun = command.flag("--dry-run", chosen->dryRun, "Only fit; no daemon is needed");
    command.flag("--clear", chosen->clear, "Take hide coordinates as table coordinates again")
        .excludes(file)
        .excludes(dryRun);
    command.examples(
        {"arkctl calibrate marks.json",
         R"(where marks.json is {"points": [{"camera": [212, 1890], "table": [100, 100]}, ...]})"});
    command.action([daemon, chosen] {
        json::value answer;
        if (chosen->file.empty() && chosen->dryRun) {
            throw InputError(coded("calibrate_needs_file"));
        }
        if (chosen->file.empty()) {
            answer = daemon->ask("calibrate", {{"clear", chosen->clear}});
        } else if (chosen->dryRun) {
            answer = fitHere(chosen->file);
        } else {
            answer = daemon->send("calibrate", {}, "calibration", chosen->file,
                                  hal::readFile(chosen->file));
        }
        return daemon->print(answer, fitWords(Field(answer)));
    });
}

}  // namespace ark::app
