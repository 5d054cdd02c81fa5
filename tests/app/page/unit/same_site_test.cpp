#include "hal/web/same_site.h"

#include <catch2/catch.hpp>

namespace ark::hal {
namespace {

TEST_CASE("a Host is ours only if it is loopback, the address reached or a listed name") {
    const std::vector<std::string> names{"table-3.example"};
    for (const char* host : {"localhost", "LOCALHOST:8150", "127.0.0.1:9", "[::1]:8150", "[::1]",
                             "192.0.2.7:8150", "Table-3.example"}) {
        CHECK(isOwnHost(host, "192.0.2.7", names));
    }
    for (const char* host : {"", ":8150", "other.example", "localhost.other.example", "192.0.2.70",
                             "127.0.0.1.other.example:8150", "localhost:80@other.example"}) {
        CHECK_FALSE(isOwnHost(host, "192.0.2.7", names));
    }
}

TEST_CASE("an Origin must be the Host, port included") {
    CHECK(isOwnOrigin("http://localhost:8150", "localhost:8150"));
    CHECK(isOwnOrigin("https://table-3.example", "table-3.example"));
    for (const char* origin : {"", "null", "http://localhost", "http://localhost:81500",
                               "http://localhost:8150.other.example", "file://localhost:8150"}) {
        CHECK_FALSE(isOwnOrigin(origin, "localhost:8150"));
    }
}

}  // namespace
}  // namespace ark::hal
