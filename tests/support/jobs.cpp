#include "tests/support/jobs.h"

namespace ark::test {

NestOptions moves(std::uint64_t count, std::uint64_t seed) {
    NestOptions options;
    options.iterations = {count};
    options.seed = seed;
    return options;
}

PartSpec freelyTurning(PartSpec spec) {
    spec.rotations.clear();
    return spec;
}

std::vector<Job> pileOf(const std::vector<HideScan>& scans, const Order& order) {
    std::vector<Job> jobs;
    jobs.reserve(scans.size());
    for (const HideScan& scan : scans) {
        jobs.push_back({makeHide(scan), order});
    }
    return jobs;
}

Order upholsteryOrder(int sets) {
    std::vector<PartSpec> parts{
        part("seat", {{0, 0}, {300, 0}, {280, 240}, {20, 250}}, sets),
        part("back", {{0, 0}, {260, 20}, {240, 170}, {120, 200}, {10, 160}}, sets),
        part("side", {{0, 0}, {280, 0}, {270, 70}, {0, 95}}, 2 * sets),
        part("tab", {{0, 0}, {110, 0}, {90, 70}, {10, 60}}, 4 * sets)};
    for (PartSpec& spec : parts) {
        spec.rotations.clear();
    }
    parts[2].minQuality = 2;
    parts[3].minQuality = 1;
    return makeOrder(parts, 2, 2);
}

HideScan gradedHide(std::uint64_t seed) {
    Random random(seed);
    HideScan scan{"hide " + std::to_string(seed)};
    for (int corner = 0; corner < 20; ++corner) {
        scan.outline.push_back(Point{500, 500} +
                               direction(18.0 * corner) * random.between(410, 480));
    }
    for (int i = 0; i < 3; ++i) {
        const auto spot = [&] {
            // Drawn first, since x86 and ARM evaluate two operands in opposite orders.
            const double reach = random.between(200, 380);
            return Point{500, 500} + direction(random.between(0, 360)) * reach;
        };
        scan.defects.push_back(randomStar(random, spot(), 8, 5));
        scan.zones.push_back({1 + i % 2, randomStar(random, spot(), 90, 7)});
    }
    return scan;
}

}  // namespace ark::test
