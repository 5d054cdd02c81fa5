#include "protocol/control/messages.h"

#include <fmt/core.h>

#include "protocol/json/message_json.h"

namespace ark::protocol {

json::value parseMessage(std::string_view line, std::size_t mostValues) {
    const std::size_t values = std::ranges::count_if(
        line, [](char c) { return c == ',' || c == ':' || c == '[' || c == '{'; });
    if (values > mostValues) {
        throw InputError(coded("socket_too_many_values", values, mostValues));
    }
    return parseJson(line);
}

std::string commandIn(std::string_view line) {
    constexpr std::size_t longest = 4096;
    try {
        return line.size() > longest ? "" : Field(parseJson(line)).text("command", "");
    } catch (const InputError&) {
        return "";  // it is answered in its turn
    }
}

std::optional<Stop> stopIn(std::string_view line) {
    const std::string command = commandIn(line);
    if (command == "pause" || command == "abort") {
        return command == "pause" ? Stop::Pause : Stop::Abort;
    }
    return std::nullopt;
}

Refusal overtakenByStop() {
    return Refusal(coded("overtaken_by_stop"));
}

json::object okAnswer(const json::object& members, const Messages& warnings) {
    json::object answer{{"ok", true}};
    answer.insert(members.begin(), members.end());
    if (!warnings.empty()) {
        putWarnings(answer, warnings);
    }
    return answer;
}

json::object errorAnswer(const std::exception& error) {
    const char* kind = "failed";
    if (dynamic_cast<const InputError*>(&error) != nullptr) {
        kind = "input";
    } else if (dynamic_cast<const Refusal*>(&error) != nullptr) {
        kind = "refused";
    }
    const Message message = messageOf(error);
    json::object answer{{"ok", false}, {"kind", kind}, {"code", causeCode(message)}};
    putMessage(answer, "error", message);
    return answer;
}

void expectOk(const json::value& answer) {
    const Field fields(answer);
    if (fields["ok"].flag()) {
        return;
    }
    const std::string kind = fields.text("kind", "");
    const Message why = fields.find("error") ? messageIn(fields, "error") : coded("no_reason");
    if (kind == "input") {
        throw InputError(why);
    }
    if (kind == "refused") {
        throw Refusal(why);
    }
    throw Error(why);
}

}  // namespace ark::protocol
