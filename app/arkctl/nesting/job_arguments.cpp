#include "app/arkctl/nesting/job_arguments.h"

#include <set>

#include "app/arkctl/files/inputs.h"
#include "app/cli/values.h"
#include "core/model/checks.h"
#include "core/model/limits.h"

namespace ark::app {
namespace {

Box parseSize(const std::string& option, const std::string& text) {
    const Point size = parsePair(option, text);
    checkRange(size.x, 1, limits::size, coded("option_length", option));
    checkRange(size.y, 1, limits::size, coded("option_width", option));
    return {{0, 0}, size};
}

/// What a hide or the order leaves unsaid contradicts nothing.
void expectSuitable(const std::vector<Offer>& offers, const Order& order) {
    const auto differ = [](const std::string& a, const std::string& b) {
        return !a.empty() && !b.empty() && a != b;
    };
    std::set<std::string> colours;
    for (const auto& [job, file, known] : offers) {
        if (differ(known.colour, order.colour())) {
            throw InputError(coded("leather_other_colour", file, known.colour, order.colour()));
        }
        if (differ(known.lot, order.lot())) {
            throw InputError(coded("leather_other_lot", file, known.lot, order.lot()));
        }
        colours.insert(known.colour);
    }
    colours.erase("");
    if (colours.size() > 1) {
        throw InputError(coded("leather_mixed_colours", commaSeparated(colours)));
    }
}

}  // namespace

void JobArguments::addTo(Command command) {
    addLeatherTo(command);
    addOrderTo(command).required();
    command.option("--table", table, "The knife's reach from (0, 0); unlimited if absent")
        .shownAs("LxW");
}

void JobArguments::addColourTo(Command command) {
    command.option("--colour", colour, "Take only the hides of this colour").shownAs("NAME");
}

void JobArguments::addLeatherTo(Command command) {
    const Option hide = command.option("--hide", hides, "The hide").shownAs("FILE");
    command.option("--sheet", sheet, "A rectangular sheet in place of a hide")
        .shownAs("LxW")
        .excludes(hide);
    command.flag("--any-leather", anyLeather, "Take hides whatever their colour and lot");
}

Option JobArguments::addOrderTo(Command command) {
    const Option file = command.option("--order", order, "The order").shownAs("FILE");
    command.option("--gap", gap, "Least distance between parts, in place of the order's")
        .shownAs("MM");
    command
        .option("--margin", margin, "Least distance to edge and defects, in place of the order's")
        .shownAs("MM");
    command
        .option("--defect-margin", defectMargin,
                "Least distance to defects, in place of the margin")
        .shownAs("MM");
    return file;
}

std::vector<std::string> JobArguments::files() const {
    std::vector<std::string> all = hides;
    all.push_back(order);
    return all;
}

Order JobArguments::wantedOrder() const {
    const Order given = loadOrder(order, record);
    Order spaced = given.withClearance(gap.value_or(given.gap()), margin.value_or(given.margin()));
    if (!defectMargin) {
        return spaced;
    }
    checkRange(*defectMargin, 0, limits::clearance, "--defect-margin");
    return spaced.withDefectMargin(*defectMargin);
}

std::vector<Offer> JobArguments::load() const {
    if (hides.empty() && !sheet) {
        throw InputError(coded("option_hide_missing"));
    }
    const Order wanted = wantedOrder();
    const std::optional<Box> reach =
        table ? std::optional(parseSize("--table", *table)) : std::nullopt;
    std::vector<Offer> offers;
    if (sheet) {
        Messages none;
        const Hide plain({"sheet " + *sheet, toRing(parseSize("--sheet", *sheet))}, none);
        offers.push_back({Job{plain, wanted, reach}});
    }
    for (const std::string& path : hides) {
        HideFile read = loadHideFile(path, record);
        offers.push_back(
            {Job{std::move(read.hide), wanted, reach}, path, std::move(read.provenance)});
    }
    if (colour) {
        std::erase_if(offers, [&](const Offer& one) { return one.provenance.colour != *colour; });
        if (offers.empty()) {
            throw InputError(coded("leather_colour_absent", *colour));
        }
    }
    if (!anyLeather) {
        expectSuitable(offers, wanted);
    }
    return offers;
}

Job JobArguments::loadOne() const {
    if (hides.size() > 1) {
        throw InputError(coded("option_one_hide"));
    }
    return load().front().job;
}

}  // namespace ark::app
