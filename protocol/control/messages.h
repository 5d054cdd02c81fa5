// The answers on the vision and control sockets.
#pragma once

#include <exception>
#include <stdexcept>

#include "protocol/json/field.h"

namespace ark::protocol {

/// The request is sound, but the machine's state forbids it; the message says what to do.
class Refusal : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// {"ok": true} and the given members.
json::object okAnswer(const json::object& members = {}, const Warnings& warnings = {});
/// {"ok": false, "kind": ..., "error": ...}; the kind is "input", "refused" or "failed".
json::object errorAnswer(const std::exception& error);
/// Throws what errorAnswer() was given, unless the answer is ok.
void expectOk(const json::value& answer);

}  // namespace ark::protocol
