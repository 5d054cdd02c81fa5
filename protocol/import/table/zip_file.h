// The members of a ZIP archive in memory, as libzip unpacks them.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

struct zip;

namespace ark::protocol {

class ZipFile {
public:
    /// Of all the members that are read.
    static constexpr std::size_t mostUnpacked = std::size_t{16} << 20;

    /// The bytes must outlive it. Throws InputError.
    explicit ZipFile(std::string_view bytes);

    /// Nothing if it has no such member. Throws InputError.
    std::optional<std::string> read(const std::string& name);

private:
    std::unique_ptr<zip, void (*)(zip*)> archive_;
    std::size_t unpacked_ = 0;
};

}  // namespace ark::protocol
