// A coarse map of the leather that is left. It rules places out in a few look-ups, and never one
// that the exact test would pass.
#pragma once

#include "core/model/layout.h"

namespace ark {

class LeatherMap {
public:
    /// A point deep inside a part, and the lowest quality allowed under it.
    struct Probe {
        Point at;
        std::uint16_t need = 1;
    };

    explicit LeatherMap(const Hide& hide);

    void take(const Polygon& shape) { lower(shape, 0); }
    /// For the part as drawn, about its pole.
    std::vector<Probe> probesOf(const Part& part) const;

    bool mayFit(const std::vector<Probe>& probes, Point pole) const {
        return std::ranges::all_of(probes, [&](const Probe& probe) {
            const Point cell = (pole + probe.at - origin_) * perCell_;
            return cell.x >= 0 && cell.y >= 0 && cell.x < columns_ && cell.y < rows_ &&
                   quality_[static_cast<int>(cell.y) * columns_ + static_cast<int>(cell.x)] >=
                       probe.need;
        });
    }

private:
    template <class Change>
    void changeInside(const Polygon& shape, Change&& change);
    void lower(const Polygon& shape, std::uint16_t quality);

    Point origin_;
    double perCell_;
    int columns_;
    int rows_;
    /// At the centre of each cell; 0 where there is no leather.
    std::vector<std::uint16_t> quality_;
};

}  // namespace ark
