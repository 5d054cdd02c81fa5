// What a hide in stock is found by.
#pragma once

#include <cstdint>
#include <string>

namespace ark {

struct StockEntry {
    std::int64_t number = 0;
    /// As hideSignature() made it.
    std::string signature;
};

}  // namespace ark
