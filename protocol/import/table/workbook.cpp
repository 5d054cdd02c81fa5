#include "protocol/import/table/workbook.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <chrono>
#include <filesystem>
#include <map>
#include <pugixml.hpp>
#include <utility>

#include "core/model/input_error.h"
#include "protocol/import/table/zip_file.h"
#include "protocol/import/text/words.h"

namespace ark::protocol {
namespace {

using Element = pugi::xml_node;

constexpr std::size_t mostSheets = 200;

/// Programs choose their own prefixes for the namespaces.
std::string_view withoutPrefix(std::string_view name) {
    return name.substr(name.find(':') + 1);
}

std::vector<Element> childrenNamed(Element parent, std::string_view name) {
    std::vector<Element> found;
    for (const Element child : parent) {
        if (withoutPrefix(child.name()) == name) {
            found.push_back(child);
        }
    }
    return found;
}

Element childNamed(Element parent, std::string_view name) {
    return parent.find_child([&](Element child) { return withoutPrefix(child.name()) == name; });
}

/// Of a string that may be in several runs. Its phonetic guides are left out.
std::string richText(Element holder) {
    std::string text = childNamed(holder, "t").child_value();
    for (const Element run : childrenNamed(holder, "r")) {
        text += childNamed(run, "t").child_value();
    }
    for (std::size_t at = 0; (at = text.find("_x000D_", at)) != std::string::npos; at += 7) {
        text.replace(at, 7, 7, ' ');  // how a carriage return is written
    }
    return asName(text);
}

/// The ids are those of ECMA-376, part 1, 18.8.30.
bool isDateFormat(int id, std::string_view code) {
    if (code.empty()) {
        return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) ||
               (id >= 50 && id <= 58);
    }
    for (std::size_t i = 0; i < code.size(); ++i) {
        if (code[i] == '"' || code[i] == '[') {
            i = std::min(code.find(code[i] == '"' ? '"' : ']', i + 1), code.size());
        } else if (std::string_view("\\_*").find(code[i]) != std::string_view::npos) {
            ++i;
        } else if (std::string_view("dDmMyYhH").find(code[i]) != std::string_view::npos) {
            return true;
        }
    }
    return false;
}

struct CellPlace {
    std::size_t column = 0;
    std::size_t line = 0;
};

/// Of "B12". Throws InputError.
CellPlace placeOfReference(std::string_view reference) {
    CellPlace place;
    std::size_t letters = 0;
    for (; letters < std::min<std::size_t>(reference.size(), 3) && reference[letters] >= 'A' &&
           reference[letters] <= 'Z';
         ++letters) {
        place.column = 26 * place.column + static_cast<std::size_t>(reference[letters] - 'A') + 1;
    }
    const char* const end = reference.data() + reference.size();
    if (letters == 0 || std::from_chars(reference.data() + letters, end, place.line).ptr != end ||
        place.line == 0) {
        throw InputError(coded("workbook_damaged", inQuotes(reference)));
    }
    --place.column;
    return place;
}

class WorkbookReader {
public:
    explicit WorkbookReader(std::string_view bytes) : zip_(bytes) {}

    std::vector<Worksheet> read() {
        const Links top = linksOf("");
        const auto main = std::ranges::find(top, "officeDocument", &Link::kind);
        const pugi::xml_document book =
            main == top.end() ? pugi::xml_document() : load(main->target);
        if (withoutPrefix(book.document_element().name()) != "workbook") {
            throw InputError(coded("workbook_other_format"));
        }
        from1904_ =
            childNamed(book.document_element(), "workbookPr").attribute("date1904").as_bool();
        const Links links = linksOf(main->target);
        if (const auto strings = std::ranges::find(links, "sharedStrings", &Link::kind);
            strings != links.end()) {
            readStrings(load(strings->target).document_element());
        }
        if (const auto styles = std::ranges::find(links, "styles", &Link::kind);
            styles != links.end()) {
            readStyles(load(styles->target).document_element());
        }
        const std::vector<Element> listed =
            childrenNamed(childNamed(book.document_element(), "sheets"), "sheet");
        if (listed.size() > mostSheets) {
            throw InputError(coded("workbook_too_many_sheets", mostSheets));
        }
        std::vector<Worksheet> sheets;
        for (const Element sheet : listed) {
            const std::string_view id = sheet
                                            .find_attribute([](pugi::xml_attribute attribute) {
                                                return withoutPrefix(attribute.name()) == "id";
                                            })
                                            .value();
            const auto link = std::ranges::find(links, id, &Link::id);
            if (link == links.end()) {
                throw InputError(coded("workbook_damaged", inQuotes(id)));
            }
            if (link->kind == "worksheet") {
                sheets.push_back(readSheet(sheet, link->target));
            }
        }
        return sheets;
    }

private:
    struct Link {
        std::string id;
        std::string kind;
        std::string target;
    };
    using Links = std::vector<Link>;

