#include "protocol/control/command_form.h"

namespace ark::protocol {

Argument Argument::required() && {
    isRequired = true;
    return std::move(*this);
}

Argument Argument::oneOf(std::vector<std::string> names) && {
    choices = std::move(names);
    return std::move(*this);
}

Argument member(const std::string& key) {
    return {key};
}

Argument flag(const std::string& key, const std::string& help) {
    return {key, Argument::Type::Flag, "", help};
}

Argument option(const std::string& key, Argument::Type type, const std::string& shownAs,
                const std::string& help) {
    return {key, type, shownAs, help};
}

Argument positional(const std::string& key, Argument::Type type, const std::string& shownAs,
                    const std::string& help) {
    return {key, type, shownAs, help, {}, true};
}

Subcommand subcommand(const std::string& path, const std::string& summary,
                      std::vector<std::string> examples) {
    if (examples.empty()) {
        examples.push_back("arkctl " + path);
    }
    return {path, summary, std::move(examples)};
}

}  // namespace ark::protocol
