#include "protocol/text/csv_writer.h"

#include <catch2/catch.hpp>

namespace ark::protocol {
namespace {

TEST_CASE("no text cell can run as a formula") {
    CHECK(csvText("cow-1, \"союзка\"") == "\"cow-1, \"\"союзка\"\"\"");
    CHECK(csvText("=1+1") == "\"'=1+1\"");
    CHECK(csvText(" @SUM(A1)") == "\" '@SUM(A1)\"");
    CHECK(csvText("a;-2") == "\"a;'-2\"");
    CHECK(csvText("\t+1") == "\"\\x09+1\"");
    CHECK(csvRow({"1", csvText("a")}) == "1,\"a\"\r\n");
}

}  // namespace
}  // namespace ark::protocol
