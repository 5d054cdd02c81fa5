#include "tests/support/pairs.h"

#include "tests/support/jobs.h"

namespace ark::test {

OrderSpec sizeRun(int pairs, bool wholeKits) {
    OrderSpec spec{"run", 2, 2};
    for (const int size : {40, 42, 44}) {
        Kit kit{"pair-" + std::to_string(size)};
        const auto add = [&](const std::string& name, Ring outline, int each, bool sameHide) {
            for (Point& p : outline) {
                p = p * (size / 40.0);
            }
            spec.parts.push_back(freelyTurning(part(name + "-" + std::to_string(size), outline)));
            spec.parts.back().quantity = {each * pairs, each * pairs};
            spec.parts.back().minQuality = 1;
            kit.items.push_back({spec.parts.back().id, {each, each}, sameHide});
        };
        add("vamp", {{0, 0}, {140, 10}, {120, 90}, {65, 60}, {10, 85}}, 1, true);
        spec.parts.back().mateWithin = 250;
        add("quarter", {{0, 0}, {100, 0}, {80, 65}, {15, 55}}, 1, true);
        add("strap", {{0, 0}, {60, 0}, {55, 25}, {5, 28}}, 2, wholeKits);
        spec.kits.push_back(kit);
    }
    return spec;
}

Order orderOf(OrderSpec spec) {
    Messages none;
    return {std::move(spec), none};
}

}  // namespace ark::test
