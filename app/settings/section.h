// Strict reading of TOML: a key that is never read is an error, with its line.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/geometry/box.h"
#include "core/message/message.h"

namespace ark::app {

/// A settings file is Unicode, or else cp1251, as a Russian Windows editor saves it. This is UTF-8.
std::string settingsText(std::string_view bytes);

/// A table, which may be absent. Readers leave the value alone if the key is absent, and throw
/// InputError if it is bad. toml++ stays behind this header.
class Section {
public:
    /// The whole file.
    explicit Section(std::string_view toml);

    /// The same for each call, so that it remembers which keys were read.
    Section section(const std::string& key);
    std::vector<std::string> keys() const;
    /// The table as TOML without comments, and with `mask` for the value of every `secretKey`.
    std::string masked(std::string_view secretKey, std::string_view mask) const;
    bool has(const std::string& key) const;

    void read(const std::string& key, bool& value);
    void read(const std::string& key, std::string& value);
    void read(const std::string& key, std::vector<std::string>& value);
    void read(const std::string& key, std::optional<Point>& value);
    void read(const std::string& key, double& value, double low, double high);
    template <class Whole>
    void readWhole(const std::string& key, Whole& value, std::int64_t low, std::int64_t high) {
        value = static_cast<Whole>(whole(key, low, high).value_or(value));
    }
    /// The names are in the order of the enum.
    template <class Enum>
    void choose(const std::string& key, Enum& value, const std::vector<std::string>& names) {
        value = static_cast<Enum>(choice(key, names).value_or(static_cast<std::size_t>(value)));
    }
    std::optional<std::size_t> choice(const std::string& key,
                                      const std::vector<std::string>& names);

    /// Throws for the first key that was not read.
    void finish() const;
    /// The same here and in every section within.
    void finishAll() const;
    void require(const std::string& key) const;
    [[noreturn]] void fail(const std::string& key, const Message& why) const;

private:
    struct Impl;
    explicit Section(std::shared_ptr<Impl> impl) : impl_(std::move(impl)) {}
    std::optional<std::int64_t> whole(const std::string& key, std::int64_t low, std::int64_t high);

    std::shared_ptr<Impl> impl_;
};

}  // namespace ark::app
