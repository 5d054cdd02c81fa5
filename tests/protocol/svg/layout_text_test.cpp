#include <catch2/catch.hpp>

#include "protocol/svg/layout_svg.h"
#include "tests/support/shapes.h"

using namespace ark;
using namespace ark::test;
using Catch::Contains;

TEST_CASE("the picture is in millimetres, gives the yield, and keeps names as text") {
    const Job job = sheetJob(400, 250, {part("<script>&\"", rectangle(0, 0, 100, 50))});
    const std::string svg = protocol::toSvg(job, {{{0, {{10, 10}, 0, false}}}});
    CHECK_THAT(svg, Contains("mm\"") && Contains("5.0") && Contains("&#60;script&#62;&#38;"));
    CHECK_THAT(svg, !Contains("<script"));
}
