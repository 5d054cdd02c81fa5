// arkctl order load, add and amend.
#include <charconv>

#include "app/arkctl/daemon/answer_words.h"
#include "app/arkctl/daemon/daemon.h"
#include "app/arkctl/files/inputs.h"
#include "hal/storage/files.h"
#include "protocol/import/import.h"
#include "protocol/json/order_json.h"

namespace ark::app {
namespace {

struct OrderChoices {
    std::string file;
    std::optional<std::string> material;
    std::optional<std::string> due;
    bool again = false;
    std::optional<std::string> id;
    std::optional<double> gap;
    std::optional<double> margin;
    std::vector<std::string> pairs;
};

/// Of "KIT=N", or of "N" for an order of one kit.
json::object pairsByKit(const std::vector<std::string>& given) {
    json::object kits;
    for (const std::string& text : given) {
        const std::size_t sign = text.rfind('=');
        const std::string kit = sign == std::string::npos ? "" : text.substr(0, sign);
        const char* const end = text.data() + text.size();
        int pairs = 0;
        const auto [stop, error] =
            std::from_chars(text.data() + (sign == std::string::npos ? 0 : sign + 1), end, pairs);
        if (error != std::errc() || stop != end || !kits.emplace(kit, pairs).second) {
            throw InputError(coded("amend_pairs_unreadable", text));
        }
    }
    return kits;
}

/// JSON goes to the daemon as it is; a DXF, SVG or HPGL file is imported here.
json::value sendOrder(const Daemon& daemon, const std::string& command,
                      const OrderChoices& chosen) {
    json::object request;
    const auto put = [&](std::string_view key, const auto& value) {
        if (value) {
            request[key] = *value;
        }
    };
    put("material", chosen.material);
    put("due", chosen.due);
    put("id", chosen.id);
    put("gap", chosen.gap);
    put("margin", chosen.margin);
    if (chosen.again) {
        request["again"] = true;
    }
    if (!chosen.pairs.empty()) {
        request["add_pairs"] = pairsByKit(chosen.pairs);
    }
    if (chosen.file.empty() && command == "amend_order") {
        return daemon.ask(command, std::move(request));
    }
    const std::string bytes = hal::readFile(chosen.file);
    if (!protocol::isPatternFile(bytes)) {
        return daemon.send(command, std::move(request), "order", chosen.file, bytes);
    }
    request["order"] = protocol::toJson(loadOrder(chosen.file).spec());
    return daemon.ask(command, std::move(request));
}

void addOrderTerms(Command command, const std::string& name, const SharedDaemon& daemon,
                   const std::shared_ptr<OrderChoices>& chosen) {
    command
        .option("--material", chosen->material,
                "Use the feeds of [materials.NAME]; an order keeps its last material if absent")
        .shownAs("NAME");
    command.option("--due", chosen->due, "YYYY-MM-DD, or none; the order due soonest goes first")
        .shownAs("DATE");
    command.action([daemon, name, chosen] {
        const json::value answer = sendOrder(*daemon, name, *chosen);
        return daemon->print(answer, answerWords(name, protocol::Field(answer)));
    });
}

void addOrderTaking(Command command, const std::string& name, const SharedDaemon& daemon) {
    const auto chosen = std::make_shared<OrderChoices>();
    command.option("file", chosen->file, "JSON, DXF, SVG or HPGL").required().shownAs("FILE");
    addOrderTerms(command, name, daemon, chosen);
    command.flag("--again", chosen->again,
                 "Begin at nothing, though parts have been cut for this order");
}

}  // namespace

void addOrderFileCommands(Command order, const SharedDaemon& daemon) {
    Command load = daemon->command(order, "load", "Cut this order from the hides that follow");
    addOrderTaking(load, "load_order", daemon);
    load.examples({"arkctl order load derby.json --material calf"});

    Command add = daemon->command(order, "add", "Put an order in the queue, beside the others");
    addOrderTaking(add, "add_order", daemon);
    add.examples({"arkctl order add belts.json --due 2027-03-15"});

    const auto chosen = std::make_shared<OrderChoices>();
    Command amend = daemon->command(order, "amend", "Change an order, and keep its progress");
    amend.option("file", chosen->file, "Takes the place of the order with its id").shownAs("FILE");
    amend.option("--id", chosen->id, "The order to change without a file, if there are several")
        .shownAs("ID");
    amend.option("--gap", chosen->gap, "The new least distance between parts").shownAs("MM");
    amend.option("--margin", chosen->margin, "The new least distance from the edge").shownAs("MM");
    amend.option("--add-pairs", chosen->pairs, "So many more pairs of a kit, or fewer if negative")
        .shownAs("KIT=N");
    addOrderTerms(amend, "amend_order", daemon, chosen);
    amend.examples({"arkctl order amend derby.json",
                    "arkctl order amend --id derby --gap 3 --add-pairs pair-42=10"});
}

}  // namespace ark::app
