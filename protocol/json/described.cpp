#include "protocol/json/described.h"

namespace ark::protocol {

std::string keyOf(std::string_view member) {
    std::string key;
    for (const char letter : member) {
        if (letter >= 'A' && letter <= 'Z') {
            key += {'_', static_cast<char>(letter - 'A' + 'a')};
        } else {
            key += letter;
        }
    }
    return key;
}

}  // namespace ark::protocol
