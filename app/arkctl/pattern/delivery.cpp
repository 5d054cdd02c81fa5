#include "app/arkctl/pattern/delivery.h"

#include <fmt/core.h>

#include "app/arkctl/files/inputs.h"
#include "app/arkctl/files/outputs.h"
#include "app/arkctl/pattern/arguments.h"
#include "app/arkctl/pattern/commands.h"
#include "app/arkctl/pattern/named_parts.h"
#include "protocol/json/costing_json.h"
#include "protocol/text/table.h"

namespace ark::app {
namespace {

using namespace protocol;

struct DeliveryArguments {
    std::string file;
    ListOptions options;
    std::string hides;
    Output output;
    Messages* record = nullptr;
};

std::vector<ListedHide> oursAmong(const SupplierList& list, const DeliveryArguments& arguments) {
    const json::value ours = loadWith(
        arguments.hides, [](std::string_view bytes, Messages&) { return parseJson(bytes); });
    const std::vector<Field> hides = Field(ours)["hides"].elements();
    Messages warnings;
    const std::vector<std::optional<Provenance>> found =
        matchDelivery(list, arguments.file, hides, warnings);
    printWarnings(warnings, arguments.record);
    std::vector<ListedHide> matched;
    for (std::size_t i = 0; i < found.size(); ++i) {
        if (const std::optional<Provenance>& provenance = found[i]) {
            matched.push_back({hides[i]["id"].name(), *provenance});
        }
    }
    return matched;
}

int showDelivery(const DeliveryArguments& arguments) {
    checkOutputs({arguments.file, arguments.hides}, {{arguments.output.path}});
    const SupplierList list = loadSupplierList(arguments.file, arguments.options, arguments.record);
    const std::vector<ListedHide> hides =
        arguments.hides.empty() ? list.hides() : oursAmong(list, arguments);
    std::vector<TableRow> rows{headings({"hide_name", "article", "colour_name", "lot_name", "grade",
                                         "thickness_mm", "stated_dm2", "hide_price"})};
    for (const ListedHide& hide : hides) {
        const Provenance& known = hide.provenance;
        rows.push_back(
            {hide.id, known.kind.article, known.colour, known.lot, known.grade,
             known.kind.thickness ? describe(*known.kind.thickness) : "",
             known.statedArea ? fmt::format("{:.1f}", squareDecimetres(*known.statedArea)) : "",
             known.price ? fmt::format("{:.2f}", *known.price) : ""});
    }
    json::object whole;
    whole["hides"] = jsonList(
        hides, [](const ListedHide& hide) { return deliveredHide(hide.id, hide.provenance); });
    arguments.output.write(toJsonFile(whole));
    arguments.output.report(arguments.output.json ? toJsonLine(whole) + "\n"
                                                  : formatTable(std::move(rows)));
    return exitDone;
}

}  // namespace

void addListOptions(Command command, ListOptions& options) {
    command
        .option("--area-unit", options.areaUnit,
                "Of the list's areas, if their heading does not say")
        .oneOf({"dm2", "sqft", "m2"});
    command
        .option("--price-per", options.pricePer,
                "What the list's prices are for, if their heading does not say")
        .oneOf({"hide", "dm2", "sqft", "m2"});
    command.option("--sheet", options.table.sheet, "The workbook's sheet, if several list hides")
        .shownAs("NAME");
    command
        .option("--encoding", options.table.encoding,
                "The code page of text that is not Unicode, such as cp866")
        .shownAs("NAME");
}

SupplierList loadSupplierList(const std::string& path, const ListOptions& options,
                              Messages* record) {
    return loadWith(
        path,
        [&](std::string_view bytes, Messages& warnings) {
            return SupplierList(bytes, options, warnings);
        },
        record);
}

std::vector<std::optional<Provenance>> matchDelivery(const SupplierList& list,
                                                     const std::string& path,
                                                     const std::vector<Field>& hides,
                                                     Messages& warnings) {
    return within(path, warnings, [&](Messages& own) {
        std::vector<std::optional<Provenance>> found(hides.size());
        std::set<const ListedHide*> matched;
        for (std::size_t i = 0; i < hides.size(); ++i) {
            if (const ListedHide* const listed = list.find(hides[i]["id"].name())) {
                found[i] = describedBy(*listed, readProvenance(hides[i]));
                if (!matched.insert(listed).second) {
                    throw InputError(
                        placed(listed->place, coded("delivery_two_hides", hides[i]["id"].name())));
                }
            }
        }
        std::vector<std::string> absent;
        for (const ListedHide& listed : list.hides()) {
            if (!matched.contains(&listed)) {
                absent.push_back(listed.id);
            }
        }
        if (matched.empty()) {
            throw InputError(coded("delivery_none_found", someOf(absent)));
        }
        if (!absent.empty()) {
            own.push_back(coded("delivery_some_absent", absent.size(), someOf(absent)));
        }
        return found;
    });
}

void putKnown(json::object& hide, const Provenance& provenance) {
    if (!provenance.lot.empty()) {
        hide["lot"] = provenance.lot;
    }
    if (!provenance.colour.empty()) {
        hide.erase("color");
        hide["colour"] = provenance.colour;
    }
    if (provenance.price) {
        hide["price"] = *provenance.price;
    }
    putPurchase(hide, provenance);
}

json::object deliveredHide(const std::string& id, const Provenance& provenance) {
    json::object hide{{"id", id}};
    putKnown(hide, provenance);
    return hide;
}

void addDeliveryCommand(Command arkctl) {
    const auto a = std::make_shared<DeliveryArguments>();
    Command command = arkctl.subcommand("delivery", "Show how a supplier's list of hides is read");
    command.option("file", a->file, "The list, as CSV or .xlsx").shownAs("FILE").required();
    addListOptions(command, a->options);
    command
        .option("--hides", a->hides, "Only these hides, as `arkctl stock list --json` gives them")
        .shownAs("FILE");
    a->output.addTo(command, false);
    command.flag("--json", a->output.json, "Report as JSON");
    a->record = command.messagesOption();
    command.examples({"arkctl delivery packing-list.xlsx --area-unit sqft"});
    command.action([a] { return showDelivery(*a); });
}

}  // namespace ark::app
