#include "core/picking/pick_list.h"

#include <array>
#include <charconv>
#include <map>

#include "core/model/choice.h"

namespace ark {
namespace {

constexpr std::array groupings{"part", "size", "side", "kit", "pair"};

bool isShoeSize(std::string_view text) {
    constexpr double smallest = 15;
    constexpr double largest = 400;  // Mondopoint is in millimetres
    double size = 0;
    const char* const end = text.data() + text.size();
    return std::from_chars(text.data(), end, size).ptr == end && size >= smallest &&
           size <= largest;
}

std::string_view ending(std::string_view id) {
    const std::size_t dash = id.rfind('-');
    return dash == std::string_view::npos || dash == 0 ? "" : id.substr(dash + 1);
}

PickLabel pairLabel(const PickLabel& piece, int pair) {
    if (pair == 0) {
        return piece;
    }
    return piece.kit.empty() ? PickLabel{.part = piece.part, .size = piece.size, .pair = pair}
                             : PickLabel{.kit = piece.kit, .pair = pair};
}

}  // namespace

std::vector<std::string> groupingNames() {
    return {groupings.begin(), groupings.end()};
}

Grouping parseGrouping(std::string_view name) {
    return parseChoice<Grouping>("grouping", name, groupings);
}

std::vector<PickLabel> pickLabels(const CutList& list) {
    std::vector<PickLabel> labels;
    for (const Part& part : list.parts()) {
        const Kit* kit = list.kitOf(labels.size());
        const Order& order = list.orderOf(labels.size());
        labels.push_back(
            {.part = part.id(),
             .side = part.spec().quantity.mirrored > 0 ? order.drawnFoot() : Foot::Either,
             .kit = kit != nullptr ? kit->id : "",
             .order = list.orders().size() > 1 ? order.id() : ""});
    }

    for (std::size_t part = 0; part < labels.size(); ++part) {
        PickLabel& label = labels[part];
        const std::string size(ending(label.part));
        const bool numbered = list.orderOf(part)
                                  .find(label.part.substr(0, label.part.size() - size.size()) + "1")
                                  .has_value();
        if (!size.empty() && (size == ending(label.kit) || (isShoeSize(size) && !numbered))) {
            label.size = size;
            label.part.resize(label.part.size() - size.size() - 1);
        }
    }
    return labels;
}

std::vector<PickGroup> pickList(const CutList& list, const std::vector<Placement>& placements,
                                Grouping by) {
    const std::vector<PickLabel> labels = pickLabels(list);
    std::map<std::pair<std::size_t, PickLabel>, std::vector<std::size_t>> groups;
    for (std::size_t i = 0; i < placements.size(); ++i) {
        PickLabel label = labels.at(placements[i].part);
        label.side = label.footOf(placements[i].pose.mirrored);
        const std::array<PickLabel, groupings.size()> keys{label,
                                                           {.size = label.size},
                                                           {.side = label.side},
                                                           {.kit = label.kit},
                                                           pairLabel(label, placements[i].pair)};
        PickLabel key = keys.at(static_cast<std::size_t>(by));
        key.order = label.order;
        groups[{list.sourceOf(placements[i].part).order, std::move(key)}].push_back(i);
    }
    std::vector<PickGroup> sorted;
    sorted.reserve(groups.size());
    for (auto& [key, pieces] : groups) {
        sorted.push_back({key.second, std::move(pieces)});
    }
    return sorted;
}

}  // namespace ark