    static pugi::xml_document parsed(const std::string& bytes, const std::string& name) {
        pugi::xml_document xml;
        if (const pugi::xml_parse_result result = xml.load_buffer(
                bytes.data(), bytes.size(), pugi::parse_default | pugi::parse_ws_pcdata_single);
            !result) {
            throw InputError(
                coded("workbook_damaged", placed(inQuotes(name), result.description())));
        }
        return xml;
    }

    pugi::xml_document load(const std::string& name) {
        return parsed(zip_.read(name).value_or(""), name);
    }

    /// The parts that a part refers to, or the package itself.
    Links linksOf(const std::filesystem::path& part) {
        const std::string name =
            part.parent_path() / "_rels" / (part.filename().string() + ".rels");
        const pugi::xml_document xml = parsed(zip_.read(name).value_or("<none/>"), name);
        Links links;
        for (const Element link : childrenNamed(xml.document_element(), "Relationship")) {
            const std::string_view type = link.attribute("Type").value();
            links.push_back({link.attribute("Id").value(),
                             std::string(type.substr(type.rfind('/') + 1)),
                             (part.parent_path() / asName(link.attribute("Target").value()))
                                 .lexically_normal()
                                 .relative_path()});
        }
        return links;
    }

    void readStrings(Element root) {
        const std::vector<Element> items = childrenNamed(root, "si");
        strings_.resize(items.size());
        std::ranges::transform(items, strings_.begin(), richText);
    }

    void readStyles(Element root) {
        std::map<int, bool> dates;
        for (const Element format : childrenNamed(childNamed(root, "numFmts"), "numFmt")) {
            const int id = format.attribute("numFmtId").as_int();
            dates[id] = isDateFormat(id, format.attribute("formatCode").value());
        }
        for (const Element style : childrenNamed(childNamed(root, "cellXfs"), "xf")) {
            const int id = style.attribute("numFmtId").as_int();
            dateStyles_.push_back(dates.contains(id) ? dates[id] : isDateFormat(id, ""));
        }
    }

    std::string dateText(double serial) const {
        using namespace std::chrono;
        const sys_days origin = from1904_ ? sys_days(1904y / 1 / 1) : sys_days(1899y / 12 / 30);
        const year_month_day date(origin + days(static_cast<int>(std::clamp(serial, 0.0, 2e6))));
        return fmt::format("{}-{:02}-{:02}", static_cast<int>(date.year()),
                           static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()));
    }

    DataCell cellOf(Element cell) const {
        const std::string_view type = cell.attribute("t").value();
        const std::string_view value = childNamed(cell, "v").child_value();
        if (type == "inlineStr") {
            return {richText(childNamed(cell, "is"))};
        }
        if (const Element formula = childNamed(cell, "f");
            !formula.empty() && value.empty() && type != "str") {
            return {asName(fmt::format("={}", formula.child_value()))};
        }
        if (type == "s" && !value.empty()) {
            const double index = parseNumber(value).value_or(-1);
            if (index < 0 || index >= static_cast<double>(strings_.size())) {
                throw InputError(coded("workbook_damaged", inQuotes(cell.attribute("r").value())));
            }
            return {strings_[static_cast<std::size_t>(index)]};
        }
        if (type == "b") {
            return {value == "1" ? "true" : "false"};
        }
        const std::optional<double> number =
            isAmong(type, "|n") ? parseNumber(value) : std::nullopt;
        if (!number) {
            return {asName(value)};
        }
        const unsigned style = cell.attribute("s").as_uint();
        return style < dateStyles_.size() && dateStyles_[style]
                   ? DataCell{dateText(*number)}
                   : DataCell{fmt::format("{:.15g}", *number), true};
    }

