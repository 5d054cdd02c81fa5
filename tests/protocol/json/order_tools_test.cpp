#include <catch2/catch.hpp>

#include "protocol/json/order_json.h"

namespace ark::protocol {
namespace {

Order orderWithPartMembers(const std::string& members, Messages& warnings) {
    return parseOrder(
        R"({"parts": [{"id": "vamp", "outline": [[0,0],[90,0],[90,50],[0,50]], )" + members + "}]}",
        warnings);
}

TEST_CASE("punch marks and labels are written as they were read") {
    const std::string marks = R"("marks":[{"kind":"punch","path":[[5,5]],"diameter":1.5}])";
    const std::string label = GENERATE(
        R"("label":{"text":"42 Л"})", R"("label":{"text":"7","at":[40,20],"height":8,"angle":90})");
    Messages warnings;
    CHECK_THAT(toJsonLine(toJson(orderWithPartMembers(marks + "," + label, warnings).spec())),
               Catch::Contains(marks) && Catch::Contains(label));
    CHECK(warnings.empty());
}

TEST_CASE("a bad punch mark or label is named") {
    const auto [members, words] = GENERATE(table<std::string, std::string>({
        {R"("marks": [{"kind": "punch", "path": [[5, 5]]}])", "diameter"},
        {R"("marks": [{"kind": "punch", "path": [[5, 5]], "diameter": 0}])", "marks[0].diameter"},
        {R"("marks": [{"kind": "punch", "path": [[5, 5], [9, 5]], "diameter": 1}])", "one point"},
        {R"("label": {"text": "7", "heigth": 3})", "did you mean"},
        {R"("label": "left vamp")", R"(give {"text": "..."})"},
        {R"("label": {"text": "7~"})", R"("vamp": label.text)"},
    }));
    Messages warnings;
    CHECK_THROWS_WITH(orderWithPartMembers(members, warnings), Catch::Contains(words));
}

}  // namespace
}  // namespace ark::protocol
