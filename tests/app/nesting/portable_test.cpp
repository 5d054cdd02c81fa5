#include <catch2/catch.hpp>
#include <fstream>
#include <iterator>

TEST_CASE("No program loads libhwy, which crashes processors without RDTSCP") {
    const std::string name = GENERATE("arkd", "arkctl", "arksim");
    std::ifstream file(ARK_BIN_DIR "/" + name, std::ios::binary);
    const std::string bytes(std::istreambuf_iterator<char>(file), {});
    REQUIRE(bytes.find("libc.so") != std::string::npos);
    CHECK(bytes.find("libhwy.so") == std::string::npos);
}
