#include "app/cli/console.h"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>

#include "protocol/text/encoding.h"

namespace ark::app {

void printWarnings(const Warnings& warnings) {
    for (const std::string& warning : warnings) {
        fmt::print(stderr, "warning: {}\n", protocol::printable(warning));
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
