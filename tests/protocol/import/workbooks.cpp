#include "tests/protocol/import/workbooks.h"

#include <fmt/core.h>
#include <zip.h>

#include "protocol/import/table/worksheet.h"
#include "protocol/import/text/words.h"

namespace ark::test {

std::string zipOf(const Members& members) {
    zip_source_t* const memory = zip_source_buffer_create(nullptr, 0, 0, nullptr);
    zip_source_keep(memory);
    zip_t* const archive = zip_open_from_source(memory, ZIP_TRUNCATE, nullptr);
    for (const auto& [name, bytes] : members) {
        const zip_int64_t index = zip_file_add(
            archive, name.c_str(), zip_source_buffer(archive, bytes.data(), bytes.size(), 0), 0);
        zip_set_file_compression(archive, static_cast<zip_uint64_t>(index), ZIP_CM_DEFLATE, 1);
    }
    zip_close(archive);
    zip_stat_t facts;
    zip_source_stat(memory, &facts);
    std::string bytes(facts.size, '\0');
    zip_source_open(memory);
    zip_source_read(memory, bytes.data(), bytes.size());
    zip_source_close(memory);
    zip_source_free(memory);
    return bytes;
}

std::string sheetData(const std::string& table) {
    std::string xml = "<sheetData>";
    std::size_t line = 0;
    for (const std::string_view row : protocol::split(table, '\n')) {
        xml += fmt::format("<row r='{}'>", ++line);
        std::size_t column = 0;
        for (const std::string_view cell : protocol::split(row, ';')) {
            xml += fmt::format("<c r='{}{}' ", protocol::columnLetters(column++), line);
            xml += cell.find('>') != std::string_view::npos ? std::string(cell)
                   : protocol::parseNumber(cell)
                       ? fmt::format("><v>{}</v>", cell)
                       : fmt::format("t='inlineStr'><is><t>{}</t></is>", cell);
            xml += "</c>";
        }
        xml += "</row>";
    }
    return xml + "</sheetData>";
}

std::string workbookOf(const Members& sheets) {
    const auto link = [](const std::string& id, const std::string& kind,
                         const std::string& target) {
        return fmt::format("<Relationship Id='{}' Type='types/{}' Target='{}'/>", id, kind, target);
    };
    Members members{
        {"_rels/.rels",
         "<Relationships>" + link("a", "officeDocument", "xl/workbook.xml") + "</Relationships>"},
        {"xl/strings.xml",
         "<sst><si><r><t>va</t></r><r><t>mp</t></r><rPh><t>x</t></rPh></si></sst>"},
        {"xl/styles.xml", "<s><cellXfs><xf numFmtId='0'/><xf numFmtId='16'/></cellXfs></s>"}};
    std::string links =
        link("s", "sharedStrings", "/xl/strings.xml") + link("t", "styles", "styles.xml");
    std::string listed;
    for (const auto& [name, xml] : sheets) {
        links += link(name, "worksheet", name + ".xml");
        listed += fmt::format("<x:sheet name='{0}' r:id='{0}'/>", name);
        members.emplace_back("xl/" + name + ".xml", "<worksheet>" + xml + "</worksheet>");
    }
    members.emplace_back("xl/workbook.xml",
                         "<x:workbook><x:sheets>" + listed + "</x:sheets></x:workbook>");
    members.emplace_back("xl/_rels/workbook.xml.rels",
                         "<Relationships>" + links + "</Relationships>");
    return zipOf(members);
}

}  // namespace ark::test
