#include "protocol/hpgl/hpgl_writer.h"

#include <fmt/core.h>

#include <algorithm>

namespace ark::protocol {
namespace {

std::string ownLine(const std::string& commands) {
    return commands.empty() ? "" : commands + '\n';
}

}  // namespace

bool isWholeHpgl(std::string_view commands) {
    constexpr char escape = '\x1B';
    const auto isAllowed = [](char c) { return c == escape || (c >= ' ' && c <= '~'); };
    const bool controls = commands.find(escape) != std::string_view::npos;
    return std::ranges::all_of(commands, isAllowed) &&
           (commands.empty() || commands.ends_with(';') || (controls && commands.ends_with(':')));
}

int hpglToolNumber(const HpglDialect& dialect, const Move& move) {
    if (!move.tool) {
        return move.action == Action::Crease ? dialect.creaseTool : dialect.knifeTool;
    }
    const HpglTool& tool = dialect.tools.at(*move.tool);
    if (tool.number == 0) {
        throw InputError(coded("tool_hpgl_missing", tool.name));
    }
    return tool.number;
}

std::string openingHpgl(const HpglDialect& dialect) {
    return fmt::format("IN;\nPU;\nPA;\nSP{};\n{}", dialect.knifeTool, ownLine(dialect.opening));
}

std::string partHpgl(const HpglDialect& dialect, const PartPath& part) {
    std::string plot;
    bool creasing = false;
    ToolIndex tool;
    for (std::size_t i = 0; i < part.moves.size(); ++i) {
        const Move& move = part.moves[i];
        if (move.action == Action::Lift) {
            plot += "PU;\n";
            continue;
        }
        // A tool is changed before the travel, since the change may move the head.
        if (move.action == Action::Travel) {
            const Move& down = part.moves.at(i + 1);
            if (creasing != (down.action == Action::Crease) || tool != down.tool) {
                creasing = down.action == Action::Crease;
                tool = down.tool;
                plot += fmt::format("SP{};\n", hpglToolNumber(dialect, down));
            }
        }
        plot += fmt::format("{}{},{};\n", move.action == Action::Travel ? "PU" : "PD",
                            std::lround(move.to.x * dialect.unitsPerMm),
                            std::lround(move.to.y * dialect.unitsPerMm));
    }
    return plot;
}

std::string closingHpgl(const HpglDialect& dialect) {
    return "PU;\n" + ownLine(dialect.closing);
}

std::string toHpgl(const HpglDialect& dialect, const Toolpath& toolpath) {
    std::string plot = openingHpgl(dialect);
    for (const PartPath& part : toolpath) {
        plot += partHpgl(dialect, part);
    }
    return plot + closingHpgl(dialect);
}

}  // namespace ark::protocol
