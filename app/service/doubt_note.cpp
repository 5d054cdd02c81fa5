#include "app/service/doubt_note.h"

#include "protocol/json/json_text.h"
#include "protocol/json/message_json.h"

namespace ark::app {
namespace {

constexpr std::string_view jobDoubtsNote = "doubts";

protocol::json::array messageList(const Messages& messages) {
    return protocol::jsonList(messages, [](const Message& one) { return protocol::toJson(one); });
}

Messages messagesIn(const protocol::Field& list) {
    Messages messages;
    std::ranges::transform(list.elements(), std::back_inserter(messages), protocol::readMessage);
    return messages;
}

}  // namespace

void writeDoubts(const hal::Storage& storage, std::int64_t job, const Doubts& doubts) {
    protocol::json::object note{{"job", job}};
    note["scan"] = messageList(doubts.ofScan);
    note["zones"] = protocol::toJson(doubts.ofZones);
    note["later_scan"] = protocol::toJson(doubts.laterScan);
    note["orders"] = messageList(doubts.ofOrders);
    storage.notes.set(jobDoubtsNote, protocol::toJsonLine(note));
}

Doubts readDoubts(const hal::Storage& storage, std::int64_t job) {
    const std::string text = storage.notes.get(jobDoubtsNote);
    if (text.empty()) {
        return {};
    }
    try {
        const protocol::json::value document = protocol::parseJson(text);
        const protocol::Field note(document);
        if (std::cmp_not_equal(note["job"].count(), job)) {
            return {};
        }
        return {messagesIn(note["scan"]), protocol::readMessage(note["zones"]),
                protocol::readMessage(note["later_scan"]),
                note.find("orders") ? messagesIn(note["orders"]) : Messages()};
    } catch (const InputError& error) {
        return {{coded("doubts_damaged", error.message())}};
    }
}

}  // namespace ark::app
