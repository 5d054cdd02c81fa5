#include "protocol/import/xml/xml_file.h"

#include "protocol/import/text/code_page.h"
#include "protocol/import/text/words.h"

namespace ark::protocol {
namespace {

constexpr std::ptrdiff_t mostMarkup = 2'000'000;              // tags and attributes
constexpr std::size_t mostExpansion = std::size_t{16} << 20;  // bytes that entities add
constexpr std::size_t mostEntities = 10'000;
constexpr std::size_t longestEntityName = 100;
constexpr std::size_t none = std::string_view::npos;

std::string declaredEncoding(std::string_view text) {
    const std::string_view head = text.substr(0, std::min<std::size_t>(text.find("?>"), 100));
    const std::size_t open = head.find_first_of("\"'", head.find("encoding"));
    return open == none
               ? ""
               : std::string(head.substr(open + 1, head.find(head[open], open + 1) - open - 1));
}

/// pugixml leaves them as they are. A value may use the entities defined before it, and is put on
/// one line so that line numbers hold.
std::string withEntitiesExpanded(std::string_view text) {
    constexpr std::string_view keyword = "<!ENTITY";
    std::map<std::string, std::string, std::less<>> entities;
    std::size_t added = 0;
    std::size_t at = 0;
    const auto fail = [&](const Message& why) {
        failAt(std::ranges::count(text.substr(0, at), '\n') + 1, why);
    };
    // Copies one character or reference.
    const auto copy = [&](std::string& to) {
        const std::string_view name = text[at] == '&' ? text.substr(at + 1, longestEntityName) : "";
        const auto entity =
            name.empty() ? entities.end() : entities.find(name.substr(0, name.find(';')));
        if (entity == entities.end()) {
            to += text[at++];
            return;
        }
        if ((added += entity->second.size()) > mostExpansion) {
            fail(coded("xml_entities_too_large", mostExpansion >> 20));
        }
        to += entity->second;
        at += entity->first.size() + 2;
    };
    std::string expanded;
    while (at < text.size()) {
        const std::string_view head =
            text.substr(at).starts_with(keyword) ? text.substr(at, longestEntityName) : "";
        const std::size_t open = head.find_first_of("\"'");
        if (open == none) {
            copy(expanded);
            continue;
        }
        const std::size_t start = at;
        std::string value;
        for (at += open + 1; at < text.size() && text[at] != head[open];) {
            copy(value);
        }
        std::ranges::replace(value, '\n', ' ');
        // The "name" of an external entity has SYSTEM in it, so nothing refers to it.
        entities.emplace(trimmed(head.substr(keyword.size(), open - keyword.size())),
                         std::move(value));
        if (entities.size() > mostEntities) {
            fail(coded("xml_too_many_entities", mostEntities));
        }
        expanded += text.substr(start, at - start);
    }
    return expanded;
}

}  // namespace

XmlFile::XmlFile(std::string_view bytes, const std::string& encoding, Intake& intake)
    : text_(readText(bytes, encoding, declaredEncoding(bytes), intake)) {
    if (mentions("<!ENTITY")) {
        text_ = withEntitiesExpanded(text_);
    }
    std::ptrdiff_t markup = 0;
    for (std::size_t i = 0; i < text_.size(); ++i) {
        if (text_[i] == '\n') {
            lineEnds_.push_back(static_cast<std::uint32_t>(i));
        } else if ((text_[i] == '<' || text_[i] == '=') && ++markup > mostMarkup) {
            failAt(lineEnds_.size() + 1, coded("xml_too_many_tags", mostMarkup));
        }
    }
    intake.budget.steps(3 * text_.size());
    const pugi::xml_parse_result result =
        xml_.load_buffer(text_.data(), text_.size(),
                         pugi::parse_default | pugi::parse_ws_pcdata_single, pugi::encoding_utf8);
    if (!result) {
        const bool atEnd = result.offset + 2 >= std::ssize(text_);
        failAt(lineAt(result.offset), atEnd ? coded("xml_cut_short", folded(result.description()))
                                            : coded("xml_broken", folded(result.description())));
    }
}

std::size_t XmlFile::lineAt(std::ptrdiff_t offset) const {
    const auto at = static_cast<std::uint32_t>(std::max<std::ptrdiff_t>(offset, 0));
    return std::ranges::lower_bound(lineEnds_, at) - lineEnds_.begin() + 1;
}

}  // namespace ark::protocol
