#include "protocol/import/dxf/dxf_file.h"

#include <charconv>

#include "protocol/import/text/code_page.h"
#include "protocol/import/text/words.h"

namespace ark::protocol::dxf {
namespace {

constexpr std::size_t mostGroups = 4'000'000;
constexpr std::size_t mostRecords = 1'000'000;
constexpr std::size_t mostNames = 100'000;  // of blocks, and of layers
constexpr std::size_t longestValue = 10'000;
constexpr int comment = 999;
constexpr int embeddedObject = 101;

/// It has to be known before the text can be read.
std::string declaredCodePage(std::string_view text) {
    const std::size_t at = text.find("$DWGCODEPAGE");
    const std::string after = folded(at == std::string_view::npos ? "" : text.substr(at, 40));
    for (const std::string_view prefix : {"ansi_", "dos", "iso8859-"}) {
        if (const std::size_t name = after.find(prefix); name != std::string::npos) {
            const std::string digits = after.substr(name + prefix.size());
            return (prefix[0] == 'i' ? "iso-8859-" : "cp") +
                   digits.substr(0, digits.find_first_not_of("0123456789"));
        }
    }
    return "";
}

/// Hangs vertices on their POLYLINE, and drops the SEQEND that ends them or an INSERT's attributes.
std::vector<Entity> gather(std::span<const Entity> records) {
    std::vector<Entity> entities;
    for (std::size_t i = 0; i < records.size(); ++i) {
        if (records[i].type() == "VERTEX") {
            failAt(records[i].line(), coded("drawing_stray_vertex"));
        }
        if (records[i].type() != "SEQEND") {
            entities.push_back(records[i]);
        }
        if (records[i].type() == "POLYLINE") {
            const std::size_t first = i + 1;
            while (i + 1 < records.size() && records[i + 1].type() == "VERTEX") {
                ++i;
            }
            entities.back().vertices = records.subspan(first, i + 1 - first);
        }
    }
    return entities;
}

}  // namespace

double Group::number() const {
    const std::optional<double> parsed = parseNumber(value);
    if (!parsed) {
        failAt(line, coded("drawing_group_not_number", code, inQuotes(value)));
    }
    return *parsed;
}

int Group::integer() const {
    const double parsed = number();
    if (std::abs(parsed) > 2e9 || parsed != std::floor(parsed)) {
        failAt(line, coded("drawing_group_not_integer", code, inQuotes(value)));
    }
    return static_cast<int>(parsed);
}

const Group* Entity::find(int code) const {
    const auto group = std::ranges::find(groups, code, &Group::code);
    return group == groups.end() ? nullptr : &*group;
}

std::string_view Entity::text(int code) const {
    const Group* group = find(code);
    return group != nullptr ? group->value : std::string_view();
}

double Entity::number(int code, double otherwise) const {
    const Group* group = find(code);
    return group != nullptr ? group->number() : otherwise;
}

int Entity::integer(int code, int otherwise) const {
    const Group* group = find(code);
    return group != nullptr ? group->integer() : otherwise;
}

double Entity::number(int code) const {
    const Group* group = find(code);
    if (group == nullptr) {
        failAt(line(), coded("drawing_group_missing", type(), code));
    }
    return group->number();
}

Point Entity::point(int code) const {
    return {number(code), number(code + 10)};
}

std::vector<Point> Entity::points(int code) const {
    std::vector<Point> all;
    const Group* x = nullptr;
    for (const Group& group : groups) {
        if (group.code == code && x == nullptr) {
            x = &group;
        } else if (group.code == code + 10 && x != nullptr) {
            all.push_back({x->number(), group.number()});
            x = nullptr;
        } else if (group.code == code || group.code == code + 10) {
            x = x != nullptr ? x : &group;
            break;
        }
    }
    if (x != nullptr) {
        failAt(x->line, coded("drawing_half_point", type()));
    }
    return all;
}

File::File(std::string_view bytes, const std::string& encoding, Intake& intake) {
    if (isBinary(bytes)) {
        text_ = binaryToText(bytes);
        bytes = text_;
    }
    text_ = readText(bytes, encoding, declaredCodePage(bytes), intake);
    readGroups();
    intake.budget.steps(3 * text_.size());
    readSections();
}

const Block& File::blockOf(const Entity& insert) const {
    const auto block = blocks.find(folded(insert.text(2)));
    if (block == blocks.end()) {
        failAt(insert.line(), coded("drawing_block_missing", inQuotes(insert.text(2))));
    }
    return block->second;
}

void File::readGroups() {
    std::string_view rest = text_;
    std::uint32_t line = 0;
    const auto nextLine = [&] {
        if (rest.empty()) {
            failAt(std::max(line, 1U), coded("drawing_cut_short"));
        }
        const std::size_t end = std::min(rest.find('\n'), rest.size());
        const std::string_view text = rest.substr(0, end);
        rest.remove_prefix(std::min(end + 1, rest.size()));
        ++line;
        return text;
    };
    bool embedded = false;
    while (groups_.empty() || groups_.back().code != 0 || groups_.back().value != "EOF") {
        const std::string_view digits = trimmed(nextLine());
        if (digits.empty() && (groups_.empty() || rest.empty())) {
            continue;
        }
        int code = 0;
        const auto [end, error] =
            std::from_chars(digits.data(), digits.data() + digits.size(), code);
        if (error != std::errc() || end != digits.data() + digits.size()) {
            failAt(line, coded("drawing_bad_group_code", inQuotes(digits)));
        }
        const std::string_view value = nextLine();
        embedded = code == embeddedObject || (embedded && code != 0);
        if (code == comment || embedded) {
            continue;
        }
        if (groups_.size() == mostGroups) {
            failAt(line, coded("drawing_too_many_groups", mostGroups));
        }
        if (value.size() > longestValue) {
            failAt(line, coded("drawing_value_too_long", longestValue));
        }
        // Spaces matter where a long text is cut into groups 3 and 1.
        groups_.push_back({code == 1 || code == 3 ? value : trimmed(value), code, line});
        if (code == 0 && groups_.back().value.starts_with("EOF\x1A")) {
            groups_.back().value = "EOF";
        }
    }
}

void File::readSections() {
    for (std::size_t first = 0, i = 1; i <= groups_.size(); ++i) {
        if (i == groups_.size() || groups_[i].code == 0) {
            if (records_.size() == mostRecords) {
                failAt(groups_[first].line, coded("drawing_too_many_entities", mostRecords));
            }
            records_.push_back({std::span(groups_).subspan(first, i - first), {}});
            first = i;
        }
    }
    for (auto start = records_.begin(); start + 1 != records_.end();) {
        if (start->groups[0].code != 0 || start->type() != "SECTION") {
            failAt(start->line(), coded("drawing_no_section", inQuotes(start->type())));
        }
        const auto end = std::find_if(start + 1, records_.end() - 1, [](const Entity& record) {
            return record.type() == "ENDSEC" || record.type() == "SECTION";
        });
        if (end->type() != "ENDSEC") {
            failAt(end->line(), coded("drawing_section_unclosed", start->line()));
        }
        readSection({start, end});
        start = end + 1;
    }
}

void File::readSection(std::span<const Entity> section) {
    const std::string_view name = section[0].text(2);
    const std::span<const Entity> records = section.subspan(1);
    if (name == "HEADER") {
        const std::span<const Group> header = section[0].groups;
        const auto variable = std::ranges::find(header, "$INSUNITS", &Group::value);
        units = header.end() - variable > 1 ? variable[1].integer() : 0;
    } else if (name == "ENTITIES") {
        std::ranges::copy(gather(records), std::back_inserter(entities));
    }
    for (auto record = records.begin(); record != records.end(); ++record) {
        if (std::max({layers.size(), blocks.size(), lineTypes.size()}) > mostNames) {
            failAt(record->line(), coded("drawing_too_many_names", mostNames));
        }
        if (name == "TABLES" && record->type() == "LAYER") {
            layers[folded(record->text(2))] = {
                (record->integer(70) & 1) != 0 || record->integer(62) < 0,
                record->text(6),
                record->text(290) != "0",
                record->text(2),
                record->integer(62, 7),
                record->integer(420, -1),
                (record->integer(70) & 1) != 0};
        } else if (record->type() == "DICTIONARY" &&
                   std::ranges::count(record->groups, "ACAD_FILTER", &Group::value) > 0) {
            clipFilters.insert(record->text(5));
        } else if (name == "TABLES" && record->type() == "LTYPE" && record->find(49) != nullptr) {
            lineTypes[folded(record->text(2))] = std::ranges::any_of(
                record->groups,
                [](const Group& g) { return g.code == 49 && g.value.starts_with('-'); });
        } else if (name == "BLOCKS" && record->type() == "BLOCK") {
            const auto end = std::find_if(record + 1, records.end(), [](const Entity& e) {
                return e.type() == "ENDBLK" || e.type() == "BLOCK";
            });
            if (end == records.end() || end->type() != "ENDBLK") {
                failAt(record->line(), coded("drawing_block_unclosed"));
            }
            Block block{record->text(2),
                        record->line(),
                        {record->number(10, 0), record->number(20, 0)},
                        gather({record + 1, end}),
                        (record->integer(70) & 4) != 0};
            if (!blocks.emplace(folded(record->text(2)), std::move(block)).second &&
                !record->text(2).empty() && !record->text(2).starts_with('*')) {
                failAt(record->line(), coded("drawing_block_repeated", inQuotes(record->text(2))));
            }
        }
    }
}

}  // namespace ark::protocol::dxf
