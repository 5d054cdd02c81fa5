// Generated hides, and second scans of them.
#pragma once

#include "core/stock/recognition.h"
#include "tests/support/shapes.h"
#include "tools/bench/stock/rescan/rescan.h"
#include "tools/hides/generator.h"

namespace ark::test {

inline Hide cattleHide(std::uint64_t seed) {
    return makeHide(tools::generateHide({seed}));
}

inline Hide laidAgain(const Hide& hide, std::uint64_t seed, const tools::RescanNoise& noise = {}) {
    Random random(seed);
    return makeHide(tools::rescanned(hide.scan(), noise, random));
}

inline Hide withoutZones(const Hide& hide) {
    HideScan scan = hide.scan();
    scan.zones.clear();
    return makeHide(scan);
}

inline Hide carryMarks(const Hide& scan, const Hide& stored) {
    return withStoredMarks(scan, stored, overlaysOf(stored, scan));
}

inline Hide carryDefects(const Hide& scan, const Hide& stored) {
    return withStoredDefects(scan, stored, overlaysOf(stored, scan));
}

}  // namespace ark::test
