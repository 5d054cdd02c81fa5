#include "protocol/json/listing_json.h"

#include <algorithm>
#include <span>

#include "core/model/limits.h"

namespace ark::protocol {
namespace {

int listedCount(const Field& field, std::size_t most) {
    if (field.integer() < 0 || field.count() > most) {
        field.fail(coded("bundle_bad_copies"));
    }
    return field.integer();
}

}  // namespace

json::object listingOf(const CutList& list, std::size_t order) {
    const ListedOrder& listed = list.orders().at(order);
    json::object written;
    written["done"] = jsonList(
        std::span(list.done()).subspan(list.indexOf(order, 0), listed.order.parts().size()),
        [](const Copies& copies) {
            return json::object{{"drawn", copies.drawn}, {"mirrored", copies.mirrored}};
        });
    if (listed.urgency != 0) {
        written["urgency"] = listed.urgency;
    }
    const auto writeCopy = [&](const Replacement& copy) {
        return json::object{{"part", listed.order.parts().at(copy.part).id()},
                            {"mirrored", copy.mirrored},
                            {"pair", copy.pair}};
    };
    if (!listed.replacements.empty()) {
        written["replacements"] = jsonList(listed.replacements, writeCopy);
    }
    if (!listed.pairsOwed.empty()) {
        written["pairs_owed"] = jsonList(listed.pairsOwed, writeCopy);
    }
    if (std::ranges::any_of(listed.pairsTaken, [](const auto& some) { return !some.empty(); })) {
        written["pairs_taken"] = jsonList(listed.pairsTaken, [](const std::vector<int>& numbers) {
            return jsonList(numbers, std::identity{});
        });
    }
    return written;
}

Backlog readListing(const Field& listing, Order order) {
    // What is held back for another lot counts as done, on top of what is cut.
    constexpr std::size_t mostDone = 2 * limits::quantity;
    Backlog backlog{ListedOrder{std::move(order)}};
    ListedOrder& listed = backlog.listed;
    for (const Field& entry : listing["done"].elements()) {
        entry.expectKeys({"drawn", "mirrored"});
        backlog.done.push_back(
            {listedCount(entry["drawn"], mostDone), listedCount(entry["mirrored"], mostDone)});
    }
    if (backlog.done.size() != listed.order.parts().size()) {
        listing["done"].fail(coded("bundle_done_length"));
    }
    if (const auto urgency = listing.find("urgency")) {
        listed.urgency = listedCount(*urgency, limits::orders);
    }
    const auto readCopies = [&](std::string_view key, std::vector<Replacement>& copies) {
        for (const Field& entry : listing.elementsOf(key)) {
            entry.expectKeys({"part", "mirrored", "pair"});
            const std::optional<std::size_t> part = listed.order.find(entry["part"].text());
            if (!part) {
                entry["part"].fail(coded("json_part_unknown", entry["part"].text()));
            }
            copies.push_back(
                {*part, entry["mirrored"].flag(), listedCount(entry["pair"], mostDone)});
        }
    };
    readCopies("replacements", listed.replacements);
    readCopies("pairs_owed", listed.pairsOwed);
    for (const Field& kit : listing.elementsOf("pairs_taken")) {
        std::vector<int>& numbers = listed.pairsTaken.emplace_back();
        for (const Field& number : kit.elements()) {
            numbers.push_back(listedCount(number, mostDone));
        }
    }
    if (!listed.pairsTaken.empty() && listed.pairsTaken.size() != listed.order.kits().size()) {
        listing["pairs_taken"].fail(coded("bundle_pairs_length"));
    }
    return backlog;
}

}  // namespace ark::protocol
