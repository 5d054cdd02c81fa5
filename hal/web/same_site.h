// Telling the daemon's own page from another site that is open in the same browser.
#pragma once

#include <string>
#include <vector>

namespace ark::hal {

/// Whether a Host header means this computer: loopback, the address that the client reached, or
/// one of `names`. A site that points its own name at us sends that name, and fails.
bool isOwnHost(std::string_view header, std::string_view reached,
               const std::vector<std::string>& names);

/// Whether an Origin header is that of a page loaded from this Host.
bool isOwnOrigin(std::string_view origin, std::string_view host);

}  // namespace ark::hal
