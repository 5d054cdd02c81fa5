#include "app/settings/keys.h"

namespace ark::app {

std::pair<Section, std::string> Keys::find(const std::string& path) const {
    const std::size_t dot = path.find('.');
    Section file = file_ ? *file_ : Section("");
    return {file.section(path.substr(0, dot)), path.substr(dot + 1)};
}

bool Keys::flag(const std::string& path, bool usual) const {
    auto [section, key] = find(path);
    section.read(key, usual);
    return usual;
}

double Keys::number(const std::string& path, double usual, double low, double high) const {
    auto [section, key] = find(path);
    section.read(key, usual, low, high);
    return usual;
}

std::size_t Keys::count(const std::string& path, std::size_t usual, std::int64_t low,
                        std::int64_t high) const {
    auto [section, key] = find(path);
    section.readWhole(key, usual, low, high);
    return usual;
}

std::string Keys::choice(const std::string& path, const std::string& usual,
                         const std::vector<std::string>& names) const {
    auto [section, key] = find(path);
    const std::optional<std::size_t> chosen = section.choice(key, names);
    return chosen ? names[*chosen] : usual;
}

}  // namespace ark::app
