#include "protocol/json/page_wording.h"

#include "protocol/json/message_json.h"
#include "protocol/text/encoding.h"

namespace ark::protocol {
namespace {

void addWords(json::value& written) {
    if (json::array* const list = written.if_array()) {
        std::ranges::for_each(*list, addWords);
    } else if (json::object* const object = written.if_object()) {
        const Message message = readMessage(Field(written));
        (*object)["words"] =
            json::object{{"en", printable(message.in(Language::English, Medium::Page))},
                         {"ru", printable(message.in(Language::Russian, Medium::Page))}};
    }
}

void wordMessages(json::value& written) {
    if (json::array* const list = written.if_array()) {
        std::ranges::for_each(*list, wordMessages);
    } else if (json::object* const object = written.if_object()) {
        for (auto& member : *object) {
            const bool isMessage =
                member.key().ends_with("_code") || member.key() == "warning_codes";
            (isMessage ? addWords : wordMessages)(member.value());
        }
    }
}

}  // namespace

std::string toPageLine(json::object answer) {
    json::value whole(std::move(answer));
    wordMessages(whole);
    return toJsonLine(whole);
}

}  // namespace ark::protocol
