// The stricter rule for regions: all of a part lies within them, and not just its pole.
#pragma once

#include <memory>

#include "core/geometry/edge_tree.h"
#include "core/model/layout.h"

namespace ark {

/// It costs nothing for parts that do not ask for it. Copies share their data, and any number of
/// threads may use one.
class WholeInRegions {
public:
    explicit WholeInRegions(const Job& job);

    /// Whether the part lies wholly within its regions, which may be several that adjoin. True for
    /// a part without `wholeInRegions`. The pole and the grain are left to suitsZone().
    bool allows(std::size_t part, const Pose& pose) const;
    /// What the part must keep off, on the hide and a little beyond; empty if nothing.
    std::vector<Polygon> barred(std::size_t part) const;

private:
    struct Area {
        Polygon shape;
        EdgeTree edges;
    };
    struct Bound {
        EdgeTree shape;
        std::shared_ptr<const std::vector<Area>> barred;
    };

    /// For each part; null if the rule does not bind it.
    std::vector<std::shared_ptr<const Bound>> bounds_;
};

}  // namespace ark
