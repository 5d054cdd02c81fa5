// Typed access to a JSON tree, with errors that name the place: parts[2].outline[7].
#pragma once

#include <cstdint>
#include <functional>
#include <initializer_list>
#include <optional>

#include "core/geometry/polygon.h"
#include "core/model/input_error.h"
#include "protocol/json/json_text.h"

namespace ark::protocol {

/// A view: the tree must outlive it. Every reader throws InputError.
class Field {
public:
    explicit Field(const json::value& value, std::string path = "")
        : value_(&value), path_(std::move(path)) {}

    const json::value& value() const { return *value_; }
    [[noreturn]] void fail(const Message& why) const;

    Field operator[](std::string_view key) const;
    /// Nothing if the key is absent or null.
    std::optional<Field> find(std::string_view key) const;
    const json::object& members() const;
    std::vector<Field> elements() const;
    /// The elements of a list that may be absent.
    std::vector<Field> elementsOf(std::string_view key) const;

    /// Any other key is an error, and so is a null, unless the key is the user's own. `mayBeNull`
    /// is for the one member of a format that we have written as null.
    void expectKeys(std::initializer_list<std::string_view> known,
                    std::string_view mayBeNull = {}) const;
    /// Scripts write null for a value that they lack, and the default is then unlikely to be meant.
    void expectNoNull(std::string_view except = {}) const;
    /// Checks the type of members that only report, by reading those that are present.
    template <class Read>
    void expectEach(std::initializer_list<std::string_view> keys, Read read) const {
        for (const std::string_view key : keys) {
            if (const std::optional<Field> member = find(key)) {
                std::invoke(read, *member);
            }
        }
    }
    /// Checks "format", if present, against a name and the newest version known: "ark-hide", 1.
    void expectFormat(std::string_view name, int newest) const;

    double number() const;
    int integer() const;
    std::uint64_t count() const;
    bool flag() const;
    std::string text() const;
    /// A text, or a whole number as its digits.
    std::string name() const;
    Point point() const;
    std::vector<Point> points() const;

    double number(std::string_view key, double otherwise) const;
    int integer(std::string_view key, int otherwise) const;
    bool flag(std::string_view key, bool otherwise) const;
    std::string text(std::string_view key, std::string_view otherwise) const;

private:
    Message at(const Message& message) const;
    [[noreturn]] void wrongType(const Message& expected) const;

    const json::value* value_;
    std::string path_;
};

/// A key that begins with "x-" is the user's own, and may hold anything.
bool isOwnKey(std::string_view key);

json::value toJson(Point p);
json::value toJson(const std::vector<Point>& points);

/// A JSON array of what `write` makes of each item.
template <class Items, class Write>
json::array jsonList(const Items& items, Write&& write) {
    json::array list;
    list.reserve(items.size());
    for (const auto& item : items) {
        list.emplace_back(write(item));
    }
    return list;
}

}  // namespace ark::protocol
