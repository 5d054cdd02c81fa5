// Bounds on input, well above real use. docs/formats.md lists them.
#pragma once

#include <cstddef>

namespace ark::limits {

constexpr double coordinate = 100'000;  // mm from the origin
constexpr double size = 20'000;         // mm across a hide or a part
constexpr double clearance = 500;       // mm of gap or margin
constexpr double smallestArea = 1;      // mm2 of a hide or a part
constexpr std::size_t hideVertices = 200'000;
constexpr std::size_t hideRings = 10'000;
constexpr std::size_t crossings = 20'000;      // between the rings of a hide or a part
constexpr std::size_t edgePairs = 20'000'000;  // compared to find those
constexpr std::size_t partVertices = 50'000;
constexpr std::size_t orders = 100;               // in one cut list, and so in the queue
constexpr std::size_t orderVertices = 1'000'000;  // of an order, and of a cut list
constexpr std::size_t partKinds = 5'000;          // the same
constexpr std::size_t rotations = 3'600;
constexpr int quantity = 1'000'000;
constexpr int priority = 100;
constexpr int quality = 1'000;
constexpr std::size_t placements = 100'000;
constexpr std::size_t nameBytes = 200;

}  // namespace ark::limits
