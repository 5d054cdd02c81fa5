#include "protocol/control/token.h"

#include "protocol/json/field.h"

namespace ark::protocol {
namespace {

/// Takes as long whichever byte differs.
bool sameSecret(std::string_view given, std::string_view secret) {
    std::size_t difference = given.size() ^ secret.size();
    for (std::size_t i = 0; i < given.size(); ++i) {
        difference |= static_cast<unsigned char>(given[i] ^ secret[i % secret.size()]);
    }
    return difference == 0;
}

}  // namespace

bool carriesToken(std::string_view line, std::string_view token) {
    try {
        return !token.empty() && sameSecret(Field(parseJson(line)).text("token", ""), token);
    } catch (const InputError&) {
        return false;
    }
}

}  // namespace ark::protocol
