#include "protocol/json/field.h"

#include <fmt/core.h>

#include <array>

#include "protocol/text/encoding.h"
#include "protocol/text/spelling.h"

namespace ark::protocol {
namespace {

std::optional<Point> asPoint(const json::value& value) {
    const json::array* pair = value.if_array();
    if (pair == nullptr || pair->size() != 2 || !(*pair)[0].is_number() ||
        !(*pair)[1].is_number()) {
        return std::nullopt;
    }
    return Point{(*pair)[0].to_number<double>(), (*pair)[1].to_number<double>()};
}

/// The known key that this one is a slip for, or another word for.
std::optional<std::string_view> keyMeant(std::string_view key,
                                         std::span<const std::string_view> known) {
    using Words = std::pair<std::string_view, std::string_view>;
    constexpr std::array<Words, 28> otherWords{{
        {"holes", "defects"},
        {"flaws", "defects"},
        {"faults", "defects"},
        {"quality_zones", "zones"},
        {"stretch_zones", "stretch"},
        {"contour", "outline"},
        {"polygon", "outline"},
        {"points", "outline"},
        {"name", "id"},
        {"batch", "lot"},
        {"cost", "price"},
        {"qty", "quantity"},
        {"count", "quantity"},
        {"copies", "quantity"},
        {"mirrored", "mirrored_quantity"},
        {"spacing", "gap"},
        {"clearance", "gap"},
        {"cutouts", "holes"},
        {"angles", "rotations"},
        {"quality", "min_quality"},
        {"pieces", "parts"},
        {"rotation", "angle"},
        {"mirror", "mirrored"},
        {"flipped", "mirrored"},
        {"marks", "points"},
        {"pixel", "camera"},
        {"id", "part"},
        {"min_quality", "quality"},
    }};
    if (const auto meant = likelyMeant(key, known)) {
        return meant;
    }
    for (const auto& [other, ours] : otherWords) {
        if (std::ranges::count(known, ours) > 0 && likelyMeant(key, std::array{other})) {
            return ours;
        }
    }
    return std::nullopt;
}

}  // namespace

bool isOwnKey(std::string_view key) {
    return key.starts_with("x-");
}

Message Field::at(const Message& message) const {
    return path_.empty() ? message : placed(path_, message);
}

void Field::fail(const Message& why) const {
    throw InputError(at(why));
}

void Field::wrongType(const Message& expected) const {
    const std::string found = toJsonLine(*value_);
    fail(coded("json_wrong_type", expected, printable(found.substr(0, 40)),
               found.size() > 40 ? "..." : ""));
}

const json::object& Field::members() const {
    if (!value_->is_object()) {
        wrongType(coded("json_an_object"));
    }
    return value_->get_object();
}

Field Field::operator[](std::string_view key) const {
    std::optional<Field> member = find(key);
    if (!member) {
        fail(coded("json_key_missing", key));
    }
    return std::move(*member);
}

std::optional<Field> Field::find(std::string_view key) const {
    const json::value* member = members().if_contains(key);
    if (member == nullptr || member->is_null()) {
        return std::nullopt;
    }
    return Field(*member, fmt::format("{}{}{}", path_, path_.empty() ? "" : ".", key));
}

std::vector<Field> Field::elements() const {
    constexpr std::size_t mostElements = 1'000'000;
    if (!value_->is_array()) {
        wrongType(coded("json_a_list"));
    }
    if (value_->get_array().size() > mostElements) {
        fail(coded("json_list_too_long", mostElements));
    }
    std::vector<Field> fields;
    for (const json::value& element : value_->get_array()) {
        fields.emplace_back(element, fmt::format("{}[{}]", path_, fields.size()));
    }
    return fields;
}

std::vector<Field> Field::elementsOf(std::string_view key) const {
    const std::optional<Field> list = find(key);
    return list ? list->elements() : std::vector<Field>{};
}

void Field::expectKeys(std::initializer_list<std::string_view> known,
                       std::string_view mayBeNull) const {
    for (const auto& member : members()) {
        const std::string_view key = member.key();
        if (isOwnKey(key) || std::ranges::count(known, key) > 0) {
            continue;
        }
        const std::optional<std::string_view> meant = keyMeant(key, known);
        fail(meant ? coded("json_key_misspelt", key, *meant)
                   : coded("json_key_unknown", key, commaSeparated(known)));
    }
    expectNoNull(mayBeNull);
}

void Field::expectNoNull(std::string_view except) const {
    for (const auto& member : members()) {
        const std::string_view key = member.key();
        if (member.value().is_null() && key != except && !isOwnKey(key)) {
            fail(coded("json_key_null", key));
        }
    }
}

void Field::expectFormat(std::string_view name, int newest) const {
    const std::optional<Field> format = find("format");
    if (!format) {
        return;
    }
    const std::string given = format->text();
    for (int version = 1; version <= newest; ++version) {
        if (given == fmt::format("{}/{}", name, version)) {
            return;
        }
    }
    if (given.starts_with(fmt::format("{}/", name))) {
        format->fail(coded("json_version_unknown", given.substr(0, 40), name, newest));
    }
    format->wrongType(fmt::format("\"{}/{}\"", name, newest));
}

double Field::number() const {
    if (!value_->is_number()) {
        wrongType(coded("json_a_number"));
    }
    return value_->to_number<double>();
}

int Field::integer() const {
    json::error_code error;
    const int whole = value_->to_number<int>(error);
    if (error) {
        wrongType(coded("json_an_integer"));
    }
    return whole;
}

std::uint64_t Field::count() const {
    json::error_code error;
    const auto whole = value_->to_number<std::uint64_t>(error);
    if (error) {
        wrongType(coded("json_a_count"));
    }
    return whole;
}

bool Field::flag() const {
    if (!value_->is_bool()) {
        wrongType(coded("json_a_flag"));
    }
    return value_->get_bool();
}

std::string Field::text() const {
    if (!value_->is_string()) {
        wrongType(coded("json_a_text"));
    }
    return std::string(value_->get_string());
}

std::string Field::name() const {
    return value_->is_int64() ? std::to_string(value_->get_int64()) : text();
}

Point Field::point() const {
    const std::optional<Point> p = asPoint(*value_);
    if (!p) {
        wrongType(coded("json_a_point"));
    }
    return *p;
}

std::vector<Point> Field::points() const {
    if (!value_->is_array()) {
        wrongType(coded("json_a_list_of_points"));
    }
    std::vector<Point> list;
    for (const json::value& element : value_->get_array()) {
        const std::optional<Point> p = asPoint(element);
        list.push_back(p ? *p : Field(element, fmt::format("{}[{}]", path_, list.size())).point());
    }
    return list;
}

double Field::number(std::string_view key, double otherwise) const {
    const std::optional<Field> member = find(key);
    return member ? member->number() : otherwise;
}

int Field::integer(std::string_view key, int otherwise) const {
    const std::optional<Field> member = find(key);
    return member ? member->integer() : otherwise;
}

bool Field::flag(std::string_view key, bool otherwise) const {
    const std::optional<Field> member = find(key);
    return member ? member->flag() : otherwise;
}

std::string Field::text(std::string_view key, std::string_view otherwise) const {
    const std::optional<Field> member = find(key);
    return member ? member->text() : std::string(otherwise);
}

json::value toJson(Point p) {
    return json::array{p.x, p.y};
}

json::value toJson(const std::vector<Point>& points) {
    return jsonList(points, [](Point p) { return toJson(p); });
}

}  // namespace ark::protocol
