// What is still free along evenly spaced horizontal lines. It rules places out many at a time,
// and never one that the exact test would pass.
#pragma once

#include "core/geometry/edge_tree.h"

namespace ark {

struct Interval {
    double low = 0;
    double high = 0;
};

/// For each line y = firstY + i * spacing, where it runs inside the shape, from left to right.
std::vector<std::vector<Interval>> chordsOf(const EdgeTree& shape, double firstY, double spacing,
                                            std::size_t count);

class ScanLines {
public:
    /// All of `area` is free at first; line 0 is at its lower edge.
    ScanLines(const Box& area, double spacing);

    void blockInside(const EdgeTree& shape, Point shift, double clearance);
    void blockOutside(const EdgeTree& shape, double clearance);

    /// The least shift, `from` or more, that puts the chord on a free stretch of the line;
    /// endless if there is none.
    double nextFree(std::ptrdiff_t line, Interval chord, double from) const {
        if (line >= 0 && line < std::ssize(free_)) {
            for (const Interval& stretch : free_[line]) {
                const double shift = std::max(from, stretch.low - chord.low);
                if (shift + chord.high <= stretch.high) {
                    return shift;
                }
            }
        }
        return Box::endless;
    }

private:
    void block(const EdgeTree& shape, Point shift, double clearance, bool outside);
    void cut(std::size_t line, Interval blocked);
    /// The lines from `low` to `high`, as a first and one past the last.
    std::pair<std::size_t, std::size_t> linesBetween(double low, double high) const;

    double firstY_;
    double spacing_;
    std::vector<std::vector<Interval>> free_;
};

}  // namespace ark
