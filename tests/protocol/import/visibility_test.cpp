#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "tests/protocol/import/files.h"

namespace ark::test {
namespace {

using Catch::Contains;

/// Lines are black and unfilled, unless they say otherwise. A part of 100 x 80 comes first.
std::string onPanel(const std::string& body, const std::string& root = "") {
    return fmt::format(
        "<svg width='300mm' height='200mm' viewBox='0 0 300 200' {}><g fill='none' stroke='black'>"
        "<rect x='20' y='20' width='100' height='80'/>{}</g></svg>",
        root, body);
}

std::string slot(const std::string& attributes = "") {
    return "<rect x='30' y='30' width='20' height='10' " + attributes + "/>";
}

/// The same panel, in millimetres, on a page of PDF.
std::string pdfPanel(const std::string& content, const std::string& resources = "",
                     const std::string& catalogue = "", const std::vector<std::string>& more = {}) {
    const std::string drawn = "2.834646 0 0 2.834646 0 0 cm 20 20 100 80 re S " + content;
    std::vector<std::string> objects{
        "<</Type/Catalog/Pages 2 0 R" + catalogue + ">>", "<</Type/Pages/Kids[3 0 R]/Count 1>>",
        "<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]/Contents 4 0 R/Resources<<" + resources +
            ">>>>",
        fmt::format("<</Length {}>>stream\n{}\nendstream", drawn.size(), drawn)};
    objects.insert(objects.end(), more.begin(), more.end());
    std::string file = "%PDF-1.7\n";
    std::string table = fmt::format("xref\n0 {}\n0000000000 65535 f \n", objects.size() + 1);
    for (std::size_t i = 0; i < objects.size(); ++i) {
        table += fmt::format("{:010} 00000 n \n", file.size());
        file += fmt::format("{} 0 obj\n{}\nendobj\n", i + 1, objects[i]);
    }
    return fmt::format("{}{}trailer<</Size {}/Root 1 0 R>>\nstartxref\n{}\n%%EOF\n", file, table,
                       objects.size() + 1, file.size());
}

/// The area of all its parts less their holes, if nothing is asked.
double seenArea(const std::string& bytes, const protocol::ImportOptions& options = {}) {
    const Imported file(bytes, options);
    CHECK(file.asked().empty());
    double sum = 0;
    for (std::size_t part = 0; part < file.parts.size(); ++part) {
        sum += file.area(part);
        for (const Contour& hole : file.parts[part].holes) {
            sum -= std::abs(contourArea(hole));
        }
    }
    return std::round(sum);
}

}  // namespace

TEST_CASE("what cannot be seen of an SVG is not cut") {
    CHECK(seenArea(onPanel(slot())) == 7800);
    const std::string apart = "<rect x='150' y='30' width='60' height='40' ";
    for (const std::string& body :
         {slot("stroke='none'"), slot("style='stroke-width:0'"),
          apart + "stroke='none' fill='#fff'/>",
          "<svg width='140' height='120'>" + apart + "/></svg>",
          "<symbol id='s'>" + apart + "/></symbol><use href='#s' width='50' height='50'/>",
          "<clipPath id='c'><path clip-rule='evenodd' d='M0 0H200V150H0Z M25 "
          "25H60V50H25Z'/></clipPath>" +
              slot("clip-path='url(#c)'"),
          "<clipPath id='c'><path d='M0 0H200V150H0Z M25 25V50H60V25Z'/></clipPath>" +
              slot("clip-path='url(#c)'"),
          "<clipPath id='a'><rect width='9' height='9'/></clipPath><clipPath id='c' "
          "clip-path='url(#a)'><rect width='99' height='99'/></clipPath>" +
              slot("clip-path='url(#c)'"),
          "<clipPath id='c' clipPathUnits='objectBoundingBox'><rect x='2' width='1' "
          "height='1'/></clipPath>" +
              slot("clip-path='url(#c)'")}) {
        INFO(body);
        CHECK(seenArea(onPanel(body)) == 8000);
    }
    CHECK(seenArea(onPanel(slot("stroke='none'")), ruled({"@unseen=cut"})) == 7800);
}

TEST_CASE("what can be seen of an SVG is cut as it shows") {
    CHECK(seenArea(onPanel("", "transform='scale(0.5)'")) == 2000);
    CHECK(seenArea(onPanel(slot("style='width:30px'"))) == 7700);
    CHECK(seenArea(onPanel("<path style='d:path(\"M30 30h20v10h-20z\")'/>")) == 7800);
    CHECK(seenArea(onPanel(
              "<defs>" + slot("id='p'") +
              "<clipPath id='c'><rect x='25' y='25' width='30' height='20'/></clipPath></defs>"
              "<use href='#p' x='40' clip-path='url(#c)'/>")) == 7800);
    const auto filled = [](const std::string& rule, const std::string& inner) {
        return fmt::format(
            "<svg width='300mm' viewBox='0 0 300 200'><path fill='tan' fill-rule='{}' d='M20 "
            "20H120V100H20Z M30 30{}Z'/></svg>",
            rule, inner);
    };
    CHECK(seenArea(filled("nonzero", "h20v10h-20")) == 8000);
    CHECK(seenArea(filled("nonzero", "v10h20v-10")) == 7800);
    CHECK(seenArea(filled("evenodd", "h20v10h-20")) == 7800);
}

TEST_CASE("what changes the picture and is not read is asked about") {
    for (const auto& [body, words] : std::vector<std::pair<std::string, std::string>>{
             {"<marker id='m'><circle r='2'/></marker><path d='M30 30H50H70' stroke='none' "
              "marker-mid='url(#m)'/>",
              "markers"},
             {slot("style='rotate:30deg'"), "\"rotate\""},
             {slot("style='clip-path:inset(50%)'"), "clip path"},
             {"<filter id='f'><feOffset dx='9'/></filter>" + slot("filter='url(#f)'"),
              "\"filter\""},
             {"<g>" + slot() + "<set attributeName='display' to='none'/></g>", "\"set\""},
             {slot() + "<rect x='25' y='25' width='40' height='30' fill='white' stroke='none'/>",
              "hidden under"},
             {slot("stroke='white'"), "white shapes"},
             {slot("stroke='red'"), "--layer '#ff0000=draw'"}}) {
        CHECK_THAT(Imported(onPanel(body)).asked(), Contains(words));
    }
    CHECK(seenArea(onPanel("<marker id='m'><path d='M0 0L4 2L0 4Z'/></marker><path d='M30 60H90' "
                           "marker-end='url(#m)'/>")) == 8000);
}

TEST_CASE("what cannot be seen of a PDF is not cut") {
    const std::string hole = " 30 30 20 10 re S ";
    CHECK(seenArea(pdfPanel(hole)) == 7800);
    CHECK(seenArea(pdfPanel("0 0 200 150 re 25 25 40 30 re W* n" + hole)) == 8000);
    CHECK(seenArea(pdfPanel("0 60 210 230 re W n" + hole)) == 8000);
    CHECK(seenArea(pdfPanel("/N CS 1 SCN" + hole,
                            "/ColorSpace<</N[/Separation/None/DeviceGray null]>>")) == 8000);
    CHECK(seenArea(pdfPanel(
              "/F Do", "/XObject<</F 5 0 R>>", "",
              {fmt::format("<</Subtype/Form/BBox[0 0 25 25]/Length {}>>stream\n{}\nendstream",
                           hole.size(), hole)})) == 8000);
    const auto layered = [&](const std::string& expression) {
        return pdfPanel("/OC/L BDC" + hole + "EMC",
                        "/Properties<</L<</Type/OCMD/OCGs[5 0 R]/VE" + expression + ">>>>",
                        "/OCProperties<</OCGs[5 0 R 6 0 R]/D<</OFF[6 0 R]>>>>",
                        {"<</Type/OCG/Name(A)>>", "<</Type/OCG/Name(B)>>"});
    };
    CHECK(seenArea(layered("[/And 5 0 R 6 0 R]")) == 8000);
    CHECK(seenArea(layered("[/And 5 0 R [/Not 6 0 R]]")) == 7800);
    CHECK_THAT(Imported(pdfPanel("140 20 50 50 re W n /S sh")).asked(), Contains("filled shape"));
}

TEST_CASE("a DXF's layers, clips and islands show as a CAD program shows them") {
    const auto inserted = [](const std::string& layer) {
        return dxf(box(0, 0, 100, 80) + insert("B", "8 L|"),
                   block("B", box(10, 10, 20, 10, "CUT") + box(50, 10, 10, 10)), "",
                   "0 LAYER|2 L|" + layer);
    };
    CHECK(seenArea(inserted("62 -7|")) == 7800);
    CHECK(seenArea(inserted("70 1|")) == 8000);

    std::string clipped = dxf(insert("B", "360 A1|"), block("B", box(0, 0, 100, 80)));
    clipped.insert(clipped.rfind("0\nEOF"),
                   "0\nSECTION\n2\nOBJECTS\n0\nDICTIONARY\n5\nA1\n3\nACAD_FILTER\n0\nENDSEC\n");
    CHECK_THAT(Imported(clipped).asked(), Contains("XCLIP"));

    const auto usable = [](int style) {
        const auto ring = [](int low, int high) {
            return fmt::format("92 2|93 4|10 {0}|20 {0}|10 {1}|20 {0}|10 {1}|20 {1}|10 {0}|20 {1}|",
                               low, high);
        };
        const std::string hatch = "0 HATCH|8 DEFECTS|" + ring(100, 500) + ring(200, 400) +
                                  ring(250, 350) + fmt::format("75 {}|", style);
        Messages warnings;
        return Hide(protocol::importHide(dxf(box(0, 0, 1000, 1000, "HIDE") + hatch), {}).scan,
                    warnings)
            .usableArea();
    };
    CHECK(usable(0) == Approx(870'000));
    CHECK(usable(1) == Approx(880'000));
    CHECK(usable(2) == Approx(840'000));
}

TEST_CASE("a half piece keeps what is not mirrored, and a drill hole its diameter") {
    const std::string piece = text("Piece Name: strap") + box(0, 0, 100, 40, "1") +
                              line({0, 0}, {100, 0}, "6") + box(10, 10, 20, 10, "11") +
                              text("NM", {10, 10}, "11") + "0 POINT|8 13|10 70|20 20|30 4|";
    const Imported file(dxf(insert("P"), block("P", piece)));
    CHECK(file.parts.at(0).holes.size() == 1);
    REQUIRE(file.marks(MarkKind::Punch).size() == 2);
    CHECK(file.marks(MarkKind::Punch)[0].diameter == 4);
}

TEST_CASE("a plot's grid, a pasted outline, a sliver and a test box are no parts") {
    std::string grid = "<circle cx='20' cy='20' r='1' fill='red'/>";
    for (int i = 0; i <= 4; ++i) {
        grid += fmt::format("<path d='M{} 0V200M0 {}H300'/>", 75 * i, 50 * i);
    }
    for (const std::string& body :
         {grid, std::string("<rect x='20.1' y='20.05' width='100' height='80'/>"),
          std::string("<path d='M150 10H150.1V100M150.1 100V190H150V10'/>"),
          std::string("<rect x='200' y='30' width='50.8' height='50.8' rx='2'/><text x='205' "
                      "y='50'><tspan>T</tspan><tspan x='208'>est 2 in</tspan></text>")}) {
        INFO(body);
        CHECK(seenArea(onPanel(body)) == 8000);
    }
    CHECK(Imported(onPanel(grid)).parts.at(0).marks.empty());
}

TEST_CASE("a box that states its own size, and a frame with rounded corners, are no sure parts") {
    const auto boxed = [](double side, const std::string& words) {
        return fmt::format(
            "<rect x='200' y='100' width='{0}' height='{0}'/><text x='205' y='120'>{1}</text>",
            side, words);
    };
    CHECK(seenArea(onPanel(boxed(60, "6 cm") + "<text y='190'>Check the test square</text>")) ==
          8000);
    CHECK(seenArea(onPanel(boxed(25, "1\""))) == 8000);
    CHECK(seenArea(onPanel(boxed(60, "patch 6 cm"))) == 11'600);
    CHECK_THAT(Imported(onPanel(boxed(50.8, "Should be 2 x 2 inches"))).asked(),
               Contains("@scale=skip"));
    CHECK_THAT(Imported(onPanel("<rect x='5' y='5' width='290' height='190' rx='8'/>" +
                                boxed(60, "patch")))
                   .asked(),
               Contains("@frame=skip"));
}

TEST_CASE("a part that is plotted against its neighbours is read or asked about") {
    const std::string rounded = onPanel("<path d='M120.05 30H200V90H119.96'/>");
    CHECK_THAT(Imported(rounded).asked(), Contains("@shared=cut"));
    CHECK(seenArea(rounded, ruled({"@shared=cut"})) == 12'800);
    CHECK_THAT(
        Imported(
            onPanel("<rect x='120' y='60' width='90' height='90'/><path d='M120 30H280V140H210'/>"))
            .asked(),
        Contains("ends on other parts") || Contains("is left out"));
}

TEST_CASE("a crossing is named where its large loop hangs") {
    const Ring ring{{0, 0},    {60.2, 0}, {60, -0.2}, {60, 0.2}, {140, 40},
                    {170, 70}, {170, 40}, {140, 70},  {0, 70}};
    CHECK_THROWS_WITH(Imported(dxf(polyline(ring, true))), Contains("(155, 55)"));
}

}  // namespace ark::test
