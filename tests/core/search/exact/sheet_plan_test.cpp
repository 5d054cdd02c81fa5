#include "core/search/exact/sheet_plan.h"

#include <catch2/catch.hpp>

#include "core/verify/verify.h"
#include "tests/support/shapes.h"

using namespace ark;
using namespace ark::test;

namespace {

using Sheets = std::vector<std::vector<Placement>>;

Job panelOrder() {
    Random random(4);
    std::vector<PartSpec> parts;
    for (int i = 0; i < 30; ++i) {
        parts.push_back(part(std::to_string(i),
                             rectangle(0, 0, random.between(200, 1100), random.between(150, 650)),
                             2 + static_cast<int>(random.below(9))));
        parts.back().rotations = {0, 90};
    }
    return sheetJob(2440, 1220, parts, 4, 5);
}

/// Checks every sheet, and gives the order that is left.
CutList after(Job job, const Sheets& sheets) {
    for (const std::vector<Placement>& sheet : sheets) {
        CHECK(verify(job, sheet).empty());
        job.list = job.list.after(tally(job.list, sheet));
    }
    return job.list;
}

int copiesWanted(const CutList& order) {
    int copies = 0;
    for (std::size_t i = 0; i < order.parts().size(); ++i) {
        copies += order.wanted(i).total();
    }
    return copies;
}

Sheets planOf(const Job& job, std::size_t sheets, const std::stop_token& stop = {}) {
    Breaks breaks;
    return exact::planSheets(job, {sheets, 20'000'000}, breaks, stop).value_or(Sheets{});
}

}  // namespace

TEST_CASE("A panel order is planned whole, repeatably, and better than by the first fill") {
    const Job job = panelOrder();
    const Sheets sheets = planOf(job, 100);
    CHECK(copiesWanted(after(job, sheets)) == 0);
    CHECK(planOf(job, 100) == sheets);
    double onFullSheets = 0;
    for (std::size_t i = 0; i + 1 < sheets.size(); ++i) {
        onFullSheets += yieldPercent(job, sheets[i]) / static_cast<double>(sheets.size() - 1);
    }
    CHECK(onFullSheets > 93);

    std::stop_source source;
    source.request_stop();
    const Sheets first = planOf(job, 100, source.get_token());
    CHECK(copiesWanted(after(job, first)) == 0);
    const auto leatherUsed = [&](const Sheets& plan) {
        return static_cast<double>(plan.size() - 1) + yieldPercent(job, plan.back()) / 100;
    };
    CHECK(leatherUsed(sheets) < leatherUsed(first) - 0.2);
}

TEST_CASE("With too few sheets the higher priority goes first, and what fits nowhere is left") {
    std::vector<PartSpec> parts{part("large", rectangle(0, 0, 100, 100), 20),
                                part("urgent", rectangle(0, 0, 70, 70), 4),
                                part("huge", rectangle(0, 0, 900, 70))};
    parts[1].priority = 1;
    const Job job = sheetJob(200, 100, parts);
    const CutList left = after(job, planOf(job, 3));
    CHECK(left.wanted(0).total() == 18);
    CHECK(left.wanted(1).total() == 0);
    CHECK(planOf(job, 50).size() == 12);
}

TEST_CASE("Only rectangles are planned as panels") {
    Breaks breaks;
    CHECK(!exact::planSheets(sheetJob(200, 100, {part("t", {{0, 0}, {50, 0}, {0, 50}})}), {},
                             breaks));
}
