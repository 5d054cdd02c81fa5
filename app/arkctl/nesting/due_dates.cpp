#include "app/arkctl/nesting/due_dates.h"

#include <chrono>
#include <map>
#include <set>

namespace ark::app {
namespace {

/// YYYY-MM-DD, so that dates sort as texts.
bool isCalendarDate(const std::string& text) {
    const auto fits = [](char given, char form) {
        return form == '-' ? given == '-' : given >= '0' && given <= '9';
    };
    return std::ranges::equal(text, std::string_view("0000-00-00"), fits) &&
           (std::chrono::year(std::stoi(text)) / std::stoi(text.substr(5)) /
            std::stoi(text.substr(8)))
               .ok();
}

}  // namespace

void rankByDueDates(std::vector<ListedOrder>& orders, const std::vector<std::string>& dues) {
    std::vector<std::string> ids;
    ids.reserve(orders.size());
    for (const ListedOrder& listed : orders) {
        ids.push_back(listed.order.id());
    }
    std::map<std::size_t, std::string> dateOf;
    std::set<std::string> dates;
    for (const std::string& due : dues) {
        const std::size_t split = due.rfind('=');
        if (split == std::string::npos || !isCalendarDate(due.substr(split + 1))) {
            throw InputError(coded("option_due_invalid", due));
        }
        const auto id = std::ranges::find(ids, due.substr(0, split));
        if (id == ids.end()) {
            throw InputError(
                coded("option_due_unknown", due.substr(0, split), commaSeparated(ids)));
        }
        if (!dateOf.emplace(id - ids.begin(), due.substr(split + 1)).second) {
            throw InputError(coded("option_due_repeated", *id));
        }
        dates.insert(due.substr(split + 1));
    }
    for (const auto& [order, date] : dateOf) {
        orders[order].urgency = static_cast<int>(std::distance(dates.find(date), dates.end()));
    }
}

}  // namespace ark::app
