#include "app/arkd/page_token.h"

#include <fmt/format.h>
#include <unistd.h>

#include <array>
#include <cctype>

#include "core/model/input_error.h"
#include "hal/storage/files.h"

namespace ark::app {
namespace {

constexpr std::size_t randomBytes = 16;

/// Empty unless it is sound and private.
std::string storedToken(const std::filesystem::path& file) {
    using std::filesystem::perms;
    std::error_code absent;
    const perms mode = std::filesystem::status(file, absent).permissions();
    if (absent || (mode & (perms::group_all | perms::others_all)) != perms::none) {
        return "";
    }
    try {
        const std::string text = hal::readFile(file);
        const std::string digits = text.substr(0, text.find_first_not_of("0123456789abcdef"));
        return digits.size() == 2 * randomBytes ? digits : "";
    } catch (const InputError&) {
        return "";
    }
}

}  // namespace

std::string keptPageToken(const std::filesystem::path& stateDir, spdlog::logger& log) {
    const std::filesystem::path file = stateDir / "page.token";
    if (std::string stored = storedToken(file); !stored.empty()) {
        return stored;
    }
    std::array<unsigned char, randomBytes> random{};
    if (getentropy(random.data(), random.size()) != 0) {
        throw std::system_error(errno, std::generic_category(), "getentropy");
    }
    std::string token = fmt::format("{:02x}", fmt::join(random, ""));
    try {
        hal::writeFile(file, token + '\n', hal::Readers::Owner);
        log.info("a new token is in {}", file.string());
    } catch (const Error& error) {
        log.warn("{}; the token changes at the next start", error.what());
    }
    return token;
}

std::string withToken(const std::string& url, std::string_view token) {
    std::string whole = url + "#token=";
    for (const unsigned char byte : token) {
        whole += std::isalnum(byte) != 0 ? std::string(1, byte) : fmt::format("%{:02X}", byte);
    }
    return whole;
}

}  // namespace ark::app