    void set(DataRow& row, std::size_t column, DataCell cell) {
        if (column >= mostTableColumns) {
            throw InputError(coded("table_too_many_columns", mostTableColumns));
        }
        cells_ += column < row.cells.size() ? 1 : column + 1 - row.cells.size();
        if (cells_ > mostTableCells) {
            throw InputError(coded("table_too_many_cells", mostTableCells));
        }
        row.cells.resize(std::max(row.cells.size(), column + 1));
        row.cells[column] = std::move(cell);
    }

    void readRows(Element data, std::vector<DataRow>& rows) {
        std::size_t line = 0;
        for (const Element element : childrenNamed(data, "row")) {
            DataRow row{.line = element.attribute("r").as_uint(static_cast<unsigned>(line + 1)),
                        .hidden = element.attribute("hidden").as_bool()};
            if (row.line <= std::exchange(line, row.line)) {
                throw InputError(coded("workbook_damaged", row.line));
            }
            std::size_t column = 0;
            for (const Element cell : childrenNamed(element, "c")) {
                const pugi::xml_attribute reference = cell.attribute("r");
                column = reference.empty() ? column : placeOfReference(reference.value()).column;
                if (DataCell read = cellOf(cell); !read.text.empty()) {
                    set(row, column, std::move(read));
                }
                ++column;
            }
            if (!row.cells.empty()) {
                rows.push_back(std::move(row));
            }
        }
    }

    /// Each cell of the range gets the value that is shown across it.
    void spread(std::string_view range, std::vector<DataRow>& rows) {
        const CellPlace first = placeOfReference(range.substr(0, range.find(':')));
        const CellPlace last = placeOfReference(range.substr(range.find(':') + 1));
        auto row = std::ranges::lower_bound(rows, first.line, {}, &DataRow::line);
        if (row == rows.end() || row->line != first.line || last.column < first.column ||
            (*row)[first.column].text.empty()) {
            return;
        }
        DataCell shown = (*row)[first.column];
        for (; row != rows.end() && row->line <= last.line; ++row) {
            // A title may be merged over the whole width of the sheet.
            for (std::size_t column = first.column;
                 column <= std::min(last.column, mostTableColumns - 1); ++column) {
                shown.merge = column > first.column    ? DataCell::Merge::FromLeft
                              : row->line > first.line ? DataCell::Merge::FromAbove
                                                       : DataCell::Merge::None;
                set(*row, column, shown);
            }
        }
    }

    Worksheet readSheet(Element listed, const std::string& part) {
        Worksheet sheet{.name = asName(listed.attribute("name").value()),
                        .hidden = !isAmong(listed.attribute("state").value(), "|visible")};
        sheet.name = sheet.name.empty() ? asName(part) : sheet.name;
        Messages none;
        return within(coded("table_sheet", inQuotes(sheet.name)), none, [&](Messages&) {
            const pugi::xml_document xml = load(part);
            const Element root = xml.document_element();
            readRows(childNamed(root, "sheetData"), sheet.rows);
            for (const Element range : childrenNamed(childNamed(root, "mergeCells"), "mergeCell")) {
                spread(range.attribute("ref").value(), sheet.rows);
            }
            std::size_t column = 0;  // the ranges rise, so each column is visited once
            for (const Element range : childrenNamed(childNamed(root, "cols"), "col")) {
                const std::size_t end =
                    std::min<std::size_t>(range.attribute("max").as_uint(), mostTableColumns);
                for (column = std::max<std::size_t>(column, range.attribute("min").as_uint(1) - 1);
                     range.attribute("hidden").as_bool() && column < end; ++column) {
                    sheet.hiddenColumns.insert(column);
                }
            }
            return std::move(sheet);
        });
    }

    ZipFile zip_;
    std::vector<std::string> strings_;
    std::vector<bool> dateStyles_;
    bool from1904_ = false;
    std::size_t cells_ = 0;
};

}  // namespace

std::vector<Worksheet> readWorkbook(std::string_view bytes) {
    return WorkbookReader(bytes).read();
}

}  // namespace ark::protocol
