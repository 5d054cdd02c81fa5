#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "protocol/import/order/row_choice.h"
#include "protocol/import/supplier/supplier_list.h"
#include "tests/protocol/import/workbooks.h"

namespace ark::test {
namespace {

using Catch::Contains;
using namespace protocol;

/// "vamp 41: 10 pairs; 42: 5 sets".
std::string counted(const std::string& table,
                    const RowChoice& choice = {"loafer", "", "", {"vamp", "tongue"}},
                    const TableOptions& options = {}) {
    Messages warnings;
    std::string text;
    for (const Demand& demand :
         chooseRows(parseQuantities(table, options, warnings), choice, warnings).demands) {
        text += fmt::format("{}{}{}{}: {} {}", text.empty() ? "" : "; ", demand.part,
                            demand.part.empty() ? "" : " ", demand.size,
                            demand.pairs + demand.quantity, demand.pairs > 0 ? "pairs" : "sets");
    }
    return text;
}

std::string merged(const std::vector<std::string>& ranges) {
    std::string xml = "<mergeCells>";
    for (const std::string& range : ranges) {
        xml += "<mergeCell ref='" + range + "'/>";
    }
    return xml + "</mergeCells>";
}

std::string oneSheet(const std::string& table, const std::string& more = "") {
    return workbookOf({{"Run", sheetData(table) + more}});
}

Provenance bought(const std::string& table, const ListOptions& options = {}) {
    Messages warnings;
    return SupplierList(table, options, warnings).hides().at(0).provenance;
}

}  // namespace

TEST_CASE("a size run is read however it is laid out") {
    for (const std::string& table : std::vector<std::string>{
             "Model;41;42;Total\nloafer;10;25;35",
             "Заказ 12\n\nРазмер;41;42;43\nПар;10;25;\nЦена;99,5;99,5;99,5",
             "Model;Size;;Pairs\n;41;42;\nloafer;10;25;35\nTotal;10;25;35",
             "Model,EU 41,EU 42\nderby,1,1\nLoafer,10,25",
             "No;Модель;р. 41;р. 42\n1;2;3;4\n1;лофер;10;25", ";41;42\nИтого;10;25",
             "41\t42\n10\t25",
             oneSheet("Week 12\nModel;Size;;Total\n;41;42\nloafer;10;25;><f>B4+C4</f>",
                      merged({"A1:D1", "A2:A3", "B2:C2", "D2:D3"})),
             oneSheet("Model;41;;42\nloafer;10;;25\n\nApproved",
                      merged({"B1:C1", "B2:C2", "A4:D4"}))}) {
        INFO(table);
        CHECK(counted(table) == "41: 10 pairs; 42: 25 pairs");
    }
    CHECK(counted("Size;41;41½\nSets;1;2") == "41: 1 sets; 41.5: 2 sets");
    CHECK(counted("Model;S;M;Total pairs\nglove;1;2;3") == "S: 1 pairs; M: 2 pairs");
    CHECK(counted("Model;S;M\nglove;1;2") == "S: 1 sets; M: 2 sets");
    CHECK(counted("Name;41;42\nvamp;1;\ntongue;;2") == "vamp 41: 1 pairs; tongue 42: 2 pairs");
    CHECK(counted("Size;Pairs\n41;42\n42;43") == "41: 42 pairs; 42: 43 pairs");
}

TEST_CASE("rows of other models, colours and materials are never added up unasked") {
    const std::string colours = "Model;Colour;41;42\nloafer;black;1;2\n;brown;3;4\nderby;black;5;6";
    CHECK_THROWS_WITH(counted(colours), Contains("--rows 'loafer, brown'"));
    CHECK(counted(colours, {.rows = "brown"}) == "41: 3 pairs; 42: 4 pairs");
    CHECK_THROWS_WITH(counted(colours, {.rows = "red"}), Contains("no rows of \"red\""));

    const std::string materials = "Part;Material;Pairs\nvamp;calf;3\nsock;pig;3";
    CHECK_THROWS_WITH(counted(materials),
                      Contains("--material calf") && Contains("--material pig"));
    CHECK(counted(materials, {.material = "PIG"}) == "sock : 3 pairs");
    CHECK(counted("Part;Pairs\nvamp;3\nsock;3", {.otherParts = {"sock"}}) == "vamp : 3 pairs");
}

TEST_CASE("merged cells name each row that they span") {
    const std::string both = "vamp 41: 1 pairs; vamp 42: 2 pairs";
    CHECK(counted(oneSheet("Part;Size;Pairs\nt='s'><v>0</v>;41;1\n;42;2", merged({"A2:A3"}))) ==
          both);
    CHECK(counted("Part;Size;Pairs\nvamp;41;1\n;42;2") == both);
    CHECK(counted(oneSheet("Size;Part;Pairs\n41;vamp;5\n;tongue", merged({"A2:A3", "C2:C3"}))) ==
          "vamp 41: 5 pairs; tongue 41: 5 pairs");
    CHECK_THROWS_WITH(counted("Part;Size;Pairs\nvamp;41;1\n;41;2"), Contains("names no part"));
    CHECK_THROWS_WITH(counted(oneSheet("Model;41;42\nloafer;30", merged({"B2:C2"}))),
                      Contains("cell C2: one count is merged"));
    CHECK_THROWS_WITH(counted(oneSheet("Size;Pairs\n41;30\n42", merged({"B2:B3"}))),
                      Contains("cell B3: one count is merged"));
}

TEST_CASE("a fault in a table is named with its sheet and cell") {
    const std::string top = "Model;41;42;Total\nloafer;";
    CHECK_THROWS_WITH(counted(oneSheet(top + "10;many")),
                      Contains("sheet \"Run\", cell C2: \"many\""));
    CHECK_THROWS_WITH(counted(oneSheet(top + "s='1'><v>46149</v>")),
                      Contains("cell B2: \"2026-05-07\""));
    CHECK_THROWS_WITH(counted(oneSheet(top + "t='e'><v>#REF!</v>")),
                      Contains("cell B2: \"#REF!\""));
    CHECK_THROWS_WITH(counted(oneSheet(top + "><f>2*5</f>")), Contains("without its value"));
    CHECK_THROWS_WITH(counted(oneSheet(top + "10;25;53")),
                      Contains("cell D2") && Contains("--accept totals"));
    CHECK_THROWS_WITH(counted(top + "1;2;3\nModel;36;37;\nloafer;1;1;2"),
                      Contains("another table"));
    CHECK_THROWS_WITH(counted("Model;Size;;\n;;42;43\nloafer;1;2;3"), Contains("no size above it"));
    CHECK_THROWS_WITH(counted("Model;41;42;Boxes\nloafer;1;2;5"),
                      Contains("\"Boxes\" is not read"));
    CHECK_THROWS_WITH(
        counted(oneSheet(top + "1;2", "<cols><col min='3' max='3' hidden='1'/></cols>")),
        Contains("cell C1") && Contains("--accept hidden"));
    CHECK_THROWS_WITH(counted("Part;Size;Pairs;Quality\nvamp;41;1;4\nvamp;42;1;3"),
                      Contains("line 3, column 4") && Contains("all sizes"));
    CHECK_THROWS_WITH(counted(oneSheet("Part;Pairs;Angles\nvamp;1;0.18")),
                      Contains("cell C2: angles"));
}

TEST_CASE("of several sheets, the one with the table is read, or one is asked for") {
    const std::pair<std::string, std::string> first{"May", sheetData("Size;Pairs\n41;1")};
    CHECK(counted(workbookOf({{"Cover", sheetData("Order 12")}, first})) == "41: 1 pairs");
    const std::string two = workbookOf({first, {"June", sheetData("Size;Pairs\n41;2")}});
    CHECK_THROWS_WITH(counted(two), Contains("--sheet May") && Contains("--sheet June"));
    CHECK(counted(two, {}, {.sheet = "june"}) == "41: 2 pairs");
    CHECK_THROWS_WITH(counted(two, {}, {.sheet = "July"}), Contains("no sheet \"July\""));
}

TEST_CASE("a workbook that is damaged or too large is refused") {
    const std::string whole = oneSheet("Size;Pairs\n41;1");
    CHECK_THROWS_WITH(counted(whole.substr(0, whole.size() - 30)), Contains("damaged"));
    CHECK_THROWS_WITH(counted(oneSheet("", std::string(std::size_t{17} << 20, ' '))),
                      Contains("16 MiB"));
    CHECK_THROWS_WITH(counted(oneSheet("Size;Pairs\n41;t='s'><v>7</v>")), Contains("damaged"));
    CHECK_THROWS_WITH(counted(zipOf({{"content.xml", "<a/>"}})), Contains("only .xlsx"));
    CHECK_THROWS_WITH(counted("\xD0\xCF\x11\xE0"), Contains("only .xlsx"));
}

TEST_CASE("a table in place of a pattern is called a table") {
    for (const std::string& table : {std::string("Part;Size;Pairs\nvamp;41;1"), oneSheet("a"),
                                     std::string("\xC4\xE5\xF2\xE0\xEB\xFC;x\n")}) {
        CHECK_THROWS_WITH(importPattern(table, {}), Contains("this is a table"));
    }
}

TEST_CASE("a supplier's list gives the price of each whole hide") {
    const Provenance hide = bought(
        "Накладная 7\n№;№ кожи;Артикул;Цвет;Партия;Сорт;Толщина, мм;Площадь, дм²;Цена, руб./дм²\n"
        "1;17;Наппа;чёрный;2041;II;1,2–1,4;212,5;20\nИтого;;;;;;;212,5;");
    CHECK(hide ==
          Provenance{"2041", "чёрный", 4250, {"Наппа", Thickness{1.2, 1.4}}, "II", 2'125'000});

    CHECK(bought("Hide,Area (sq. ft),Price per sq ft\n1,20,$3.50").price == 70);
    CHECK(bought("Hide,Area m2,Price per dm2\n1,2.125,1").price == 212.5);
    CHECK(bought("Hide,Qty,Unit,Price\n1,200,dm2,0.5").price == 100);
    CHECK(bought("Hide;Area dm2;Price;Amount\n1;200;9;1.800,50 €").price == 1800.5);
    CHECK(bought("Hide,Area,Price\n1,20,3", {.areaUnit = "sqft", .pricePer = "sqft"}).price == 60);
    CHECK(bought(oneSheet("Hide;Area dm2;Price per hide\n1;200;1.125")).price == 1.125);
    CHECK(bought("Hide,Thickness min,Thickness max\n1,1,1.2").kind.thickness == Thickness{1, 1.2});
}

TEST_CASE("a supplier's list that is unclear is refused") {
    CHECK_THROWS_WITH(bought("Hide,Area\n1,20"), Contains("--area-unit"));
    CHECK_THROWS_WITH(bought("Hide,Area m2\n1,200"), Contains("no hide has 200 m2"));
    CHECK_THROWS_WITH(bought("Hide,Price per dm2\n1,2"), Contains("states none"));
    CHECK_THROWS_WITH(bought("Hide;Price\n1;1.200"), Contains("thousands"));
    CHECK_THROWS_WITH(bought("Hide;Price\n1;-5"), Contains("line 2, column 2"));
    CHECK_THROWS_WITH(bought("Hide,Lot\n017,a\n17,a"), Contains("listed before, at line 2"));
    CHECK_THROWS_WITH(bought(oneSheet("Hide;Thickness\n1;s='1'><v>46054</v>")),
                      Contains("cell B2"));
    CHECK_THROWS_WITH(describedBy({"1", {"2041"}}, {"1999"}), Contains("lot \"1999\""));
}

}  // namespace ark::test
