#include "tools/fuzz/fuzz.h"

#include <cstdint>
#include <cstdlib>
#include <iostream>

#include "core/model/input_error.h"

void ark::fuzz::require(bool holds, std::string_view promise) {
    if (!holds) {
        std::cerr << "Broken promise: " << promise << '\n';
        std::abort();
    }
}

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    try {
        ark::fuzz::feed({reinterpret_cast<const char*>(data), size});
    } catch (const ark::InputError& error) {
        ark::fuzz::require(*error.what() != '\0', "a refusal gives its cause");
    }
    return 0;
}
