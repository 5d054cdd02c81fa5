#include "core/search/anneal/sets/quota.h"

#include <map>

#include "core/search/anneal/best/mates.h"

namespace ark::best {

namespace {

double looseShareOf(const CutList& list) {
    double loose = 0;
    for (std::size_t part = 0; part < list.parts().size(); ++part) {
        for (const bool mirrored : {false, true}) {
            loose += list.isMatched(part, mirrored)
                         ? 0
                         : list.parts()[part].area() * list.wanted(part).of(mirrored);
        }
    }
    return loose / std::max(list.wantedArea(), 1.0);
}

/// The area of the first so many sets, given as areas and counts.
double areaOfFirst(const std::map<double, double>& sizes, double count) {
    double area = 0;
    for (const auto& [each, wanted] : sizes) {
        area += each * std::clamp(count, 0.0, wanted);
        count -= wanted;
    }
    return area;
}

}  // namespace

bool isElastic(const CutList& list, const Tuning& tuning) {
    return looseShareOf(list) > tuning.elasticShare;
}

double coverable(const CutList& list, double area, const Tuning& tuning) {
    if (isElastic(list, tuning) || list.wantedArea() <= area) {
        return area;
    }
    const Tally wanted = list.wanted();
    std::map<double, double> sizes;
    double sets = 0;
    for (const PartSet& set : list.sets()) {
        double each = 0;
        for (const auto& [part, copies] : set.members) {
            each += list.parts()[part].area() * copies.total();
        }
        sizes[each] += set.completeIn(wanted);
        sets += set.completeIn(wanted);
    }
    const double mean = list.wantedArea() / std::max(sets, 1.0);
    double best = 0;
    for (const double count : {std::floor(area / mean), std::ceil(area / mean)}) {
        if (areaOfFirst(sizes, count) <= area) {
            const double covered =
                std::min(area, areaOfFirst(sizes, sets) - areaOfFirst(sizes, sets - count));
            best = std::max(best, covered - tuning.oddSizesCost * std::abs(covered - count * mean));
        }
    }
    return best;
}

Quota::Quota(const Packing& pinned)
    : scene_(&pinned.scene()), pinned_(pinned.counts()), goals_(pinned_.size()), limits_(pinned_) {
    const CutList& list = scene_->job().list;
    const std::vector<Kind>& kinds = scene_->kinds();
    Tally fixed(list.parts().size());
    for (std::size_t k = 0; k < kinds.size(); ++k) {
        most_.push_back(list.wanted(kinds[k].part).of(kinds[k].mirrored));
        fixed[kinds[k].part].of(kinds[k].mirrored) = pinned_[k];
    }
    const CutList rest = list.after(fixed);
    elastic_ = best::isElastic(rest, scene_->tuning());
    inWaste_ = pinned.area() > scene_->container().area / 2;
    rationsLoose_ = looseShareOf(rest) < 0.5 && !inWaste_;
    const Tally wanted = list.wanted();
    for (const PartSet& set : list.sets()) {
        Unit unit{.priority = std::numeric_limits<int>::min(), .most = set.completeIn(wanted)};
        for (const auto& [part, copies] : set.members) {
            for (const bool mirrored : {false, true}) {
                const std::optional<std::size_t> kind = scene_->kindOf({part, {{}, 0, mirrored}});
                if (copies.of(mirrored) > 0 && kind) {
                    unit.members.push_back({*kind, copies.of(mirrored)});
                    unit.area += kinds[*kind].area * copies.of(mirrored);
                } else if (copies.of(mirrored) > 0) {
                    unit.most = 0;
                }
            }
            unit.priority = std::max(unit.priority, list.priorityOf(part));
        }
        std::ranges::stable_sort(unit.members, std::greater{},
                                 [&](const Share& share) { return kinds[share.kind].area; });
        unit.chosen = set.members.size() > 1;
        unit.count = unit.least = std::min(set.begunIn(fixed), unit.most);
        if (unit.most > 0) {
            units_.push_back(std::move(unit));
        }
    }
    addKitsRest();
    updateGoals();
}

void Quota::addKitsRest() {
    const CutList& list = scene_->job().list;
    const std::vector<Kind>& kinds = scene_->kinds();
    std::map<const Kit*, Unit*> byKit;
    for (Unit& unit : units_) {
        if (unit.chosen) {
            byKit[list.kitOf(kinds[unit.members[0].kind].part)] = &unit;
        }
    }
    for (Unit& loose : units_) {
        const Kind& kind = kinds[loose.members[0].kind];
        const auto owner = byKit.find(list.kitOf(kind.part));
        if (owner == byKit.end() || list.isMatched(kind.part, kind.mirrored) ||
            list.sourceOf(kind.part).replacement) {
            continue;
        }
        const int each =
            std::ranges::find(owner->first->items, list.parts()[kind.part].id(), &KitItem::part)
                ->copies.of(kind.mirrored);
        owner->second->rest.emplace_back(Share{loose.members[0].kind, each},
                                         loose.most - each * owner->second->most);
        owner->second->area += each * kind.area;
        loose.most = 0;
    }
    std::erase_if(units_, [](const Unit& unit) { return unit.most == 0; });
}

void Quota::updateGoals() {
    std::ranges::copy(pinned_, goals_.begin());
    limits_ = pinned_;
    const auto ask = [&](std::size_t kind, double copies, double most) {
        goals_[kind] = std::max<double>(pinned_[kind], std::min<double>(copies, most_[kind]));
        limits_[kind] = static_cast<int>(std::max<double>(
            pinned_[kind], std::min<double>(most, scene_->kinds()[kind].toPlace + pinned_[kind])));
    };
    for (const Unit& unit : units_) {
        for (const Share& member : unit.members) {
            const double copies = unit.count * member.copies;
            const bool rationed = unit.priority == marginal_ && rationsLoose_;
            ask(member.kind, copies,
                scene_->kinds()[member.kind].matched ? copies
                : rationed                           ? std::ceil(1.1 * copies)
                                                     : Box::endless);
        }
        for (const auto& [member, lacking] : unit.rest) {
            const double copies = unit.count * member.copies + lacking;
            ask(member.kind, copies, inWaste_ ? Box::endless : copies);
        }
    }
}

double Quota::area() const {
    double area = 0;
    for (std::size_t kind = 0; kind < goals_.size(); ++kind) {
        area += (goals_[kind] - pinned_[kind]) * scene_->kinds()[kind].area;
    }
    return area;
}

// A quota that is too large costs a whole set, unless loose parts can give way.
double Quota::errorOf(double area, double covered) const {
    return covered > area ? (covered - area) * (elastic_ ? 1 : 2) : area - covered;
}

bool Quota::isAll() const {
    return std::ranges::all_of(units_, [](const Unit& unit) { return unit.count >= unit.most; });
}

void Quota::shareOut(double area) {
    std::map<int, double, std::greater<>> shares;
    for (const Unit& unit : units_) {
        shares[unit.priority] += (unit.most - unit.least) * unit.area;
    }
    for (auto& [priority, share] : shares) {
        const double wanted = share;
        marginal_ = area > 0 ? priority : marginal_;
        share = wanted > 0 ? std::clamp(area / wanted, 0.0, 1.0) : 1;
        area -= wanted;
    }
    std::vector<Unit*> open;
    double sets = 0;
    double setsArea = 0;
    for (Unit& unit : units_) {
        unit.ideal = std::lerp(1.0 * unit.least, 1.0 * unit.most, shares[unit.priority]);
        if (unit.chosen && unit.priority == marginal_) {
            open.push_back(&unit);
            sets += unit.ideal - unit.least;
            setsArea += (unit.ideal - unit.least) * unit.area;
        } else {
            const bool whole = scene_->kinds()[unit.members[0].kind].matched;
            unit.count = whole ? std::round(unit.ideal) : unit.ideal;
        }
    }
    // Many copies of one size find mates more easily. But where a hide holds few sets, later hides
    // need all the sizes to choose from.
    if (inWaste_ || sets >= scene_->tuning().setsOfOneSize) {
        std::ranges::stable_sort(
            open, {}, [&](const Unit* unit) { return inWaste_ ? unit->area : -unit->area; });
        for (Unit* unit : open) {
            unit->ideal = std::min<double>(unit->most, unit->least + setsArea / unit->area);
            setsArea -= (unit->ideal - unit->least) * unit->area;
        }
    }
}

// One set more, one less, or one for another.
bool Quota::improveChoice(double area, bool swapsOnly) {
    double least = 3e-4 * area;
    const double covered = this->area();
    const double weight = scene_->tuning().sizeMixWeight * (inWaste_ ? 20 : 1);
    const auto drift = [&](const Unit* unit, int change) {
        return unit == nullptr
                   ? 0
                   : weight * unit->area * (1 + 2 * change * (unit->count - unit->ideal));
    };
    std::vector<Unit*> fewer{nullptr};
    std::vector<Unit*> more{nullptr};
    for (Unit& unit : units_) {
        if (unit.chosen && unit.priority == marginal_ && unit.count > unit.least) {
            fewer.push_back(&unit);
        }
        if (unit.chosen && unit.priority == marginal_ && unit.count < unit.most) {
            more.push_back(&unit);
        }
    }
    std::pair<Unit*, Unit*> best{};
    for (Unit* out : fewer) {
        for (Unit* in : more) {
            const double change = (in != nullptr ? in->area : 0) - (out != nullptr ? out->area : 0);
            // Many small changes of size disturb a layout less than one large one.
            const double jolt =
                in != nullptr && out != nullptr ? 3 * change * change / in->area : 0;
            const double gain = errorOf(area, covered) - errorOf(area, covered + change) -
                                drift(in, 1) - drift(out, -1) - jolt;
            if (in != out && gain > least && (!swapsOnly || (in != nullptr && out != nullptr))) {
                least = gain;
                best = {out, in};
            }
        }
    }
    if (best.first != nullptr) {
        --best.first->count;
    }
    if (best.second != nullptr) {
        ++best.second->count;
    }
    updateGoals();
    return best.first != best.second;
}

void Quota::cover(double area) {
    Quota least = *this;
    for (Unit& unit : least.units_) {
        unit.count = unit.least;
    }
    least.updateGoals();
    shareOut(area - least.area());
    updateGoals();
    const auto settle = [&](Quota& quota, bool swapsOnly) {
        for (int step = 0; step < 1000 && quota.improveChoice(area, swapsOnly); ++step) {
        }
        return errorOf(area, quota.area());
    };
    // One set more of smaller sizes is never reached by steps that each gain, and nor is one less.
    const double error = settle(*this, false);
    const int change = this->area() < area ? 1 : -1;
    Quota other = *this;
    Unit* first = nullptr;
    for (Unit& unit : other.units_) {
        if (unit.chosen && unit.priority == marginal_ && unit.count + change >= unit.least &&
            unit.count + change <= unit.most &&
            (first == nullptr ||
             change * (unit.count - unit.ideal) < change * (first->count - first->ideal))) {
            first = &unit;
        }
    }
    if (first != nullptr && error > 0.015 * area) {
        first->count += change;
        other.updateGoals();
        if (settle(other, true) < error - 0.01 * area) {
            *this = std::move(other);
        }
    }
}

bool Quota::resizeTo(double area) {
    int steps = 0;
    while (steps < 1000 && improveChoice(area, true)) {
        ++steps;
    }
    return steps > 0;
}

void Quota::dropOne(const std::vector<int>& counts) {
    const auto lacking = [&](const Unit& unit) {
        double area =
            unit.count > unit.least && scene_->kinds()[unit.members[0].kind].matched ? 1 : 0;
        for (const Share& member : unit.members) {
            area *= 1 + std::max(0.0, goals_[member.kind] - counts[member.kind]);
        }
        return area;
    };
    if (const auto worst = std::ranges::max_element(units_, {}, lacking);
        worst != units_.end() && lacking(*worst) > 0) {
        --worst->count;
        updateGoals();
    }
}

void Quota::take(const std::vector<int>& counts) {
    for (Unit& unit : units_) {
        int whole = unit.most;
        for (const Share& member : unit.members) {
            whole = std::min(whole, counts[member.kind] / member.copies);
        }
        unit.count = std::max(whole, unit.least);
    }
    updateGoals();
}

void Quota::giveUpBeyond(std::size_t kind, int copies) {
    most_[kind] = scene_->kinds()[kind].matched ? most_[kind] : copies;
    for (Unit& unit : units_) {
        for (const Share& member : unit.members) {
            if (member.kind == kind) {
                unit.most = std::clamp(copies / member.copies, unit.least, unit.most);
                unit.count = std::min<double>(unit.count, unit.most);
            }
        }
    }
    updateGoals();
}

void Quota::replace(Packing& packing, const Unit& from, const Unit& to) const {
    const std::vector<Kind>& kinds = scene_->kinds();
    std::vector<BodyId> first;
    for (const Share& member : from.members) {
        const Kind& kind = kinds[member.kind];
        if (kind.mateWithin && !kind.mirrored) {
            for (const auto& [left, right] : matingOf(packing, kind).pairs) {
                first.insert(first.end(), {left, right});
            }
        }
    }
    const std::vector<BodyId> movable = packing.movable();
    first.insert(first.end(), movable.begin(), movable.end());
    for (std::size_t i = 0; i < std::min(from.members.size(), to.members.size()); ++i) {
        const Kind& old = kinds[from.members[i].kind];
        const Kind& fresh = kinds[to.members[i].kind];
        int left = std::min(from.members[i].copies, to.members[i].copies);
        for (const BodyId id : first) {
            const Body body = packing[id];
            if (left > 0 && body.kind == &old && !body.pinned && old.headings == fresh.headings &&
                std::abs(fresh.size / old.size - 1) < 0.25 && scene_->suits(fresh, body.frame)) {
                packing.remove(id);
                packing.add(fresh, body.frame);
                --left;
            }
        }
    }
}

void Quota::resize(Packing& packing, const Quota& before) const {
    std::vector<const Unit*> gone;
    std::vector<const Unit*> come;
    for (std::size_t i = 0; i < units_.size(); ++i) {
        const auto change = static_cast<int>(units_[i].count - before.units_[i].count);
        std::vector<const Unit*>& changed = change < 0 ? gone : come;
        changed.insert(changed.end(), units_[i].chosen ? std::abs(change) : 0, &units_[i]);
    }
    std::ranges::stable_sort(gone, {}, &Unit::area);
    std::ranges::stable_sort(come, {}, &Unit::area);
    for (std::size_t i = 0; i < std::min(gone.size(), come.size()); ++i) {
        replace(packing, *gone[i], *come[i]);
    }
}

}  // namespace ark::best
