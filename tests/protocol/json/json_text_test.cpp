#include "protocol/json/json_text.h"

#include <catch2/catch.hpp>

#include "core/geometry/random.h"

using namespace ark::protocol;
using Catch::Contains;

TEST_CASE("JSON with a byte-order mark or in UTF-16 reads as the clean text does") {
    const std::string clean = "{\r\n\"id\": \"ф\"}";
    std::string little;
    std::string big;
    for (const char16_t unit : std::u16string(u"{\r\n\"id\": \"ф\"}")) {
        little += {static_cast<char>(unit & 0xFF), static_cast<char>(unit >> 8)};
        big += {static_cast<char>(unit >> 8), static_cast<char>(unit & 0xFF)};
    }
    for (const std::string& bytes :
         {"\xEF\xBB\xBF" + clean, "\xFF\xFE" + little, "\xFE\xFF" + big}) {
        CHECK(toJsonLine(parseJson(bytes)) == "{\"id\":\"ф\"}");
    }
}

TEST_CASE("Broken JSON is reported with its line and cause") {
    CHECK_THROWS_WITH(parseJson("{\n\"a\": [1,"), Contains("line 2") && Contains("cut off"));
    CHECK_THROWS_WITH(parseJson("{\n\n\"a\": NaN}"), Contains("line 3") && Contains("NaN"));
    CHECK_THROWS_WITH(parseJson(R"({"a": 1, "a": 2})"), Contains("\"a\" is given twice"));
    CHECK_THROWS_WITH(parseJson("[1e999]"), Contains("out of range"));
    CHECK_THROWS_WITH(parseJson("[\"\xF4\xE0\"]"), Contains("not UTF-8"));
    CHECK_THROWS_WITH(parseJson(std::string(100, '[')), Contains("deep"));
    CHECK_THROWS_WITH(parseJson("{} {}"), Contains("column 4"));
    CHECK_THROWS_WITH(parseJson(" \n"), Contains("empty"));
}

TEST_CASE("Numbers and text come back from JSON exactly") {
    ark::Random random(3);
    json::array values{"quote \" slash \\ line \n bell \a"};
    for (int i = 0; i < 500; ++i) {
        values.push_back(random.between(-5000, 5000));
    }
    CHECK(parseJson(toJsonLine(values)).as_array() == values);
    CHECK(parseJson(toJsonFile(values)).as_array() == values);
}
