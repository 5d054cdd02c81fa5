// Toolpaths as HPGL for cutting tables: absolute moves, one short command a line.
#pragma once

#include <string>

#include "core/toolpath/toolpath.h"

namespace ark::protocol {

struct HpglTool {
    std::string name;
    /// For SP; 0 if the settings give none.
    int number = 0;
};

struct HpglDialect {
    double unitsPerMm = 40;
    int knifeTool = 1;
    /// The tool for lines; 0 if there is none.
    int creaseTool = 0;
    /// Sent after IN and after the last part. Speed and force differ by maker, so they go here.
    std::string opening;
    std::string closing = "PG;";
    /// The device answers OA, which proves that it has done what came before.
    bool confirms = true;
    /// Indexed like Knife::tools.
    std::vector<HpglTool> tools = {};
    /// The link is paced by XON and XOFF, which the device must be told to send.
    bool xonXoff = false;
};

/// Empty, or printable ASCII that ends with its last command. ESC may begin a device control.
bool isWholeHpgl(std::string_view commands);
/// For SP: of the tool that works the stroke which this move begins. Throws InputError if it has
/// none.
int hpglToolNumber(const HpglDialect& dialect, const Move& move);

std::string openingHpgl(const HpglDialect& dialect);
/// Throws InputError if it needs a tool that has no number.
std::string partHpgl(const HpglDialect& dialect, const PartPath& part);
std::string closingHpgl(const HpglDialect& dialect);
/// A whole plot.
std::string toHpgl(const HpglDialect& dialect, const Toolpath& toolpath);

}  // namespace ark::protocol
