// arkctl correct-gantry.
#include <fmt/format.h>

#include <sstream>

#include "app/arkctl/daemon/daemon.h"
#include "app/cli/console.h"
#include "app/cli/values.h"
#include "hal/storage/files.h"
#include "protocol/json/calibration_json.h"

namespace ark::app {

namespace {

struct GantryChoices {
    std::string size;
    std::string sides;
    std::string diagonals;
    bool dryRun = false;
};

/// To a hundredth of a millimetre in ten metres.
Gantry asWritten(const Gantry& gantry) {
    const auto rounded = [](double value) { return std::round(value * 1e6) / 1e6 + 0.0; };
    return {{rounded(gantry.scale.x), rounded(gantry.scale.y)}, rounded(gantry.skew)};
}

std::string gantryLines(const Gantry& gantry) {
    return fmt::format("scale_x = {:.6f}\nscale_y = {:.6f}\nskew = {:.6f}\n", gantry.scale.x,
                       gantry.scale.y, gantry.skew);
}

/// The file with these lines in place of its own under [gantry]. Its comments stay.
std::string withGantry(const std::string& toml, const Gantry& gantry) {
    std::istringstream lines(toml);
    std::string changed;
    bool inside = false;
    bool found = false;
    for (std::string line; std::getline(lines, line);) {
        std::string bare = line.substr(0, line.find('#'));
        std::erase_if(bare, [](char c) { return c == ' ' || c == '\t' || c == '\r'; });
        if (bare.starts_with('[')) {
            inside = bare == "[gantry]";
            found = found || inside;
            changed += line + '\n' + (inside ? gantryLines(gantry) : "");
        } else if (!inside || bare.empty()) {
            changed += line + '\n';
        }
    }
    return found ? changed : changed + "\n[gantry]\n" + gantryLines(gantry);
}

void writeGantry(const std::filesystem::path& file, const Gantry& gantry) {
    const std::string changed = withGantry(settingsText(hal::readFile(file)), gantry);
    try {
        parseSettings(changed, file.parent_path());
    } catch (const InputError&) {
        throw Error(coded("gantry_enter_by_hand", file.string(), gantry.scale.x, gantry.scale.y,
                          gantry.skew));
    }
    hal::writeFile(file, changed);
}

int correctGantry(const Daemon& daemon, const GantryChoices& chosen, const std::string& config) {
    const Point diagonals = parsePair("--diagonals", chosen.diagonals);
    const MeasuredFigure figure{parsePair("--size", chosen.size),
                                parsePair("--sides", chosen.sides), diagonals.x, diagonals.y};
    const std::filesystem::path file = localSettings(config).file;
    // The figure was made under the daemon's correction, which may not be the file's any more.
    const Gantry inUse = protocol::readGantry(protocol::Field(daemon.examine(config, "gantry")));
    const Gantry gantry = asWritten(measuredGantry(figure, inUse));
    if (!chosen.dryRun) {
        writeGantry(file, gantry);
    }
    return daemon.print(
        protocol::toJson(gantry),
        localText("gantry_found", 1000 * gantry.scale.x, 1000 * gantry.scale.y, gantry.skew) +
            (chosen.dryRun ? "" : localText("gantry_written", file.string())));
}

}  // namespace

void addGantryCommand(Command arkctl, const SharedDaemon& daemon) {
    const auto chosen = std::make_shared<GantryChoices>();
    Command command = daemon->command(arkctl, "correct-gantry",
                                      "Correct scale and squareness by a measured test figure");
    command.option("--size", chosen->size, "As it was given to test-cut").required().shownAs("WxH");
    command.option("--sides", chosen->sides, "As they measure, along x and along y")
        .required()
        .shownAs("WxH");
    command
        .option("--diagonals", chosen->diagonals,
                "As they measure, from the lower left corner and from the upper left")
        .required()
        .shownAs("AxB");
    command.flag("--dry-run", chosen->dryRun, "Leave the settings as they are");
    command.examples(
        {"arkctl correct-gantry --size 2000x1500 --sides 2004x1498 --diagonals 2504.5x2499.5"});
    command.action([daemon, chosen, config = addConfigOption(command)] {
        return correctGantry(*daemon, *chosen, *config);
    });
}

}  // namespace ark::app
