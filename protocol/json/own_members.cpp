#include "protocol/json/own_members.h"

#include <algorithm>
#include <map>

#include "protocol/json/field.h"

namespace ark::protocol {
namespace {

std::string idOfRecord(const json::value& record) {
    return record.is_object() ? Field(record).text("id", "") : "";
}

void keepInList(const json::array& source, json::array& written, const SourceId& sourceId) {
    std::map<std::string, const json::value*> named;
    for (const json::value& record : source) {
        named.emplace(idOfRecord(record), &record);
    }
    for (std::size_t i = 0; i < written.size(); ++i) {
        const std::string id = idOfRecord(written[i]);
        if (id.empty()) {
            if (source.size() == written.size()) {
                keepOwnMembers(source[i], written[i], sourceId);
            }
        } else if (const auto same = named.find(sourceId ? sourceId(id) : id);
                   same != named.end()) {
            keepOwnMembers(*same->second, written[i], sourceId);
        }
    }
}

}  // namespace

void keepOwnMembers(const json::value& source, json::value& written, const SourceId& sourceId) {
    if (source.is_array() && written.is_array()) {
        keepInList(source.get_array(), written.get_array(), sourceId);
    }
    if (!source.is_object() || !written.is_object()) {
        return;
    }
    for (const auto& member : source.get_object()) {
        if (isOwnKey(member.key())) {
            written.get_object()[member.key()] = member.value();
        } else if (json::value* const same = written.get_object().if_contains(member.key())) {
            keepOwnMembers(member.value(), *same, sourceId);
        }
    }
}

bool saysSameHide(const json::value& order) {
    return order.is_object() &&
           std::ranges::any_of(Field(order).elementsOf("kits"),
                               [](const Field& kit) { return kit.find("same_hide").has_value(); });
}

void markUnmatchedKits(json::value& order) {
    if (json::value* const kits = order.as_object().if_contains("kits")) {
        for (json::value& kit : kits->as_array()) {
            kit.as_object().emplace("same_hide", false);
        }
    }
}

}  // namespace ark::protocol
