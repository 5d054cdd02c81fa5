// arkctl hide push and layout.
#include "app/arkctl/daemon/answer_words.h"
#include "app/arkctl/daemon/daemon.h"
#include "app/arkctl/files/inputs.h"
#include "app/arkctl/files/outputs.h"

namespace ark::app {
namespace {

struct Pushing {
    std::string file;
    std::optional<std::string> coordinates;
    bool again = false;
};

json::value sendHide(const Daemon& daemon, const Pushing& chosen) {
    json::object request{{"again", chosen.again},
                         {"coordinates", chosen.coordinates.value_or("camera")}};
    request["hide"] = hideToSend(daemon, chosen.file, chosen.coordinates.has_value());
    return daemon.askAbout(chosen.file, "push_hide", std::move(request));
}

}  // namespace

void addLayoutCommand(Command arkctl, const SharedDaemon& daemon) {
    const auto out = std::make_shared<std::string>();
    const auto svg = std::make_shared<std::string>();
    Command layout = daemon->command(arkctl, "layout", "Write the layout, or the best so far");
    layout.option("--out", *out, "The layout as JSON; standard output if no file is named")
        .shownAs("FILE");
    layout.option("--svg", *svg, "Its picture; - for standard output").shownAs("FILE");
    layout.examples({"arkctl layout --out layout.json", "arkctl layout --svg layout.svg"});
    layout.action([daemon, out, svg] {
        checkOutputs({}, {OutputFile{*out}, OutputFile{*svg, Content::Svg}});
        const json::value answer = daemon->ask(
            "layout", {{"svg", !svg->empty()},
                       {"language", localLanguage() == Language::Russian ? "ru" : "en"}});
        if (!svg->empty()) {
            writeResult(*svg, answer.at("svg").as_string());
        }
        if (svg->empty() || !out->empty()) {
            writeResult(*out, protocol::toJsonFile(answer.at("layout")));
        }
        return exitDone;
    });
}

void addHidePushCommand(Command hide, const SharedDaemon& daemon) {
    const auto chosen = std::make_shared<Pushing>();
    Command push = daemon->command(hide, "push", "Send a hide as the camera would");
    push.option("file", chosen->file, "JSON, DXF, SVG or HPGL").required().shownAs("FILE");
    push.option("--coordinates", chosen->coordinates, "With table, the calibration is not applied")
        .oneOf({"camera", "table"});
    push.flag("--again", chosen->again, "It is new leather, though the same file was cut before");
    push.examples({"arkctl hide push cow.json", "arkctl hide push sheet.json --again"});
    push.action([daemon, chosen] {
        const json::value answer = sendHide(*daemon, *chosen);
        return daemon->print(answer, answerWords("push_hide", protocol::Field(answer)));
    });
}

}  // namespace ark::app
