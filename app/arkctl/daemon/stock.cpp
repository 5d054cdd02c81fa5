// arkctl stock add and show.
#include <random>

#include "app/arkctl/daemon/answer_words.h"
#include "app/arkctl/daemon/daemon.h"
#include "app/arkctl/files/inputs.h"
#include "app/arkctl/files/outputs.h"
#include "core/costing/provenance.h"
#include "protocol/json/hide_json.h"
#include "protocol/svg/layout_svg.h"

namespace ark::app {
namespace {

struct StockAdding {
    std::vector<std::string> files;
    std::optional<std::string> coordinates;
    std::optional<std::string> lot;
    std::optional<std::string> colour;
    std::optional<double> price;
    bool again = false;
};

void sendToStock(const Daemon& daemon, const StockAdding& chosen, const std::string& file,
                 int batch) {
    json::value hide = hideToSend(daemon, file, chosen.coordinates.has_value());
    if (json::object* const members = hide.if_object()) {
        if (const json::value* const id = members->if_contains("id"); id == nullptr || *id == "") {
            (*members)["id"] = idFromPath(file);
        }
        const auto put = [&](std::string_view key, const auto& value) {
            if (value) {
                (*members)[key] = *value;
            }
        };
        if (chosen.colour) {
            members->erase("color");
        }
        put("lot", chosen.lot);
        put("colour", chosen.colour);
        put("price", chosen.price);
    }
    json::object request{{"batch", batch},
                         {"again", chosen.again},
                         {"coordinates", chosen.coordinates.value_or("camera")}};
    request["hide"] = std::move(hide);
    daemon.askAbout(file, "stock_add", std::move(request));
}

/// All of the files enter the stock, or none does.
int addFilesToStock(const Daemon& daemon, const StockAdding& chosen) {
    checkProvenance({chosen.lot.value_or(""), chosen.colour.value_or(""), chosen.price});
    std::random_device entropy;
    const int batch = std::uniform_int_distribution<int>(1, 1'000'000'000)(entropy);
    try {
        for (const std::string& file : chosen.files) {
            sendToStock(daemon, chosen, file, batch);
        }
        const json::value answer =
            daemon.ask("stock_commit", {{"batch", batch}, {"count", chosen.files.size()}});
        return daemon.print(answer, localText("answer_stock_added", chosen.files.size(),
                                              protocol::Field(answer)["in_stock"].count()));
    } catch (const InputError& error) {
        daemon.ask("stock_discard", {{"batch", batch}});
        throw InputError(coded("stock_nothing_added", error.message()));
    }
}

struct StockShowing {
    std::string id;
    std::string out;
    std::string svg;
};

int showStockHide(const Daemon& daemon, const StockShowing& chosen) {
    checkOutputs({}, {OutputFile{chosen.out}, OutputFile{chosen.svg, Content::Svg}});
    const json::value answer =
        daemon.ask("stock_show", {{"id", chosen.id}, {"scan", !(chosen.out + chosen.svg).empty()}});
    if (!chosen.out.empty()) {
        json::object hide = answer.at("hide").as_object();
        for (const char* const key : {"lot", "colour", "price"}) {
            if (!answer.at(key).is_null()) {
                hide[key] = answer.at(key);
            }
        }
        writeResult(chosen.out, protocol::toJsonFile(hide));
    }
    if (!chosen.svg.empty()) {
        Messages reported;
        writeResult(
            chosen.svg,
            protocol::toSvg(Hide(protocol::readHideScan(protocol::Field(answer)["hide"]), reported),
                            localLanguage()));
    }
    if (chosen.out == "-" || chosen.svg == "-") {
        return exitDone;
    }
    const json::value rows = json::array(1, answer);
    return daemon.print(
        answer, recordTable(protocol::Field(rows), {"id", "lot", "colour", "price", "area_dm2",
                                                    "remnant", "missing", "added"}));
}

}  // namespace

void addStockFileCommands(Command stock, const SharedDaemon& daemon) {
    const auto adding = std::make_shared<StockAdding>();
    Command add =
        daemon->command(stock, "add", "Put scanned hides into the stock: all of them, or none");
    add.option("files", adding->files, "JSON, DXF, SVG or HPGL").required().shownAs("FILE");
    add.option("--lot", adding->lot, "In place of the files' lot").shownAs("NAME");
    add.option("--colour", adding->colour, "In place of the files' colour").shownAs("NAME");
    add.option("--price", adding->price, "Of each hide, in place of the files' price").shownAs("N");
    add.option("--coordinates", adding->coordinates, "With table, the calibration is not applied")
        .oneOf({"camera", "table"});
    add.flag("--again", adding->again, "They are other hides, though they look like one in stock");
    add.examples({"arkctl stock add hides/*.json --lot 2041 --colour black --price 180"});
    add.action([daemon, adding] { return addFilesToStock(*daemon, *adding); });

    const auto showing = std::make_shared<StockShowing>();
    Command show =
        daemon->command(stock, "show", "Show a hide in stock, or write its scan or picture");
    show.option("id", showing->id, "As `arkctl stock list` shows it").required().shownAs("ID");
    show.option("--out", showing->out, "The hide as JSON").shownAs("FILE");
    show.option("--svg", showing->svg, "Its picture").shownAs("FILE");
    show.examples({"arkctl stock show cow-7 --svg cow-7.svg"});
    show.action([daemon, showing] { return showStockHide(*daemon, *showing); });
}

}  // namespace ark::app
