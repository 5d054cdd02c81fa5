// How much of a hide a straight cut saves, for each direction and place of the cut.
#pragma once

#include <array>

#include "core/model/layout.h"

namespace ark::best {

/// A fast estimate from the outline alone. findRemnant() measures the piece that is reported.
class RemnantTable {
public:
    /// Evenly spaced, the first along x. Each points from the cut to the remnant.
    static constexpr std::size_t directions = 24;
    static Point normal(std::size_t way) {
        return direction(360.0 * static_cast<double>(way) / directions);
    }

    explicit RemnantTable(const Hide& hide);

    /// The largest single piece beyond the line at this offset along the direction.
    double saved(std::size_t way, double offset) const;
    /// The offset that saves this area.
    double offsetSaving(std::size_t way, double area) const;
    struct Cut {
        std::size_t way = 0;
        double saved = 0;
    };
    /// The cut past all these parts that saves most.
    Cut bestCut(const CutList& list, const std::vector<Placement>& placements) const;
    /// A rectangular sheet is cut only straight across, so that a rectangle is left.
    bool allows(std::size_t way) const;
    /// The direction along a rectangular sheet without flaws, where no other need be tried.
    std::optional<std::size_t> onlyWay() const { return flawless_ ? along_ : std::nullopt; }

private:
    static constexpr std::size_t strips = 96;

    struct Profile {
        double low = 0;
        double step = 1;
        /// Beyond the low edge of each strip; it never rises.
        std::array<float, strips + 1> saved{};
    };

    std::array<Profile, directions> profiles_;
    std::optional<std::size_t> along_;
    bool flawless_;
};

}  // namespace ark::best
