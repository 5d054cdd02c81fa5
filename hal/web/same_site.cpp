#include "hal/web/same_site.h"

#include <algorithm>
#include <cctype>

namespace ark::hal {
namespace {

bool sameName(std::string_view a, std::string_view b) {
    return std::ranges::equal(
        a, b, [](unsigned char x, unsigned char y) { return std::tolower(x) == std::tolower(y); });
}

/// Any port will do, since a tunnel may change it.
std::string_view withoutPort(std::string_view host) {
    const std::size_t colon = host.find_last_not_of("0123456789");
    if (colon != std::string_view::npos && host[colon] == ':') {
        host = host.substr(0, colon);
    }
    return host.starts_with('[') && host.ends_with(']') ? host.substr(1, host.size() - 2) : host;
}

}  // namespace

bool isOwnHost(std::string_view header, std::string_view reached,
               const std::vector<std::string>& names) {
    const std::string_view host = withoutPort(header);
    const auto is = [&](std::string_view name) { return sameName(host, name); };
    return !host.empty() && (is("localhost") || is("127.0.0.1") || is("::1") || is(reached) ||
                             std::ranges::any_of(names, is));
}

bool isOwnOrigin(std::string_view origin, std::string_view host) {
    return sameName(origin, "http://" + std::string(host)) ||
           sameName(origin, "https://" + std::string(host));
}

}  // namespace ark::hal
