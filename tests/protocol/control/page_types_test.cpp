#include <boost/core/type_name.hpp>
#include <catch2/catch.hpp>

#include "hal/storage/files.h"
#include "protocol/control/status.h"

namespace ark::protocol {
namespace {

/// Writes the TypeScript for described types, each after those that it uses.
class PageTypes {
public:
    template <class Value>
    std::string nameOf() {
        if constexpr (std::same_as<Value, bool>) {
            return "boolean";
        } else if constexpr (std::is_arithmetic_v<Value>) {
            return "number";
        } else if constexpr (std::same_as<Value, std::string>) {
            return "string";
        } else if constexpr (std::same_as<Value, Point>) {
            return "number[]";
        } else if constexpr (Optional<Value>) {
            return nameOf<typename Value::value_type>() + " | null";
        } else if constexpr (Listed<Value>) {
            return nameOf<typename Value::value_type>() + "[]";
        } else {
            std::string members;
            boost::mp11::mp_for_each<MembersOf<Value>>([&]<class Member>(Member member) {
                members += lineFor<MemberType<Value, Member>>(keyOf(member.name), ": ");
            });
            const std::string whole = boost::core::type_name<Value>();
            std::string name = whole.substr(whole.rfind(':') + 1);
            if (const std::string head = "\nexport interface " + name + " {\n";
                text.find(head) == std::string::npos) {
                text += head + members + "}\n";
            }
            return name;
        }
    }

    std::string text =
        "// Made of protocol/control/status.h by tests/protocol/control/page_types_test.cpp.\n"
        "import {Said} from \"./types.js\";\n";

private:
    template <class Value>
    std::string lineFor(const std::string& key, const std::string& colon) {
        if constexpr (Omittable<Value>) {
            return lineFor<typename Value::value_type>(key, "?: ");
        } else if constexpr (std::same_as<Value, WarningList>) {
            return "    warning_codes" + colon + "Said[];\n";
        } else if constexpr (std::same_as<Value, Message>) {
            return "    " + key + "_code" + colon + "Said | null;\n";
        } else {
            return "    " + key + colon + nameOf<Value>() + ";\n";
        }
    }
};

TEST_CASE("the page's types are those of the status") {
    PageTypes types;
    types.nameOf<PageStatus>();
    const std::filesystem::path made = std::filesystem::path(ARK_BIN_DIR) / "../status.d.ts";
    hal::writeFile(made, types.text);
    INFO("copy " << made << " to app/page/assets");
    CHECK((hal::readFile(ARK_SOURCE_DIR "/app/page/assets/status.d.ts") == types.text));
}

TEST_CASE("a status reads back as it was written") {
    Status status{.state = "ready", .message = coded("job_aborted"), .job = JobReport{.number = 7}};
    status.job->secondsLeft = 2.5;
    status.controller.position = Point{1, 2};
    const json::object written = toObject(status);
    CHECK(written.at("stock_plan").is_null());
    CHECK(written.at("job").at("seconds_left") == 2.5);
    CHECK_FALSE(written.at("job").as_object().contains("search_seconds"));
    CHECK(toObject(fromValue<Status>(Field(json::value(written)))) == written);
}

}  // namespace
}  // namespace ark::protocol
