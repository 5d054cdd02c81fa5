// CSV and workbooks as each kind of table, and the order they make of a small graded pattern.
#include <zip.h>

#include <array>

#include "core/model/limits.h"
#include "protocol/import/order/row_choice.h"
#include "protocol/import/supplier/supplier_list.h"
#include "protocol/text/encoding.h"
#include "tools/fuzz/fuzz.h"

namespace ark::fuzz {
namespace {

/// Mutations seldom get past an archive's checksums, so members are given in the open, each as a
/// form feed, its name, a line feed and its bytes.
std::string packed(std::string_view members) {
    zip_source_t* const memory = zip_source_buffer_create(nullptr, 0, 0, nullptr);
    zip_source_keep(memory);
    zip_t* const archive = zip_open_from_source(memory, ZIP_TRUNCATE, nullptr);
    while (!members.empty()) {
        const std::string_view member = members.substr(1, members.find('\f', 1) - 1);
        const std::string_view bytes = member.substr(member.find('\n') + 1);
        zip_source_t* const source = zip_source_buffer(archive, bytes.data(), bytes.size(), 0);
        const zip_int64_t index = zip_file_add(
            archive,
            std::string(member.substr(0, std::min<std::size_t>(member.find('\n'), 99))).c_str(),
            source, 0);
        if (index < 0) {
            zip_source_free(source);
        } else {
            zip_set_file_compression(archive, static_cast<zip_uint64_t>(index), ZIP_CM_STORE, 0);
        }
        members.remove_prefix(member.size() + 1);
    }
    if (zip_close(archive) != 0) {
        zip_discard(archive);
    }
    std::string whole;
    if (zip_source_open(memory) == 0) {
        std::array<char, 4096> buffer{};
        for (zip_int64_t count = 0;
             (count = zip_source_read(memory, buffer.data(), buffer.size())) > 0;) {
            whole.append(buffer.data(), static_cast<std::size_t>(count));
        }
        zip_source_close(memory);
    }
    zip_source_free(memory);
    return whole;
}

void readQuantities(std::string_view bytes) {
    const auto isCount = [](int count) { return count >= 0 && count <= limits::quantity; };
    Messages warnings;
    Questions questions;
    const protocol::ChosenRows rows = protocol::chooseRows(
        protocol::parseQuantities(bytes, {}, warnings, &questions),
        {"loafer", "", "", {"vamp", "союзка"}, {"sock"}}, warnings, &questions);
    for (const protocol::Demand& demand : rows.demands) {
        require(isCount(demand.quantity) && isCount(demand.mirrored) && isCount(demand.pairs),
                "a row's counts are in range");
        require(!demand.part.empty() || !demand.size.empty(), "a row names a part or a size");
        require(!protocol::firstInvalidUtf8(demand.part + demand.size), "names are UTF-8");
    }
    const std::vector<protocol::Piece> pieces{
        {{"vamp"}, "41"}, {{"vamp"}, "42"}, {{"союзка"}, "42"}, {{"heel-42"}, ""}};
    for (const PartSpec& part :
         protocol::makeOrder(pieces, rows.demands, true, warnings, &questions).parts) {
        require(isCount(part.quantity.drawn) && isCount(part.quantity.mirrored),
                "the summed counts are in range");
    }
}

void readRules(std::string_view bytes) {
    Messages warnings;
    for (const protocol::TableEntry& entry : protocol::parseRules(bytes, {}, warnings)) {
        for (const protocol::PartRule& rule : entry.rules) {
            require(!rule.part.empty() && !rule.value.empty(), "a rule has a part and a value");
        }
    }
}

void readSupplierList(std::string_view bytes) {
    Messages warnings;
    const protocol::SupplierList list(bytes, {.areaUnit = "dm2"}, warnings);
    for (const protocol::ListedHide& hide : list.hides()) {
        require(list.find(hide.id) == &hide, "a hide is found by its number");
        require(
            hide.provenance.price.value_or(0) >= 0 && hide.provenance.statedArea.value_or(1) > 0,
            "prices and areas are in range");
    }
}

}  // namespace

void feed(std::string_view bytes) {
    const std::string file = bytes.starts_with('\f') ? packed(bytes) : std::string(bytes);
    protocol::isTableFile(file);
    for (const auto read : {readQuantities, readRules, readSupplierList}) {
        try {
            read(file);
        } catch (const InputError& error) {
            require(!error.message().empty(), "a refusal gives its cause");
        }
    }
}

}  // namespace ark::fuzz
