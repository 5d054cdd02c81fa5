// Bytes from a socket: cut into lines, each read as a hide and answered.
#include "protocol/control/line_buffer.h"
#include "protocol/control/messages.h"
#include "protocol/json/hide_json.h"
#include "tools/fuzz/fuzz.h"

namespace ark::fuzz {
namespace {

using namespace protocol;

json::object answerTo(const std::string& line) {
    try {
        Messages warnings;
        const Hide hide = parseHide(line, warnings);
        return okAnswer({{"id", hide.id()}}, warnings);
    } catch (const InputError& error) {
        return errorAnswer(error);
    }
}

void checkAnswer(const std::string& line) {
    const json::object answer = answerTo(line);
    const std::string sent = toJsonLine(answer);
    require(sent.find_first_of("\r\n") == std::string::npos, "an answer is one line");
    try {
        require(parseJson(sent) == answer, "an answer reads back the same");
    } catch (const InputError& error) {
        require(false, error.what());
    }
}

}  // namespace

void feed(std::string_view bytes) {
    LineBuffer buffer;
    std::string_view untaken = bytes;
    for (std::string_view rest = bytes; !rest.empty();) {
        // The bytes themselves say how the network splits them.
        const std::string_view packet = rest.substr(0, 1 + (rest[0] & 0x3F));
        rest.remove_prefix(packet.size());
        buffer.append(packet);
        while (const std::optional<std::string> line = buffer.take()) {
            const std::size_t end = untaken.find('\n');
            require(end != std::string_view::npos, "an unfinished line is held back");
            const std::string_view sent = untaken.substr(0, end);
            require(*line == sent.substr(0, sent.size() - (sent.ends_with('\r') ? 1 : 0)),
                    "a line comes out as it was sent");
            untaken.remove_prefix(end + 1);
            checkAnswer(*line);
        }
        require(buffer.size() == untaken.size() - rest.size(), "the buffer counts what it holds");
    }
    require(untaken.find('\n') == std::string_view::npos, "every whole line comes out");
}

}  // namespace ark::fuzz
