// Lets a member of Settings read its own key, so that one line declares a setting.
#pragma once

#include "app/settings/section.h"

namespace ark::app {

/// A path is "section.key". Each reader gives `usual` if the key is absent or there is no file, and
/// throws InputError for a bad value.
class Keys {
public:
    Keys() = default;
    explicit Keys(Section file) : file_(std::move(file)) {}

    bool flag(const std::string& path, bool usual) const;
    double number(const std::string& path, double usual, double low, double high) const;
    std::size_t count(const std::string& path, std::size_t usual, std::int64_t low,
                      std::int64_t high) const;
    std::string choice(const std::string& path, const std::string& usual,
                       const std::vector<std::string>& names) const;

private:
    /// The section, which is empty without a file, and the key in it.
    std::pair<Section, std::string> find(const std::string& path) const;

    std::optional<Section> file_;
};

}  // namespace ark::app
