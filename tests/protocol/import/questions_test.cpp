#include <catch2/catch.hpp>

#include "protocol/import/text/words.h"
#include "tests/protocol/import/files.h"

namespace ark::test {

using Catch::Contains;

namespace {

/// 100 by 60 mm.
std::string toeCap(double x, const std::string& layer = "0") {
    return polyline({{x, 0}, {x + 100, 0}, {x + 100, 40}, {x + 50, 60}, {x, 40}}, true, layer);
}

std::string openBox(double x, double y, double side, double gap, const std::string& layer = "0") {
    return polyline({{x + gap, y}, {x + side, y}, {x + side, y + side}, {x, y + side}, {x, y}},
                    false, layer);
}

std::string onPage(const std::string& body) {
    return "<svg width='200mm' height='200mm' viewBox='0 0 200 200'><rect stroke='red' fill='none' "
           "width='100' height='60'/>" +
           body + "</svg>";
}

/// The options that an answer other than `--accept` stands for.
protocol::ImportOptions optionsFor(const Answer& answer) {
    protocol::ImportOptions options;
    if (answer.option == "layer") {
        protocol::addLayerRule(options, answer.value);
    } else if (answer.option == "units") {
        options.unit = protocol::parseUnit(answer.value);
    } else if (answer.option == "close-gaps") {
        options.assembly.widestGap = protocol::parseNumber(answer.value).value_or(0);
    } else if (answer.option == "sizes") {
        options.sizes = {answer.value};
    } else if (answer.option == "encoding") {
        options.encoding = answer.value;
    }
    return options;
}

Imported withFirstAnswer(const std::string& file) {
    return Imported(file, optionsFor(Imported(file).questions.open.at(0).answers().at(0)));
}

}  // namespace

TEST_CASE("each doubt refuses the import, and each of its answers settles it") {
    const std::string dashed = "0 LTYPE|2 Mine|49 5|49 -2|0 LAYER|2 d|6 Mine|";
    const std::string cap = toeCap(0);
    const std::vector<std::pair<std::string, std::string>> doubts{
        {"gap of 0.6 mm", dxf(cap + openBox(200, 0, 70, 0.6))},
        {"gap of 200 mm", dxf(cap + polyline({{0, 100}, {0, 120}, {200, 120}, {200, 100}}, false))},
        {"a hole is not cut", dxf(cap + openBox(10, 10, 20, 0.6))},
        {"a hole is not cut", dxf(cap + openBox(10, 10, 20, 3, "holes"))},
        {"a hole is not cut",
         dxf(cap + line({11, 10}, {30, 10}) + line({30, 10}, {30, 30}) + line({30, 31}, {10, 10}))},
        {"crosses itself", dxf(cap + polyline({{200, 0}, {300, 50}, {300, 0}, {200, 50}}, true))},
        {"crosses itself", dxf(cap + polyline({{10, 10}, {30, 30}, {30, 10}, {10, 30}}, true))},
        {"runs into", dxf(cap + box(95, 5, 10, 10))},
        {"overlaps", dxf(cap + toeCap(30))},
        {"part's outline", dxf(toeCap(0, "engrave"))},
        {"leads in from no edge", dxf(box(0, 0, 100, 100) + "0 POINT|8 notches|10 50|20 50|")},
        {"measures 37.5", dxf(cap + box(200, 0, 37.5, 37.5) + text("Test square 50 mm", {205, 8}))},
        {"measures 47", dxf(cap + box(200, 0, 50, 47) + text("Test square 5 cm", {205, 8}))},
        {"measures 45", dxf(cap + box(200, 0, 45, 45) + text("5 x 5 cm", {205, 8}))},
        {"measures 37.5", dxf(cap + box(200, 0, 37.5, 37.5) + text("5 cm x 5 cm", {202, -7}))},
        {"measures 75", dxf(cap + line({0, 90}, {75, 90}) + text("this line is 100 mm", {2, 92}))},
        {"measures 75", dxf(cap + box(0, 90, 75, 3) + text("scale check 10 cm", {0, 85}))},
        {"--units cm", dxf(box(0, 0, 22, 15))},
        {"--units cm", dxf(box(0, 0, 42, 30) + box(50, 0, 20, 9))},
        {"pixels", "<svg viewBox='0 0 500 500'><circle r='200'/></svg>"},
        {"pixels", "<svg width='210mm' height='297mm'><circle r='200'/></svg>"},
        {"SC without IP", "IN;SC0,1,0,1;EA4000,2000;"},
        {"cut 2 mirrored", dxf(cap + text("cut 2 mirrored", {9, 9}))},
        {"rivet x4", dxf(cap + text("cap", {9, 9}) + text("rivet x4", {9, 19}))},
        {"cut 3", dxf(cap + text("cut 2", {9, 9}) + text("cut 3", {9, 19}))},
        {"cut 2", dxf(cap + text("cut 2", {9, -9}))},
        {"half of a part", dxf(cap + text("Cut 1 on fold", {9, 9}))},
        {"@frame=skip", dxf(box(-20, -20, 150, 100) + cap)},
        {"@stitch=draw", dxf(box(0, 0, 120, 70) + box(10, 10, 100, 50))},
        {"@dashed=cut", dxf(cap + toeCap(200, "d"), "", "", dashed)},
        {"@allowance=skip", dxf(box(0, 0, 120, 70, "d") + box(10, 10, 100, 50), "", "", dashed)},
        {"@filled=skip", onPage("<circle fill='tan' cx='150' cy='150' r='30'/>")},
        {"@filled=cut", onPage("<rect fill='black' x='9' y='9' width='40' height='5'/>")},
        {"masks", onPage("<g mask='url(#m)'/>")},
        {"another file", onPage("<use href='more.svg#toe'/>")},
        {"style rule", onPage("<style>g:has(rect) {display: none}</style>")},
        {"REGION", dxf(cap + "0 REGION|")},
        {"--sizes 42", dxf(box(0, 0, 100, 50, "Size 41") + box(-2, -2, 104, 54, "Size 42"))},
        {"--encoding", dxf(toeCap(0, "\xF1\xEE\xFE\xE7\xEA\xE0"))},
        {"C01=draw",
         "<LightBurnProject><CutSetting><index Value='1'/><speed Value='9'/></CutSetting><Shape "
         "Type='Rect' W='90' H='50'/><Shape Type='Rect' CutIndex='1' W='9' "
         "H='9'/></LightBurnProject>"}};
    for (const auto& [words, file] : doubts) {
        INFO(words);
        CHECK_THROWS_WITH(protocol::importPattern(file, {}), Contains(words));
        const Imported asked(file);
        INFO(asked.asked());
        CHECK(asked.questions.open.size() == 1);
        for (const Question& question : asked.questions.open) {
            for (const Answer& answer : question.answers()) {
                INFO(answer.value);
                Questions left{.accepted = {answer.value}};
                if (answer.value != "GBK") {  // the bytes need not be text in it
                    protocol::importPattern(file, optionsFor(answer), nullptr, &left);
                    CHECK(left.open.empty());
                }
            }
        }
    }
}

TEST_CASE("a plain file raises no question") {
    const std::string cap = toeCap(0);
    const std::string pixels = "<rect width='400' height='300'/>";
    for (const std::string& file :
         {dxf(cap + openBox(10, 10, 20, 0.4)), dxf(cap + openBox(10, 10, 20, 20)),
          dxf(cap + line({9, 9}, {90, 9}) + line({90, 11}, {9, 11})),
          dxf(cap + text("cap, cut 1 of suede", {9, 9}) + text("fold line", {9, 19}) +
              text("2 x 5 mm", {9, 29})),
          dxf(box(0, 0, 300, 300) + polyline({{9, 9}, {59, 9}, {9, 49}}, true) +
              polyline({{99, 9}, {149, 9}, {99, 49}}, true)),
          dxf(toeCap(0) + line({9, 9}, {9, 30}, "\xE4\xEE\xEB\xE5\xE2\xE0\xFF")),
          onPage("<style>g:hover {fill: red} p::first-line {font-size: 2em}</style>"),
          "<svg width='793.7' height='1122.5'>" + pixels + "</svg>",
          "<svg>" + pixels +
              "<rect x='500' width='96' height='96'/><text x='510' y='50'>Test square 1 "
              "inch</text></svg>"}) {
        INFO(file);
        CHECK(Imported(file).asked().empty());
    }
}

TEST_CASE("the first answer closes a gap, or puts the scale right") {
    const std::string outline = dxf(toeCap(0) + openBox(200, 0, 70, 0.6));
    CHECK(Imported(outline).questions.open.at(0).at == Point{200.3, 0});
    CHECK(withFirstAnswer(outline).area(1) == Approx(4900));
    CHECK(withFirstAnswer(dxf(toeCap(0) + openBox(10, 10, 20, 0.6))).parts.at(0).holes.size() == 1);
    CHECK(
        withFirstAnswer(dxf(toeCap(0) + box(200, 0, 40, 40) + text("Test square 50 mm", {205, 8})))
            .bounds()
            .width() == Approx(125));
    CHECK(withFirstAnswer(dxf(box(0, 0, 22, 15))).bounds().width() == Approx(220));
}

TEST_CASE("a count that is written on a part is its quantity") {
    const std::vector<std::pair<std::string, Copies>> counts{
        {"cut 2", {2, 0}},    {"Cut two", {2, 0}},          {"CUT x4", {4, 0}},
        {"2x", {2, 0}},       {"Qty: 3", {3, 0}},           {"2 шт.", {2, 0}},
        {"Кол-во 6", {6, 0}}, {"cut 2 in leather", {2, 0}}, {"cut 1 pair", {1, 1}},
        {"cut 1", {1, 0}}};
    for (const auto& [words, copies] : counts) {
        INFO(words);
        const Imported file(dxf(toeCap(0) + text(words, {9, 9}) + text("cap", {9, 19})));
        CHECK(file.parts.at(0).quantity == copies);
        CHECK(file.parts[0].id == "cap");
        CHECK(file.asked().empty());
    }
    for (const std::string& file :
         {dxf(toeCap(0) + text("cap x2", {9, 9})),
          dxf(toeCap(0) + "0 MTEXT|10 9|20 9|1 cap\\Pcut 2|"),
          onPage("<text x='9' y='9'><tspan>cap</tspan><tspan>cut 2</tspan></text>")}) {
        CHECK(Imported(file).parts.at(0).quantity == Copies{2, 0});
    }
    CHECK_THAT(
        Imported(dxf(toeCap(0) + text("cut 2", {9, 9})), {.assembly = {.inPairs = true}}).asked(),
        Contains("one shoe"));
}

TEST_CASE("a flood of one question hides no other, and still refuses") {
    std::string parts = toeCap(-200) + text("cut 2 mirrored", {-190, 9});
    for (int i = 0; i < 30; ++i) {
        parts += openBox(100 * i, 0, 70, 1);
    }
    const Imported file(dxf(parts));
    CHECK(file.questions.open.size() + file.questions.unlisted == 31);
    CHECK_THAT(file.asked(), Contains("cut 2 mirrored"));
}

}  // namespace ark::test
