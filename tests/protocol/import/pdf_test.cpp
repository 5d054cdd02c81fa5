#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "tests/protocol/import/files.h"

namespace ark::test {

using Catch::Contains;

namespace {

std::string stream(const std::string& data, const std::string& keys = "") {
    return fmt::format("<<{}/Length {}>>\nstream\n{}\nendstream", keys, data.size(), data);
}

/// A4 pages whose content is in millimetres. `more` are the objects from number 3 on.
std::string pdf(const std::vector<std::string>& pages, const std::string& shared = "",
                std::vector<std::string> more = {}, const std::string& catalogue = "") {
    std::vector<std::string> objects{"<</Type/Catalog/Pages 2 0 R" + catalogue + ">>", ""};
    std::ranges::move(more, std::back_inserter(objects));
    std::string kids;
    for (const std::string& page : pages) {
        objects.push_back(
            page.starts_with("<<") ? page : stream("2.834645669 0 0 2.834645669 0 0 cm " + page));
        objects.push_back(
            fmt::format("<</Type/Page/Parent 2 0 R/Contents {} 0 R>>", objects.size()));
        kids += fmt::format("{} 0 R ", objects.size());
    }
    objects[1] = fmt::format("<</Type/Pages/Kids[{}]/Count {}/MediaBox[0 0 595.28 841.89]{}>>",
                             kids, pages.size(), shared);
    std::string file = "%PDF-1.5\n";
    std::string table = "0000000000 65535 f \n";
    for (std::size_t i = 0; i < objects.size(); ++i) {
        table += fmt::format("{:010} 00000 n \n", file.size());
        file += fmt::format("{} 0 obj\n{}\nendobj\n", i + 1, objects[i]);
    }
    return file +
           fmt::format("xref\n0 {0}\n{1}trailer\n<</Size {0}/Root 1 0 R>>\nstartxref\n{2}\n%%EOF\n",
                       objects.size() + 1, table, file.size());
}

/// As zlib packs it at level 0.
std::string deflated(const std::string& data) {
    unsigned low = 1;
    unsigned high = 0;
    for (const unsigned char c : data) {
        low = (low + c) % 65521;
        high = (high + low) % 65521;
    }
    const auto byte = [](std::size_t value) { return static_cast<char>(value & 0xFF); };
    return std::string{'\x78',
                       '\x01',
                       '\x01',
                       byte(data.size()),
                       byte(data.size() >> 8),
                       byte(~data.size()),
                       byte(~data.size() >> 8)} +
           data + std::string{byte(high >> 8), byte(high), byte(low >> 8), byte(low)};
}

const std::string panel = "20 20 100 50 re S ";

}  // namespace

TEST_CASE("PDF: paths, forms and the turn of the page") {
    CHECK(Imported(pdf({"20 20 m 20 120 120 120 120 20 c s"})).area() == Approx(6000).margin(1));
    CHECK(Imported(pdf({panel}, "/Rotate 90")).bounds().height() == Approx(100));
    const Imported used(pdf({panel + "q 1 0 0 1 30 30 cm /X Do Q /X Do"},
                            "/Resources<</XObject<</X 3 0 R>>>>",
                            {stream("0 0 5 5 re S", "/Subtype/Form/Matrix[2 0 0 2 0 0]")}));
    REQUIRE(used.parts.size() == 2);
    CHECK(std::abs(contourArea(used.parts[0].holes.at(0))) == Approx(100));
    CHECK(used.area(1) == Approx(100));
}

TEST_CASE("PDF: packed streams") {
    const std::string content = "0 0 144 72 re S";
    std::string hex;
    for (const unsigned char c : deflated(content)) {
        hex += fmt::format("{:02x}", c);
    }
    CHECK(Imported(pdf({stream(deflated(content), "/Filter/FlateDecode")})).bounds().width() ==
          Approx(50.8));
    CHECK(Imported(pdf({stream(hex + ">", "/Filter[/ASCIIHexDecode/FlateDecode]")}))
              .bounds()
              .width() == Approx(50.8));
    CHECK_THROWS_WITH(
        Imported(pdf({stream(deflated(content).substr(0, 20), "/Filter/FlateDecode")})),
        Contains("page 1") && Contains("damaged"));
}

TEST_CASE("PDF: backgrounds, dashes, colours, clear ink and clip paths") {
    const Imported file(pdf({"1 g 0 0 210 297 re f 0.9 g 20 20 100 50 re f " + panel +
                             "q [2 1] 0 d 25 25 10 10 re S Q q 0 1 1 0 K 40 25 10 10 re S Q q "
                             "/Clear gs 55 25 10 10 re S Q 70 25 10 10 re S "
                             "q 20 100 m 120 100 l 20 160 l W n 0 90 200 100 re f Q"},
                            "/Resources<</ExtGState<</Clear<</CA 0>>>>>>"),
                        ruled({"red=draw"}));
    REQUIRE(file.parts.size() == 2);
    CHECK(file.parts[0].holes.size() == 1);
    CHECK(file.marks(MarkKind::Line).size() == 2);
    CHECK(file.area(1) == Approx(3000));
}

TEST_CASE("PDF: layers by name, switched off, or one for each size") {
    const auto layered = [](const std::string& content, const std::string& first,
                            const std::string& off) {
        return pdf({content}, "/Resources<</Properties<</A 3 0 R/B 4 0 R>>>>",
                   {"<</Type/OCG/Name(" + first + ")>>", "<</Type/OCG/Name(Size 42)>>"},
                   "/OCProperties<</OCGs[3 0 R 4 0 R]/D<</OFF[" + off + "]>>>>");
    };
    const std::string file =
        layered(panel + "/OC /A BDC 30 30 9 9 re S EMC /OC /B BDC 20 100 50 50 re S EMC",
                "Stitching", "4 0 R");
    CHECK(Imported(file).parts.size() == 1);
    CHECK(Imported(file).parts.at(0).holes.empty());
    CHECK_THAT(Imported(file).said(), Contains("\"Size 42\" is switched off"));
    CHECK(Imported(file, ruled({"size 42=cut"})).parts.size() == 2);
    const std::string graded =
        layered("/OC /A BDC " + panel + "EMC /OC /B BDC 18 18 104 54 re S EMC", "Size 41", "");
    CHECK(Imported(graded).area() == Approx(5000));
    CHECK(Imported(graded, {.sizes = {"42"}}).area() == Approx(104 * 54));
}

TEST_CASE("PDF: texts name parts, in whatever code the font has") {
    const std::string fonts =
        "/Resources<</Font<</F<</Subtype/Type1>>/G<</Subtype/Type0/ToUnicode 3 0 R>>>>>>";
    const std::string map = stream(
        "1 beginbfchar <0001> <042F> endbfchar 2 beginbfrange <0002> <0003> <0437> <0004> <0005> "
        "[<044B> <043A>] endbfrange");
    const auto name = [&](const std::string& text) {
        return Imported(pdf({panel + "BT 30 30 Td " + text + " ET"}, fonts, {map})).parts.at(0).id;
    };
    CHECK(name("/F 4 Tf [(to) 20 (e) -300 (c\\141p)] TJ") == "toe cap");
    CHECK(name("/G 4 Tf <00010002> Tj <00040005> Tj") == "Язык");
}

TEST_CASE("PDF: pages lie apart, unless they are tiles of one drawing") {
    CHECK(Imported(pdf({panel, panel})).parts.size() == 2);
    CHECK(Imported(pdf({panel, panel}), ruled({"page 1=skip"})).parts.size() == 1);
    const std::string wide = "20 20 m 320 20 l 320 80 l 20 120 l s ";
    const std::string border = "10 10 190 277 re S ";
    const Imported tiled(pdf({border + wide + "30 30 5 5 re S",
                              border + "1 0 0 1 -190 0 cm " + wide + "300 30 5 5 re S"}));
    REQUIRE(tiled.parts.size() == 1);
    CHECK(tiled.area() == Approx(24'000));
    CHECK(tiled.parts[0].holes.size() == 2);
    CHECK_THAT(Imported(pdf({panel + "200 100 m 100 100 l 100 200 l 200 200 l S", panel})).asked(),
               Contains("page 1") && Contains("several pages"));
}

TEST_CASE("PDF: broken files are refused with page and cause") {
    const std::string whole = pdf({panel});
    CHECK_THROWS_WITH(Imported(whole.substr(0, whole.size() - 30)), Contains("cut short"));
    CHECK_THROWS_WITH(Imported("%PDF-1.4\n%%EOF"), Contains("broken"));
    CHECK_THROWS_WITH(Imported(pdf({panel, "1 2 3 l"})),
                      "page 2: the operator l needs 2 numbers, not 3");
    CHECK_THROWS_WITH(Imported(pdf({"BI /W 1 ID x EI"})), Contains("as a scan does"));
    CHECK_THROWS_WITH(Imported(pdf({"/X Do"}, "/Resources<</XObject<</X 3 0 R>>>>",
                                   {stream("/X Do", "/Subtype/Form")})),
                      Contains("inside itself"));
    CHECK_THROWS_WITH(Imported(pdf(std::vector<std::string>(501))),
                      Contains("more than 500 pages"));
}

}  // namespace ark::test
