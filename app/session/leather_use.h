// How well an order has used its leather so far, and how much more it will need.
#pragma once

#include "hal/database/records.h"

namespace ark::app {

struct LeatherUse {
    int hides = 0;
    /// The parts' area over its share of the hides, in percent. A hide counts whole, with all its
    /// planned parts, from the start of its cut. None before the first.
    std::optional<double> yield;
    /// If hides go on giving what they have given, the one on the table included. None until a
    /// first layout shows what a hide gives.
    std::optional<int> hidesNeeded;
};

/// `job` is the one on the table, or the last.
LeatherUse leatherUse(const hal::OrderRecord& record, const std::optional<hal::JobRecord>& job);

}  // namespace ark::app
