// What the head does to cut a layout, in table coordinates and in no controller's language.
#pragma once

#include <cstdint>

#include "core/model/layout.h"
#include "core/toolpath/gantry.h"
#include "core/toolpath/tool.h"

namespace ark {

enum class KnifeKind {
    Plain,       ///< cuts in any direction
    Tangential,  ///< a rotary axis turns the blade
    Drag,        ///< the tip trails the axis and swivels by itself
};

constexpr double mostCornerOvercut = 10;

struct Knife {
    KnifeKind kind = KnifeKind::Plain;
    /// How far a closed cut runs on along its contour past its start.
    double overcut = 0;
    /// A tangential blade is lifted to turn by more than this.
    double cornerAngle = 20;
    /// How far a drag knife's tip trails its axis.
    double dragOffset = 0.25;
    /// Whether the tool can mark a line without cutting through. If not, lines are left out.
    bool creases = false;
    /// The others on its head.
    std::vector<Tool> tools = {};
    /// How far a tangential blade runs on into the waste before a lift, and begins early after it.
    double cornerOvercut = 0;
    /// Outlines are left uncut, as for a technician's marks.
    bool marksOnly = false;
    /// What carries the head. A VerifiedCut corrects its moves for it.
    Gantry gantry = {};
};

/// The speeds of one tool, in millimetres a minute.
struct ToolFeeds {
    double draw = 6000;
    double plunge = 1200;
    /// For estimates: seconds to lower and lift it, and to select and release it.
    double strokeSeconds = 0;
    double changeSeconds = 0;
};

/// Speeds are millimetres a minute. `travel` and `acceleration` only describe the machine, for
/// estimates.
struct Feeds {
    double cut = 6000;
    double plunge = 1200;
    double travel = 20000;
    /// Millimetres a second squared.
    double acceleration = 1000;
    /// Indexed like Knife::tools.
    std::vector<ToolFeeds> tools = {};
    /// The height at which the knife cuts this material, if it has its own.
    std::optional<double> downZ = std::nullopt;

    /// A tool without an entry has the knife's speeds.
    ToolFeeds of(ToolIndex tool) const {
        return tool && *tool < tools.size() ? tools[*tool] : ToolFeeds{cut, plunge};
    }
};

enum class Action : std::uint8_t {
    Travel,  ///< every tool up; also the turn at a corner
    Plunge,
    Crease,  ///< down to marking depth only
    Cut,
    Lift,
};

struct Move {
    Action action = Action::Travel;
    /// Of the knife's axis, whichever tool works.
    Point to;
    /// Of a tangential blade. Unwrapped within a part: 370 follows 350.
    double heading = 0;
    /// The tool that works, or that a Travel brings to its place.
    ToolIndex tool = std::nullopt;
};

/// Begins with a Travel and ends with a Lift, so a job can go on from any part.
struct PartPath {
    /// Index into the layout's placements.
    std::size_t placement = 0;
    std::vector<Move> moves;
};

/// A technician's move, with the knife up.
struct Jog {
    Point way;
    /// `way` is a place on the table, not a distance from the head.
    bool absolute = false;
    double feed = 3000;
    /// Instead, the knife only goes to this height, and is not lifted first.
    std::optional<double> z = std::nullopt;
};

/// In cutting order.
using Toolpath = std::vector<PartPath>;

/// The same input always gives the same path. The pen, the punches, marks and holes come before
/// their outline, and a part that lies in another's hole before that part. Throws InputError for a
/// punch mark without its punch.
Toolpath planToolpath(const CutList& list, const std::vector<Placement>& placements,
                      const Knife& knife);

/// Where the knife may cut so that its axis stays on the table.
Box knifeReachOf(const Box& table, const Knife& knife);
/// Where parts may lie so that the knife's axis stays on the table, whichever tool works.
Box reachOf(const Box& table, const Knife& knife);
/// Throws InputError for the first move that leaves the table. One that is out by no more than
/// the verifier allows is pulled in, since a soft limit forgives nothing.
void keepOnTable(PartPath& part, const Box& table);

/// Seconds for each part, the travel to it included. `strokeSeconds` is one plunge and lift
/// of the knife, and the head starts `here`.
std::vector<double> estimateSeconds(const Toolpath& toolpath, const Feeds& feeds,
                                    double strokeSeconds, Point here = {});

}  // namespace ark
