#include "protocol/json/json_text.h"

#include <fmt/core.h>

#include <boost/json/basic_parser_impl.hpp>
#include <boost/json/value_stack.hpp>
#include <charconv>
#include <cmath>
#include <set>
#include <vector>

#include "core/model/input_error.h"
#include "protocol/text/encoding.h"

namespace ark::protocol {
namespace {

/// Boost's own tree builder keeps the last of two equal keys, which could drop a list of defects,
/// and rounds numbers inexactly, which would change a stored layout.
// NOLINTBEGIN(readability-identifier-naming): Boost.JSON fixes these names.
struct StrictBuilder {
    using Error = json::error_code;
    using Text = json::string_view;
    static constexpr std::size_t max_object_size = 10'000;
    static constexpr std::size_t max_array_size = json::array::max_size();
    static constexpr std::size_t max_key_size = 1'000;
    static constexpr std::size_t max_string_size = json::string::max_size();

    json::value_stack stack;
    std::vector<std::set<std::string>> keys;
    std::string pending;
    Message complaint;

    bool refuse(Message why, Error& error) {
        complaint = std::move(why);
        error = json::error::syntax;
        return false;
    }
    bool on_document_begin(Error&) { return stack.reset(), true; }
    static bool on_document_end(Error&) { return true; }
    static bool on_array_begin(Error&) { return true; }
    bool on_array_end(std::size_t size, Error&) { return stack.push_array(size), true; }
    bool on_object_begin(Error&) { return keys.emplace_back(), true; }
    bool on_object_end(std::size_t size, Error&) {
        keys.pop_back();
        return stack.push_object(size), true;
    }
    bool on_string_part(Text text, std::size_t, Error&) { return stack.push_chars(text), true; }
    bool on_string(Text text, std::size_t, Error&) { return stack.push_string(text), true; }
    bool on_key_part(Text text, std::size_t, Error&) { return pending.append(text), true; }
    bool on_key(Text text, std::size_t, Error& error) {
        const std::string key = std::exchange(pending, {}).append(text);
        stack.push_key(key);
        return keys.back().insert(key).second || refuse(coded("json_key_repeated", key), error);
    }
    bool on_number_part(Text text, Error&) { return pending.append(text), true; }
    bool on_int64(std::int64_t number, Text, Error&) {
        pending.clear();
        return stack.push_int64(number), true;
    }
    bool on_uint64(std::uint64_t number, Text, Error&) {
        pending.clear();
        return stack.push_uint64(number), true;
    }
    bool on_double(double, Text text, Error& error) {
        pending.append(text);
        double number = 0;
        const auto read = std::from_chars(pending.data(), pending.data() + pending.size(), number);
        pending.clear();
        stack.push_double(number);
        return read.ec == std::errc{} || refuse(coded("json_number_out_of_range"), error);
    }
    bool on_bool(bool truth, Error&) { return stack.push_bool(truth), true; }
    bool on_null(Error&) { return stack.push_null(), true; }
    static bool on_comment_part(Text, Error&) { return true; }
    static bool on_comment(Text, Error&) { return true; }
};
// NOLINTEND(readability-identifier-naming)

Message explain(const json::error_code& error, std::string_view text, std::size_t at) {
    const std::string_view rest = text.substr(std::min(at, text.size()));
    if (error == json::error::incomplete) {
        return coded("json_cut_off");
    }
    if (error == json::error::too_deep) {
        return coded("json_too_deep", mostJsonDepth);
    }
    if (rest.starts_with("NaN") || rest.starts_with("Infinity") || rest.starts_with("nan")) {
        return coded("json_not_finite");
    }
    return coded("json_invalid", error.message(),
                 printable(rest.substr(0, std::min(rest.find('\n'), std::size_t{16}))));
}

void writeString(std::string_view text, std::string& out) {
    const std::string repaired = firstInvalidUtf8(text) ? printable(text) : std::string(text);
    out += '"';
    for (const char c : repaired) {
        if (c == '"' || c == '\\') {
            out += {'\\', c};
        } else if (static_cast<unsigned char>(c) < 0x20) {
            out += c == '\n' ? "\\n" : fmt::format("\\u{:04x}", c);
        } else {
            out += c;
        }
    }
    out += '"';
}

bool isContainer(const json::value& value) {
    return value.is_object() || value.is_array();
}

/// Containers are spread over lines down to `openLevels` levels.
void write(const json::value& value, int level, int openLevels, std::string& out) {
    const bool open =
        level < openLevels && (level == 0 || (value.is_array() && !value.get_array().empty() &&
                                              isContainer(value.get_array().front())));
    const std::string indent = open ? "\n" + std::string(2 * (level + 1), ' ') : "";
    const char* separator = "";
    const auto separate = [&] { out.append(std::exchange(separator, ",")).append(indent); };
    const auto close = [&](char bracket) { out.append(indent, 0, 1 + 2 * level) += bracket; };
    if (const json::object* members = value.if_object()) {
        out += '{';
        for (const auto& member : *members) {
            separate();
            writeString(member.key(), out);
            out += open ? ": " : ":";
            write(member.value(), level + 1, open ? openLevels : 0, out);
        }
        close('}');
    } else if (const json::array* elements = value.if_array()) {
        out += '[';
        for (const json::value& element : *elements) {
            separate();
            write(element, level + 1, open ? openLevels : 0, out);
        }
        close(']');
    } else if (value.is_string()) {
        writeString(value.get_string(), out);
    } else if (value.is_double() && std::isfinite(value.get_double())) {
        out += fmt::format("{}", value.get_double() + 0.0);  // the sum turns -0 into 0
    } else if (value.is_int64()) {
        out += std::to_string(value.get_int64());
    } else if (value.is_uint64()) {
        out += std::to_string(value.get_uint64());
    } else if (value.is_bool()) {
        out += value.get_bool() ? "true" : "false";
    } else {
        out += "null";
    }
}

}  // namespace

json::value parseJson(std::string_view bytes) {
    if (bytes.size() > mostJsonBytes) {
        throw InputError(coded("json_too_large", mostJsonBytes >> 20));
    }
    const std::string text = decodeText(bytes);
    if (text.find_first_not_of(" \t\r\n") == std::string::npos) {
        throw InputError(coded("json_empty"));
    }
    json::parse_options options;
    options.max_depth = mostJsonDepth;
    json::basic_parser<StrictBuilder> parser(options);
    json::error_code error;
    const std::size_t read = parser.write_some(false, text.data(), text.size(), error);
    if (!error && read < text.size()) {
        error = json::error::extra_data;
    }
    if (error) {
        const Message& complaint = parser.handler().complaint;
        throw InputError(placed(placeOfOffset(text, read),
                                complaint.empty() ? explain(error, text, read) : complaint));
    }
    return parser.handler().stack.release();
}

std::string toJsonLine(const json::value& value) {
    std::string text;
    write(value, 0, 0, text);
    return text;
}

std::string toJsonFile(const json::value& value) {
    std::string text;
    write(value, 0, 2, text);
    return text + '\n';
}

}  // namespace ark::protocol
