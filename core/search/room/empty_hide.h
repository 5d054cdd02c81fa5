// Whether a part has room anywhere on an empty hide, in any pose.
#pragma once

#include <map>

#include "core/model/layout.h"
#include "core/nesting/step_budget.h"
#include "core/rules/whole_in_regions.h"
#include "core/search/room/depth_map.h"

namespace ark::room {

/// The rules that hold beside the outline, the defects and the margins.
struct Rules {
    bool quality = true;
    /// The stretch and the regions.
    bool zones = true;
    bool reach = true;
};

enum class Room {
    Found,    ///< to within a few hundredths of a millimetre, at the points that are compared
    None,     ///< proved for every place and angle
    Unknown,  ///< the effort ran out
};

/// A part, mirrored if asked, about the centre of its box. It serves for any number of hides.
struct Probe {
    struct Area {
        int minQuality = flawless;
        /// Points of the area: its corners, some along its long edges, and last one well inside.
        std::vector<Point> points;
        DepthMap depths;
    };

    Probe(const Part& source, bool isMirrored);

    Part part;
    bool mirrored;
    Point pole;
    Ring hull;
    double radius = 0;
    /// The whole part, and then each of its needs.
    std::vector<Area> areas;
};

/// Branch and bound over boxes of poses. A box is ruled out when, at its middle, some point lies
/// deeper in what it must avoid than any pose of the box could move it.
class EmptyHide {
public:
    /// The job must outlive it.
    explicit EmptyHide(const Job& job);

    /// `angles` are those to try; empty means any. `effort` bounds the edges and points compared,
    /// which are spent from `steps`.
    Room roomFor(Probe& probe, const std::vector<double>& angles, const Rules& rules,
                 std::size_t effort, StepBudget& steps);

private:
    class Search;
    /// A ring that parts keep off, with fewer corners.
    struct Border {
        Ring ring;
        Box box;
        /// Of a poor zone; the outline and the defects have none.
        std::optional<int> quality;
        double clearance = 0;
    };

    DepthMap& poorerThan(int quality);
    DepthMap& outsideRegionsOf(const Part& part);
    const Region& unzoned();

    const Job& job_;
    DepthMap outside_;
    DepthMap defects_;
    std::map<int, DepthMap> poorer_;
    std::optional<WholeInRegions> regions_;
    std::map<std::vector<std::string>, DepthMap> outsideRegions_;
    std::vector<Border> borders_;
    std::optional<Region> unzoned_;
};

}  // namespace ark::room
