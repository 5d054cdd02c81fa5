#include "app/commands/request.h"

namespace ark::app {

void Request::expectKeys(const std::vector<std::string_view>& known) const {
    for (const auto& member : body_->as_object()) {
        const std::string_view key = member.key();
        if (key != "command" && !protocol::isOwnKey(key) && std::ranges::count(known, key) == 0) {
            throw InputError(
                coded("request_unknown_key", key.substr(0, 40), commaSeparated(known)));
        }
    }
}

std::string choiceIn(const protocol::Field& fields, std::string_view key,
                     const std::vector<std::string>& choices) {
    std::string chosen = fields.text(key, choices.front());
    if (std::ranges::count(choices, chosen) == 0) {
        fields[key].fail(coded("request_not_a_choice", commaSeparated(choices)));
    }
    return chosen;
}

}  // namespace ark::app
