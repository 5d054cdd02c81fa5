#include "protocol/text/encoding.h"

#include <catch2/catch.hpp>

namespace ark::protocol {

using Catch::Contains;

TEST_CASE("bytes are read in the encoding of their mark, or else in the one that is named") {
    using namespace std::string_literals;
    for (const std::string& marked : {"\xEF\xBB\xBFя"s, "\xFF\xFE\x4F\x04"s, "\xFE\xFF\x04\x4F"s,
                                      "\xFF\xFE\0\0\x4F\x04\0\0"s, "\0\0\xFE\xFF\0\0\x04\x4F"s}) {
        CHECK(decodeText(marked, "cp1251") == "я");
    }
    CHECK(decodeText(std::string(5000, '\xFF'), "cp1251").size() == 10'000);
    CHECK(decodeText("\xD0\xAC", "gbk") == "鞋");
}

TEST_CASE("bytes that are no text are refused with their place") {
    CHECK_THROWS_WITH(decodeText("a\nя\xFF"), "line 2, column 2: this is not UTF-8 text");
    CHECK_THROWS_WITH(decodeText("\xFF\xFE\x4F\x04\x3D\xD8"), Contains("column 2"));
    CHECK_THROWS_WITH(decodeText("\xED\xA0\x80"), Contains("not UTF-8"));
    CHECK_THROWS_WITH(decodeText("", "cp1251//IGNORE"), Contains("not known"));
}

TEST_CASE("control characters and broken bytes are shown as escapes") {
    CHECK(printable("я\n\xC2\x85\xD1") == R"(я\x0a\xc2\x85\xd1)");
}

}  // namespace ark::protocol
