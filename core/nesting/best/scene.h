// All that stays the same during a search; threads share it.
#pragma once

#include <functional>
#include <memory>

#include "core/nesting/best/ground.h"
#include "core/nesting/best/kind.h"
#include "core/nesting/rules/clearance.h"

namespace ark::best {

/// The leather that parts may take.
struct Ground {
    /// Usable and within reach.
    Box bounds;
    double area = 0;
    /// The first is the edge of the leather; each later one holds more zones than the one before.
    std::vector<std::shared_ptr<const Layer>> layers;
};

class Scene {
public:
    /// Prepares the parts that are wanted or pinned; gives up when `cancelled` says so.
    Scene(const Job& job, const std::vector<Placement>& pinned, const Tuning& tuning,
          const std::function<bool()>& cancelled);

    /// False if it was cancelled, or there is nothing to place or nowhere to place it.
    bool ready() const { return !kinds_.empty() && !ground_.layers.empty(); }
    const Job& job() const { return *job_; }
    const Tuning& tuning() const { return tuning_; }
    double gap() const { return clearance_.gap; }
    const std::vector<Kind>& kinds() const { return kinds_; }
    /// The square root of a typical part's area.
    double partSize() const { return partSize_; }
    /// The share of the copies that have listed angles.
    double lockedShare() const { return lockedShare_; }
    const Ground& ground() const { return ground_; }
    /// The same ground with only the leather in the box; without layers if there is none.
    Ground groundWithin(const Box& box) const;

    /// Whether the stretch rule and the regions let the part lie so.
    bool suits(const Kind& kind, const Frame& frame) const;
    /// Turns a frame that is a little off its zone's range back into it; false if that fails.
    bool turnToSuit(const Kind& kind, Frame& frame) const;

    std::optional<std::size_t> kindOf(const Placement& placement) const;
    Frame frameOf(const Kind& kind, const Pose& pose) const;
    Placement placementOf(const Kind& kind, const Frame& frame) const;

private:
    struct Zone {
        EdgeTree edges;
        Point direction;
        /// The cosine and sine of the tolerance.
        Point limit;
        const std::string* name;
    };

    Grain groundGrain(double coarseness) const;
    bool inRegion(const Kind& kind, const Zone& zone) const;

    const Job* job_;
    Tuning tuning_;
    Clearance clearance_;
    double partSize_ = 1;
    double lockedShare_ = 0;
    std::vector<Kind> kinds_;
    /// For each part, as drawn and mirrored, its kind or -1.
    std::vector<Copies> kindIndex_;
    std::vector<Zone> zones_;
    Ground ground_;
};

}  // namespace ark::best
