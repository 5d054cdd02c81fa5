// JSON for the types that BOOST_DESCRIBE_STRUCT lists the members of. The member `hidesNeeded` has
// the key "hides_needed".
#pragma once

#include <boost/describe.hpp>
#include <boost/mp11/algorithm.hpp>

#include "protocol/json/message_json.h"

namespace ark::protocol {

/// Without a value its key is left out, where that of an optional is null.
template <class Value>
struct Omitted : std::optional<Value> {
    using std::optional<Value>::optional;
};

/// Stands as "warnings" and "warning_codes".
struct WarningList : Messages {};

/// Specialised, with write() and read(), for a type that has a form of its own.
template <class Value>
struct JsonForm;

template <class Value>
concept Described = boost::describe::has_describe_members<Value>::value;
template <class Value>
concept Optional = std::derived_from<Value, std::optional<typename Value::value_type>>;
template <class Value>
concept Omittable = std::same_as<Value, Omitted<typename Value::value_type>>;
template <class Value>
concept Listed = std::same_as<Value, std::vector<typename Value::value_type>>;

template <class Value>
using MembersOf = boost::describe::describe_members<Value, boost::describe::mod_public |
                                                               boost::describe::mod_inherited>;
template <class Value, class Member>
using MemberType = std::remove_cvref_t<decltype(std::declval<Value>().*Member::pointer)>;

std::string keyOf(std::string_view member);

template <class Value>
json::value toValue(const Value& value);
/// A member that is absent keeps its default. Throws InputError.
template <class Value>
Value fromValue(const Field& field);

template <class Value>
void putMember(json::object& object, const std::string& key, const Value& value) {
    if constexpr (Omittable<Value>) {
        if (value) {
            putMember(object, key, *value);
        }
    } else if constexpr (std::same_as<Value, WarningList>) {
        putWarnings(object, value);
    } else if constexpr (std::same_as<Value, Message>) {
        putMessage(object, key, value);
    } else {
        object[key] = toValue(value);
    }
}

template <class Value>
Value memberIn(const Field& object, const std::string& key) {
    if constexpr (Optional<Value>) {
        return object.find(key) ? Value(memberIn<typename Value::value_type>(object, key))
                                : Value();
    } else if constexpr (std::same_as<Value, WarningList>) {
        return {warningsIn(object)};
    } else if constexpr (std::same_as<Value, Message>) {
        return messageIn(object, key);
    } else {
        return fromValue<Value>(object[key]);
    }
}

template <Described Value>
json::object toObject(const Value& value) {
    json::object object;
    boost::mp11::mp_for_each<MembersOf<Value>>(
        [&](auto member) { putMember(object, keyOf(member.name), value.*member.pointer); });
    return object;
}

template <class Value>
json::value toValue(const Value& value) {
    if constexpr (std::is_arithmetic_v<Value> || std::same_as<Value, std::string>) {
        return json::value(value);
    } else if constexpr (std::is_enum_v<Value>) {
        return static_cast<int>(value);
    } else if constexpr (std::same_as<Value, Point> || std::same_as<Value, Message>) {
        return toJson(value);
    } else if constexpr (Optional<Value>) {
        return value ? toValue(*value) : json::value();
    } else if constexpr (Listed<Value>) {
        return jsonList(value, toValue<typename Value::value_type>);
    } else if constexpr (Described<Value>) {
        return toObject(value);
    } else {
        return JsonForm<Value>::write(value);
    }
}

template <class Value, template <class...> class List, class... Members>
Value fromMembers(const Field& object, List<Members...> /*members*/) {
    if constexpr (std::is_default_constructible_v<Value>) {
        Value value{};
        const auto take = [&]<class Member>(Member member) {
            if (const std::string key = keyOf(member.name); object.find(key)) {
                value.*member.pointer = memberIn<MemberType<Value, Member>>(object, key);
            }
        };
        (take(Members{}), ...);
        return value;
    } else {
        // Such a type is described in the order of its members.
        return {memberIn<MemberType<Value, Members>>(object, keyOf(Members::name))...};
    }
}

template <class Value>
Value fromValue(const Field& field) {
    if constexpr (std::same_as<Value, bool>) {
        return field.flag();
    } else if constexpr (std::is_floating_point_v<Value>) {
        return field.number();
    } else if constexpr (std::is_unsigned_v<Value>) {
        return static_cast<Value>(field.count());
    } else if constexpr (std::is_integral_v<Value> || std::is_enum_v<Value>) {
        return static_cast<Value>(field.value().is_int64() ? field.value().get_int64()
                                                           : field.integer());
    } else if constexpr (std::same_as<Value, std::string>) {
        return field.text();
    } else if constexpr (std::same_as<Value, Point>) {
        return field.point();
    } else if constexpr (std::same_as<Value, Message>) {
        return readMessage(field);
    } else if constexpr (Listed<Value>) {
        Value list;
        std::ranges::transform(field.elements(), std::back_inserter(list),
                               fromValue<typename Value::value_type>);
        return list;
    } else if constexpr (Described<Value>) {
        return fromMembers<Value>(field, MembersOf<Value>{});
    } else {
        return JsonForm<Value>::read(field);
    }
}

}  // namespace ark::protocol
