#include "core/model/cut_list.h"

#include <algorithm>
#include <limits>
#include <set>

#include "core/model/checks.h"
#include "core/model/limits.h"

namespace ark {

namespace {

constexpr int inNoSet = -1;

void checkOrders(const std::vector<ListedOrder>& orders) {
    checkRange(static_cast<double>(orders.size()), 1, limits::orders, coded("list_order_count"));
    std::set<std::string_view> ids;
    double parts = 0;
    double vertices = 0;
    for (const ListedOrder& listed : orders) {
        if (!ids.insert(listed.order.id()).second) {
            throw InputError(coded("list_order_id_repeated", listed.order.id()));
        }
        parts += static_cast<double>(listed.order.parts().size());
        vertices += static_cast<double>(listed.order.vertices());
    }
    checkRange(parts, 1, limits::partKinds, coded("list_part_count"));
    checkRange(vertices, 0, limits::orderVertices, coded("list_point_count"));
}

}  // namespace

int PartSet::completeIn(const Tally& copies) const {
    int complete = std::numeric_limits<int>::max();
    for (const SetMember& member : members) {
        for (const bool mirrored : {false, true}) {
            if (const int each = member.copies.of(mirrored); each > 0) {
                complete = std::min(complete, copies.at(member.part).of(mirrored) / each);
            }
        }
    }
    return complete;
}

int PartSet::begunIn(const Tally& copies) const {
    int begun = 0;
    for (const SetMember& member : members) {
        for (const bool mirrored : {false, true}) {
            if (const int each = member.copies.of(mirrored); each > 0) {
                begun = std::max(begun, (copies.at(member.part).of(mirrored) + each - 1) / each);
            }
        }
    }
    return begun;
}

CutList::CutList(Order order) : CutList(std::vector{ListedOrder{std::move(order)}}) {}

CutList::CutList(std::vector<ListedOrder> orders) {
    checkOrders(orders);
    Data data{std::move(orders)};
    for (std::size_t i = 0; i < data.orders.size(); ++i) {
        data.addOrder(i);
    }
    for (std::size_t i = 0; i < data.orders.size(); ++i) {
        data.addReplacements(i);
    }
    data.addSetsOfOnePart();
    done_.resize(data.parts.size());
    data_ = std::make_shared<const Data>(std::move(data));
}

void CutList::Data::addOrder(std::size_t index) {
    const Order& order = orders[index].order;
    const std::size_t first = parts.size();
    firstParts.push_back(first);
    gap = std::max(gap, order.gap());
    margin = std::max(margin, order.margin());
    defectMargin = std::max(defectMargin, order.defectMargin());
    for (const Part& part : order.parts()) {
        sources.push_back({index, parts.size() - first});
        parts.push_back(part);
        ordered.push_back(part.spec().quantity);
        setIndexes.push_back({inNoSet, inNoSet});
    }
    for (std::size_t k = 0; k < order.kits().size(); ++k) {
        PartSet whole;
        PartSet together;
        for (const KitItem& item : order.kits()[k].items) {
            whole.members.push_back({first + order.find(item.part).value(), item.copies});
            sources[whole.members.back().part].kit = k;
            if (item.sameHide) {
                together.members.push_back(whole.members.back());
            }
        }
        kits.push_back(std::move(whole));
        if (!together.members.empty()) {
            addSet(together);
        }
    }
}

void CutList::Data::addReplacements(std::size_t index) {
    for (const Replacement& replacement : orders[index].replacements) {
        parts.push_back(orders[index].order.parts().at(replacement.part));
        sources.push_back({index, replacement.part,
                           sources[firstParts[index] + replacement.part].kit, replacement});
        ordered.emplace_back().of(replacement.mirrored) = 1;
        setIndexes.push_back({inNoSet, inNoSet});
    }
}

void CutList::Data::addSet(const PartSet& set) {
    for (const SetMember& member : set.members) {
        for (const bool mirrored : {false, true}) {
            if (member.copies.of(mirrored) > 0) {
                setIndexes[member.part].of(mirrored) = static_cast<int>(sets.size());
            }
        }
    }
    sets.push_back(set);
}

void CutList::Data::addSetsOfOnePart() {
    for (std::size_t part = 0; part < parts.size(); ++part) {
        if (setIndexes[part].drawn == inNoSet && parts[part].spec().mateWithin &&
            !sources[part].replacement) {
            addSet({{{part, {1, 1}}}});
        }
        for (const Copies one : {Copies{1, 0}, Copies{0, 1}}) {
            if (setIndexes[part].of(one.mirrored > 0) == inNoSet) {
                addSet({{{part, one}}});
            }
        }
    }
}

std::string CutList::name() const {
    std::string name;
    for (const ListedOrder& listed : orders()) {
        name += (name.empty() ? "" : " + ") + listed.order.id();
    }
    return name;
}

const Kit* CutList::kitOf(std::size_t part) const {
    const std::optional<std::size_t> kit = sourceOf(part).kit;
    return kit ? &orderOf(part).kits()[*kit] : nullptr;
}

std::optional<std::size_t> CutList::findOrder(std::string_view id) const {
    for (std::size_t i = 0; i < orders().size(); ++i) {
        if (orders()[i].order.id() == id) {
            return i;
        }
    }
    return std::nullopt;
}

std::optional<std::size_t> CutList::find(std::string_view partId) const {
    const auto part = std::ranges::find(parts(), partId, &Part::id);
    if (part == parts().end()) {
        return std::nullopt;
    }
    return part - parts().begin();
}

int CutList::priorityOf(std::size_t part) const {
    const PartSource& source = sourceOf(part);
    const int rank = 2 * orders()[source.order].urgency + (source.replacement ? 1 : 0);
    return rank * (2 * limits::priority + 1) + parts()[part].spec().priority;
}

std::optional<double> CutList::mateWithin(std::size_t part) const {
    return sourceOf(part).replacement ? std::nullopt : parts()[part].spec().mateWithin;
}

double CutList::gapBetween(std::size_t a, std::size_t b) const {
    return std::max(orderOf(a).gap(), orderOf(b).gap());
}

Copies CutList::wanted(std::size_t part) const {
    return {std::max(0, ordered()[part].drawn - done_[part].drawn),
            std::max(0, ordered()[part].mirrored - done_[part].mirrored)};
}

Tally CutList::wanted() const {
    Tally all;
    for (std::size_t part = 0; part < parts().size(); ++part) {
        all.push_back(wanted(part));
    }
    return all;
}

double CutList::wantedArea() const {
    double area = 0;
    for (std::size_t part = 0; part < parts().size(); ++part) {
        area += parts()[part].area() * wanted(part).total();
    }
    return area;
}

CutList CutList::after(const Tally& more) const {
    CutList rest = *this;
    for (std::size_t i = 0; i < done_.size(); ++i) {
        rest.done_[i].drawn += more.at(i).drawn;
        rest.done_[i].mirrored += more.at(i).mirrored;
    }
    return rest;
}

CutList CutList::after(std::size_t order, const Tally& more) const {
    Tally all(parts().size());
    for (std::size_t part = 0; part < orders().at(order).order.parts().size(); ++part) {
        all[indexOf(order, part)] = more.at(part);
    }
    return after(all);
}

}  // namespace ark
