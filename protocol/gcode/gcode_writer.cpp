#include "protocol/gcode/gcode_writer.h"

#include <fmt/core.h>

#include <utility>

#include "protocol/gcode/gcode_lines.h"

namespace ark::protocol {
namespace {

/// Every byte costs time on a serial link, so trailing zeros go.
std::string word(char letter, double value) {
    std::string text = fmt::format(" {}{:.3f}", letter, std::round(value * 1000) / 1000 + 0.0);
    text.erase(text.find_last_not_of('0') + 1);
    if (text.back() == '.') {
        text.pop_back();
    }
    return text;
}

std::string place(Point p) {
    return word('X', p.x) + word('Y', p.y);
}

GcodeLine moveLine(std::string_view mode, const AxisWords& to) {
    return {.text = std::string(mode) + (to.xy ? place(*to.xy) : "") +
                    (to.z ? word('Z', *to.z) : "") + (to.a ? word('A', *to.a) : ""),
            .to = to};
}

GcodeLine checked(GcodeLine line, ToolEffect effect = ToolEffect::None) {
    line.guarded = line.checkpoint = true;
    line.effect = effect;
    return line;
}

/// grblHAL and LinuxCNC hold M62, M63 and M67 back until the next move begins. Their twins switch
/// the same outputs at once.
std::string immediate(std::string line) {
    for (const auto& [deferred, twin] : {std::pair{62, "M64"}, {63, "M65"}, {67, "M68"}}) {
        for (std::size_t at = line.find('M'); at != std::string::npos;
             at = line.find('M', at + 1)) {
            const std::size_t size = line.find_first_not_of("0123456789.", at + 1) - at;
            if (hasCode(line.substr(at, size), {deferred})) {
                line.replace(at, size, twin);
            }
        }
    }
    return line;
}

void addSwitch(Gcode& code, const std::string& line, double dwell,
               ToolEffect effect = ToolEffect::None) {
    if (line.empty()) {
        return;
    }
    // An output may switch as soon as its line is read, and only a dwell waits for queued moves.
    // Some firmware skips a dwell of no length.
    if (code.empty() || !code.back().dwells()) {
        code.push_back(checked({"G4 P0.01"}));
    }
    code.push_back({.text = immediate(line), .guarded = true, .effect = effect});
    if (dwell > 0) {
        code.push_back({.text = "G4" + word('P', dwell), .effect = effect});
    }
    code.back().checkpoint = true;
}

/// Whether the way from `before` by `tip` to `after` could be left out between two reports.
bool isHairpin(Point before, Point tip, Point after) {
    constexpr double longestUnseen = 40;
    constexpr double leastDetour = 20;
    const double shortCut = distance(before, after);
    return shortCut < longestUnseen &&
           distance(before, tip) + distance(tip, after) - shortCut > leastDetour;
}

/// The same turns for an axis that takes only angles below 360, whose sign gives the way to turn.
void wrapHeadings(Gcode& code, std::optional<double>& heading) {
    for (GcodeLine& line : code) {
        if (!line.to.a) {
            continue;
        }
        const double to = std::round(*line.to.a * 1000) / 1000;
        const double turn = std::remainder(to - heading.value_or(0), 360);
        const std::string angle =
            (turn < 0 ? " A-" : " A") + word('A', to - 360 * std::floor(to / 360)).substr(2);
        // LinuxCNC compares without a tolerance, so a repeated angle can cost a whole turn.
        const bool repeats = std::exchange(heading, to) && std::abs(turn) < 0.0005;
        const std::size_t at = line.text.find(" A");
        line.text.replace(at, line.text.find(' ', at + 1) - at, repeats ? "" : angle);
    }
    std::erase_if(code, [](const GcodeLine& line) { return line.text == "G0"; });
}

/// The knife is described as one more tool.
ToolCodes codesOf(const GcodeDialect& dialect, const Feeds& feeds, ToolIndex index) {
    if (!index) {
        return {.downCode = dialect.downCode,
                .upCode = dialect.upCode,
                .downZ = dialect.hasZ() ? std::optional(feeds.downZ.value_or(dialect.downZ))
                                        : std::nullopt,
                .dwell = dialect.codeDwell};
    }
    const ToolCodes& tool = dialect.tools.at(*index);
    if (tool.downCode.empty() && !tool.downZ) {
        throw InputError(coded("tool_gcode_missing", tool.name));
    }
    return tool;
}

void addLift(Gcode& code, const GcodeDialect& dialect, const ToolCodes& tool) {
    if (tool.downZ) {
        code.push_back(checked(moveLine("G0", {.z = dialect.upZ}), ToolEffect::LiftsByZ));
        // Waiting for the last cut's answer would let the planner run dry.
        code.back().guarded = false;
    } else {
        addSwitch(code, tool.upCode, tool.dwell, ToolEffect::LiftsByCode);
    }
}

GcodeLine modesLine(const GcodeDialect& dialect) {
    return {dialect.inverseTime ? "G17 G21 G90 G93" : "G17 G21 G90 G94"};
}

void addToolLifts(Gcode& code, const GcodeDialect& dialect) {
    if (!dialect.hasZ()) {
        addSwitch(code, dialect.upCode, dialect.codeDwell);
    }
    for (const ToolCodes& tool : dialect.tools) {
        addSwitch(code, tool.upCode, tool.dwell);
    }
    for (const ToolCodes& tool : dialect.tools) {
        addSwitch(code, tool.releaseCode, tool.dwell);
    }
    if (!code.empty() && code.back().effect == ToolEffect::None) {
        code.back().effect = ToolEffect::LiftsByCode;
    }
}

double secondsOfStroke(const GcodeDialect& dialect, const ToolCodes& tool, double plungeFeed,
                       double acceleration) {
    if (!tool.downZ) {
        return 2 * tool.dwell;
    }
    const double depth = dialect.upZ - *tool.downZ;
    return 60 * depth / plungeFeed + 2 * std::sqrt(depth / acceleration);
}

}  // namespace

double GcodeDialect::lowestZ() const {
    double lowest = std::min(downZ, lowestMaterialZ.value_or(downZ));
    for (const ToolCodes& tool : tools) {
        lowest = std::min(lowest, tool.downZ.value_or(lowest));
    }
    return lowest;
}

Gcode toolLiftingGcode(const GcodeDialect& dialect) {
    Gcode code;
    addToolLifts(code, dialect);
    return code;
}

Gcode liftingGcode(const GcodeDialect& dialect) {
    Gcode code{modesLine(dialect)};
    if (dialect.hasZ()) {
        code.push_back(checked(moveLine("G0", {.z = dialect.upZ}), ToolEffect::LiftsByZ));
    }
    addToolLifts(code, dialect);
    return code;
}

Gcode raisingGcode(const GcodeDialect& dialect, double by) {
    Gcode code{modesLine(dialect)};
    if (by > 0) {
        code.push_back(moveLine("G91 G0", {.z = by, .relative = true}));
        code.back().guarded = true;
        code.push_back({"G90"});
    }
    code.back() = checked(code.back(), ToolEffect::LiftsByZ);
    addToolLifts(code, dialect);
    return code;
}

Gcode openingGcode(const GcodeDialect& dialect) {
    Gcode code = liftingGcode(dialect);
    addSwitch(code, dialect.vacuumOn, dialect.vacuumDwell);
    return code;
}

Gcode partGcode(const GcodeDialect& dialect, const Feeds& feeds, const PartPath& part) {
    Gcode code;
    double modalFeed = 0;
    // Cuts that carry no feed are refused by a controller that was reset while they were in flight.
    const auto fed = [&](GcodeLine line, double feed, double way) {
        if (dialect.inverseTime) {
            line.text += word('F', std::max(0.001, feed / std::max(way, 0.001)));
        } else if (std::exchange(modalFeed, feed) != feed) {
            line.text += word('F', feed);
        }
        return line;
    };
    Point before;
    Move last;
    ToolIndex selected;
    ToolCodes tool = codesOf(dialect, feeds, selected);
    for (const Move& move : part.moves) {
        if (move.tool != selected) {
            addSwitch(code, tool.releaseCode, tool.dwell);
            selected = move.tool;
            tool = codesOf(dialect, feeds, selected);
            addSwitch(code, tool.selectCode, tool.dwell);
        }
        const ToolFeeds speeds = feeds.of(selected);
        const AxisWords to{
            .xy = move.to,
            .a = dialect.rotary && !selected ? std::optional(move.heading) : std::nullopt};
        const bool crease = move.action == Action::Crease && !selected;
        if (move.action == Action::Travel) {
            code.push_back(checked(moveLine("G0", to)));
        } else if (move.action == Action::Cut) {
            if (last.action == Action::Cut && isHairpin(before, last.to, move.to)) {
                code.back().checkpoint = true;
            }
            code.push_back(fed(moveLine("G1", to), speeds.draw, distance(last.to, move.to)));
        } else if (move.action == Action::Lift) {
            addLift(code, dialect, tool);
        } else if (tool.downZ) {
            const double z = crease ? dialect.creaseZ : *tool.downZ;
            code.push_back(checked(fed(moveLine("G1", {.z = z}), speeds.plunge, dialect.upZ - z),
                                   ToolEffect::LowersByZ));
        } else {
            addSwitch(code, crease ? dialect.creaseCode : tool.downCode, tool.dwell,
                      ToolEffect::LowersByCode);
        }
        before = std::exchange(last, move).to;
    }
    addSwitch(code, tool.releaseCode, tool.dwell);
    return code;
}

Gcode vacuumOffGcode(const GcodeDialect& dialect) {
    Gcode code;
    addSwitch(code, dialect.vacuumOff, 0);
    return code;
}

Gcode closingGcode(const GcodeDialect& dialect, const std::optional<Point>& park, double heading) {
    Gcode code;
    if (park || dialect.rotary) {
        code.push_back(checked(moveLine(
            "G0", {.xy = park, .a = dialect.rotary ? std::optional(heading) : std::nullopt})));
    }
    std::ranges::move(vacuumOffGcode(dialect), std::back_inserter(code));
    return code;
}

Gcode jogGcode(const Jog& jog) {
    GcodeLine line = moveLine(jog.absolute ? "G90 G94 G1" : "G91 G94 G1",
                              {.xy = jog.way, .relative = !jog.absolute});
    line.text += word('F', jog.feed);
    return {checked(line)};
}

Gcode heightGcode(const GcodeDialect& dialect, double z, double feed) {
    GcodeLine line = moveLine("G94 G1", {.z = z});
    line.text += word('F', feed);
    return {modesLine(dialect),
            checked(line, z < dialect.upZ ? ToolEffect::LowersByZ : ToolEffect::LiftsByZ)};
}

std::string toGcode(const GcodeDialect& dialect, const Feeds& feeds, const Toolpath& toolpath) {
    std::string program = dialect.exactPath ? "G61\n" : "";
    std::optional<double> heading;
    const auto append = [&](Gcode code) {
        if (dialect.wrappedRotary) {
            wrapHeadings(code, heading);
        }
        for (const GcodeLine& line : code) {
            program.append(line.text).push_back('\n');
        }
    };
    append(openingGcode(dialect));
    for (const PartPath& part : toolpath) {
        append(partGcode(dialect, feeds, part));
    }
    append(closingGcode(dialect, dialect.park, 0));
    return program + "M2\n";
}

double strokeSeconds(const GcodeDialect& dialect, const Feeds& feeds) {
    return secondsOfStroke(dialect, codesOf(dialect, feeds, std::nullopt), feeds.plunge,
                           feeds.acceleration);
}

double strokeSeconds(const GcodeDialect& dialect, const Feeds& feeds, std::uint8_t tool) {
    return secondsOfStroke(dialect, dialect.tools.at(tool), feeds.of(tool).plunge,
                           feeds.acceleration);
}

}  // namespace ark::protocol
