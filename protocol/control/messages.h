// The requests and answers on the vision and control sockets.
#pragma once

#include <exception>
#include <stdexcept>

#include "protocol/json/field.h"

namespace ark::protocol {

/// The request is sound, but the machine's state forbids it; the message says what to do.
class Refusal : public Error {
public:
    using Error::Error;
};

/// A point is three values. These leave room for the largest hide, and the largest order.
constexpr std::size_t mostHideValues = 1'000'000;
constexpr std::size_t mostRequestValues = 4'000'000;

/// Counts the values first, since a tree takes thirty times the memory of its text. Throws
/// InputError.
json::value parseMessage(std::string_view line, std::size_t mostValues);

/// The command of a short line; empty for a long or a malformed one. Never throws.
std::string commandIn(std::string_view line);

enum class Stop { Pause, Abort };

/// Whether a short line is one of the two requests that wait for nothing. Never throws.
std::optional<Stop> stopIn(std::string_view line);
/// The refusal of a request that such a stop has overtaken.
Refusal overtakenByStop();

/// {"ok": true} and the given members.
json::object okAnswer(const json::object& members = {}, const Messages& warnings = {});
/// {"ok": false, "kind": ..., "error": ..., "code": ...}; the kind is "input", "refused" or
/// "failed".
json::object errorAnswer(const std::exception& error);
/// Throws what errorAnswer() was given, unless the answer is ok.
void expectOk(const json::value& answer);

}  // namespace ark::protocol
