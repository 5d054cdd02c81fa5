#include "app/settings/section.h"

#include <fmt/format.h>
#include <toml++/toml.h>

#include <map>
#include <sstream>

#include "core/model/input_error.h"
#include "protocol/text/encoding.h"
#include "protocol/text/spelling.h"

namespace ark::app {
namespace {

/// Dotted keys nest without bound, and the parser's tree is freed by recursion.
constexpr std::size_t mostBytes = 32 << 10;

void maskSecrets(toml::table& table, std::string_view secretKey, std::string_view mask) {
    for (auto&& [key, node] : table) {
        if (node.is_table()) {
            maskSecrets(*node.as_table(), secretKey, mask);
        }
    }
    if (table.contains(secretKey)) {
        table.insert_or_assign(secretKey, mask);
    }
}

}  // namespace

struct Section::Impl {
    std::shared_ptr<const toml::table> file;
    const toml::table* table = nullptr;
    /// "knife." for [knife].
    std::string prefix;
    std::vector<std::string> asked;
    std::map<std::string, std::shared_ptr<Impl>> sections;

    const toml::node* find(const std::string& key) const {
        return table == nullptr ? nullptr : table->get(key);
    }
    const toml::node* ask(const std::string& key) {
        asked.push_back(key);
        return find(key);
    }
};

std::string settingsText(std::string_view bytes) {
    return protocol::decodeText(bytes, protocol::firstInvalidUtf8(bytes) ? "cp1251" : "UTF-8");
}

Section::Section(std::string_view toml) : impl_(std::make_shared<Impl>()) {
    const std::string text = settingsText(toml);
    if (text.size() > mostBytes) {
        throw InputError(coded("settings_too_long", mostBytes >> 10));
    }
    try {
        impl_->file = std::make_shared<toml::table>(toml::parse(text));
    } catch (const toml::parse_error& error) {
        throw InputError(placed(coded("settings_line", error.source().begin.line),
                                coded("settings_syntax", error.description())));
    }
    impl_->table = impl_->file.get();
}

Section Section::section(const std::string& key) {
    if (const auto known = impl_->sections.find(key); known != impl_->sections.end()) {
        return Section(known->second);
    }
    const toml::node* node = impl_->ask(key);
    if (node != nullptr && !node->is_table()) {
        fail(key, coded("settings_expected_section", impl_->prefix, key));
    }
    return Section(
        impl_->sections[key] = std::make_shared<Impl>(Impl{
            impl_->file, node == nullptr ? nullptr : node->as_table(), impl_->prefix + key + "."}));
}

std::vector<std::string> Section::keys() const {
    std::vector<std::string> names;
    if (impl_->table != nullptr) {
        for (const auto& [key, node] : *impl_->table) {
            names.emplace_back(key.str());
        }
    }
    return names;
}

std::string Section::masked(std::string_view secretKey, std::string_view mask) const {
    toml::table copy = impl_->table == nullptr ? toml::table() : *impl_->table;
    maskSecrets(copy, secretKey, mask);
    std::ostringstream text;
    text << copy << '\n';
    return text.str();
}

bool Section::has(const std::string& key) const {
    return impl_->find(key) != nullptr;
}

void Section::read(const std::string& key, bool& value) {
    if (const toml::node* node = impl_->ask(key)) {
        if (!node->is_boolean()) {
            fail(key, coded("settings_expected_flag"));
        }
        value = node->as_boolean()->get();
    }
}

void Section::read(const std::string& key, std::string& value) {
    if (const toml::node* node = impl_->ask(key)) {
        if (!node->is_string()) {
            fail(key, coded("settings_expected_text"));
        }
        value = node->as_string()->get();
    }
}

void Section::read(const std::string& key, std::vector<std::string>& value) {
    if (const toml::node* node = impl_->ask(key)) {
        const toml::array* list = node->as_array();
        if (list == nullptr || !(list->empty() || list->is_homogeneous<std::string>())) {
            fail(key, coded("settings_expected_list"));
        }
        value.clear();
        for (const toml::node& text : *list) {
            value.push_back(text.value_or(std::string()));
        }
    }
}

void Section::read(const std::string& key, std::optional<Point>& value) {
    if (const toml::node* node = impl_->ask(key)) {
        const toml::array* pair = node->as_array();
        if (pair == nullptr || pair->size() != 2 || !(*pair)[0].is_number() ||
            !(*pair)[1].is_number()) {
            fail(key, coded("settings_expected_pair"));
        }
        value = Point{(*pair)[0].value_or(Box::endless), (*pair)[1].value_or(Box::endless)};
    }
}

void Section::read(const std::string& key, double& value, double low, double high) {
    if (const toml::node* node = impl_->ask(key)) {
        const std::optional<double> number = node->value<double>();
        if (!number || !(*number >= low && *number <= high)) {
            fail(key, coded("settings_expected_number", low, high));
        }
        value = *number;
    }
}

std::optional<std::int64_t> Section::whole(const std::string& key, std::int64_t low,
                                           std::int64_t high) {
    const toml::node* node = impl_->ask(key);
    if (node == nullptr) {
        return std::nullopt;
    }
    const auto number = node->value_exact<std::int64_t>();
    if (!number || *number < low || *number > high) {
        fail(key, coded("settings_expected_whole", low, high));
    }
    return number;
}

std::optional<std::size_t> Section::choice(const std::string& key,
                                           const std::vector<std::string>& names) {
    const toml::node* node = impl_->ask(key);
    if (node == nullptr) {
        return std::nullopt;
    }
    const auto found = std::ranges::find(names, node->value_or(std::string()));
    if (found == names.end()) {
        fail(key, coded("settings_expected_choice", fmt::to_string(fmt::join(names, "\", \""))));
    }
    return found - names.begin();
}

void Section::finish() const {
    const std::vector<std::string_view> known(impl_->asked.begin(), impl_->asked.end());
    for (const std::string& key : keys()) {
        if (std::ranges::find(known, key) == known.end()) {
            const auto meant = protocol::likelyMeant(key, known);
            fail(key, meant
                          ? coded("settings_key_misspelt", *meant)
                          : coded("settings_key_unknown", fmt::to_string(fmt::join(known, ", "))));
        }
    }
}

void Section::finishAll() const {
    finish();
    for (const auto& [key, within] : impl_->sections) {
        Section(within).finishAll();
    }
}

void Section::require(const std::string& key) const {
    if (!has(key)) {
        fail(key, coded("settings_key_missing"));
    }
}

void Section::fail(const std::string& key, const Message& why) const {
    const toml::node* node = has(key) ? impl_->find(key) : impl_->table;
    const Message fault = placed(impl_->prefix + key, why);
    throw InputError(
        node == nullptr ? fault : placed(coded("settings_line", node->source().begin.line), fault));
}

}  // namespace ark::app
