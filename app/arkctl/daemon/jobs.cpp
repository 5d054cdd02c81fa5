// arkctl order load, hide push and layout.
#include "app/arkctl/daemon/answer_words.h"
#include "app/arkctl/daemon/daemon.h"
#include "app/arkctl/files/inputs.h"
#include "app/arkctl/files/outputs.h"
#include "protocol/import/import.h"
#include "protocol/json/order_json.h"

namespace ark::app {
namespace {

struct Loading {
    std::string file;
    std::optional<std::string> material;
    bool again = false;
};

/// JSON goes to the daemon as it is; a DXF, SVG or HPGL file is imported here.
json::value sendOrder(const Daemon& daemon, const Loading& chosen) {
    json::object request{{"again", chosen.again}};
    if (chosen.material) {
        request["material"] = *chosen.material;
    }
    const std::string bytes = hal::readFile(chosen.file);
    if (!protocol::isPatternFile(bytes)) {
        return daemon.send("load_order", std::move(request), "order", chosen.file, bytes);
    }
    request["order"] = protocol::toJson(loadOrder(chosen.file).spec());
    return daemon.ask("load_order", std::move(request));
}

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

void addOrderLoadCommand(Command order, const SharedDaemon& daemon) {
    const auto chosen = std::make_shared<Loading>();
    Command load = daemon->command(order, "load", "Cut this order from the hides that follow");
    load.option("file", chosen->file, "JSON, DXF, SVG or HPGL").required().shownAs("FILE");
    load.option("--material", chosen->material,
                "Use the feeds of [materials.NAME]; an order keeps its last material if absent")
        .shownAs("NAME");
    load.flag("--again", chosen->again,
              "Begin at nothing, though parts have been cut for this order");
    load.examples({"arkctl order load derby.json --material calf"});
    load.action([daemon, chosen] {
        const json::value answer = sendOrder(*daemon, *chosen);
        return daemon->print(answer, answerWords("load_order", protocol::Field(answer)));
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
