#include "app/cli/console.h"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>

#include "protocol/text/encoding.h"

namespace ark::app {

Language localLanguage() {
    for (const char* variable : {"LC_ALL", "LC_MESSAGES", "LANG"}) {
        const char* const value = std::getenv(variable);
        if (const std::string_view locale = value != nullptr ? value : ""; !locale.empty()) {
            return locale.substr(0, locale.find_first_of("_.@")) == "ru" ? Language::Russian
                                                                         : Language::English;
        }
    }
    return Language::English;
}

std::string inLocalWords(const Message& message) {
    return message.in(localLanguage());
}

std::vector<std::string> headings(std::initializer_list<std::string_view> names) {
    std::vector<std::string> row;
    for (const std::string_view name : names) {
        row.push_back(inLocalWords(coded("column." + std::string(name))));
    }
    return row;
}

void printWarnings(const Messages& warnings, Messages* record) {
    if (record != nullptr) {
        record->insert(record->end(), warnings.begin(), warnings.end());
    }
    for (const Message& warning : warnings) {
        fmt::print(stderr, "{}\n", protocol::printable(inLocalWords(coded("warning", warning))));
    }
}

ProgressBar::ProgressBar() : visible_(isatty(STDERR_FILENO) != 0) {}

ProgressBar::~ProgressBar() {
    wipe();
}

void ProgressBar::show(double share, std::string_view words) const {
    constexpr std::size_t width = 24;
    if (visible_) {
        const auto filled = static_cast<std::size_t>(std::clamp(share, 0.0, 1.0) * width);
        fmt::print(stderr, "\r[{:<{}}] {}\033[K", std::string(filled, '#'), width,
                   protocol::printable(words));
    }
}

void ProgressBar::wipe() const {
    if (visible_) {
        std::fputs("\r\033[K", stderr);
    }
}

}  // namespace ark::app
