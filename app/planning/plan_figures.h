// The figures of a plan are summed from those of its hides, so that they stay true as hides leave
// it.
#pragma once

#include <span>

#include "protocol/json/costing_json.h"

namespace ark {
BOOST_DESCRIBE_STRUCT(LeatherSplit, (), (parts, edge, defects, between, remnant))
}  // namespace ark

namespace ark::app {

/// Areas are square millimetres.
struct HideFigures {
    /// Its number in stock, if it is there.
    std::int64_t number = 0;
    std::optional<double> price;
    double usable = 0;
    /// The largest piece that is left, even if it is too small to keep.
    double remnant = 0;
    LeatherSplit split;
    double pairs = 0;
};
BOOST_DESCRIBE_STRUCT(HideFigures, (), (number, price, usable, remnant, split, pairs))

protocol::PlanFigures sumOf(std::span<const HideFigures> hides, int unplaced);

}  // namespace ark::app
