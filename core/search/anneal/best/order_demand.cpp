#include "core/search/anneal/best/order_demand.h"

#include <map>

#include "core/search/anneal/best/score.h"

namespace ark::best {
namespace {

constexpr double priorityWeight = 4;

}  // namespace

OrderDemand::OrderDemand(const Scene& scene, double leather)
    : scene_(&scene), tuning_(&scene.tuning()), leather_(leather) {
    const CutList& list = scene.job().list;

    for (const Kind& kind : scene.kinds()) {
        const int wanted = list.wanted(kind.part).of(kind.mirrored);
        terms_.push_back({wanted, list.priorityOf(kind.part), kind.area});
        terms_.back().done = list.done()[kind.part].of(kind.mirrored);
    }
}

OrderDemand::OrderDemand(const Scene& scene, const std::function<Tiers(const Kind&)>& tiersOf)
    : OrderDemand(scene, scene.container().area) {
    for (std::size_t i = 0; i < terms_.size(); ++i) {
        terms_[i].tiers = tiersOf(scene.kinds()[i]);
        highestRate_ = std::max(highestRate_, terms_[i].tiers.rateOf(1));
    }
    reservedUrgency_ = std::min(1.0, tuning_->reservedDraws / static_cast<double>(terms_.size()));
}

OrderDemand::OrderDemand(const Scene& scene, double leather, const NestOptions& options)
    : OrderDemand(scene, leather) {
    const CutList& list = scene.job().list;
    weighPriorities();
    for (std::size_t i = 0; i < terms_.size() && !options.prices.empty(); ++i) {
        terms_[i].worth *= options.prices[scene.kinds()[i].part];
    }

    for (const PartSet& kit : list.kits()) {
        kits_.emplace_back(std::vector<std::size_t>{}, kit.completeIn(list.ordered()));
        for (const SetMember& item : kit.members) {
            for (const bool mirrored : {false, true}) {
                const auto kind = scene.kindOf({item.part, {{}, 0, mirrored}});
                if (kind && item.copies.of(mirrored) > 0) {
                    terms_[*kind].perKit = item.copies.of(mirrored);
                    kits_.back().first.push_back(*kind);
                }
            }
        }
    }
    holdFillersBack();
}

// A few small parts will find room in any layout, but until then they are in the large ones' way.
void OrderDemand::holdFillersBack() {
    std::map<double, double> areaBySize;
    double area = 0;
    double sizes = 0;
    for (std::size_t i = 0; i < terms_.size(); ++i) {
        const Kind& kind = scene_->kinds()[i];
        const double wanted = std::min(kind.area * kind.toPlace, leather_);
        areaBySize[std::round(kind.size)] += wanted;
        area += wanted;
        sizes += wanted * kind.size;
    }
    typicalSize_ = sizes / area;
    double smaller = 0;
    for (auto& [size, sum] : areaBySize) {
        sum = smaller += sum;
    }
    const int lowest = std::ranges::min(passes_);
    for (std::size_t i = 0; i < terms_.size(); ++i) {
        const Kind& kind = scene_->kinds()[i];
        const double share = areaBySize[std::round(kind.size)] / (tuning_->fillerShare * leather_);
        if (share < 1 && kind.size * area < tuning_->fillerSize * sizes && terms_[i].perKit == 0 &&
            terms_[i].priority == lowest) {
            terms_[i].joinsAt = tuning_->fillersJoin * (1 - share / 2);
        }
    }
}

double OrderDemand::partSize(double progress) const {
    double copies = 0;
    double sizes = 0;
    for (std::size_t i = 0; i < terms_.size(); ++i) {
        if (terms_[i].joinsAt <= progress) {
            const Kind& kind = scene_->kinds()[i];
            const double count = std::min<double>(kind.toPlace, leather_ / kind.area);
            copies += count;
            sizes += count * kind.size;
        }
    }
    return copies > 0 ? sizes / copies : scene_->partSize();
}

// The priority at which the hide runs out keeps its plain worth, so the tuning holds for it.
void OrderDemand::weighPriorities() {
    std::map<int, double, std::greater<>> areas;
    for (const Terms& terms : terms_) {
        areas[terms.priority] += terms.worth * terms.wanted;
    }
    double room = usualYield * leather_;
    for (const auto& [priority, area] : areas) {
        if (room > 0) {
            passes_.push_back(priority);
        }
        room -= area;
    }
    const int marginal = passes_.back();
    for (Terms& terms : terms_) {
        terms.worth *= terms.priority > marginal   ? priorityWeight
                       : terms.priority < marginal ? 1 / priorityWeight
                                                   : 1;
    }
    if (marginal != areas.rbegin()->first) {
        passes_.push_back(areas.rbegin()->first);
    }
}

double OrderDemand::worth(std::size_t kind, int copy) const {
    const Terms& terms = terms_[kind];
    double weight = terms.tiers.rateOf(copy) - terms.discount;
    if (terms.perKit > 0) {
        const int kit = (terms.done + copy - 1) / terms.perKit + 1;
        weight = std::clamp(1 + tuning_->kitSlope * (terms.kitsAimedAt + 1 - kit), surplusWorth_,
                            priorityWeight);
    }
    return terms.worth * weight;
}

// Aims at as many kits as the placed area would make if it were spread evenly over their parts.
void OrderDemand::aimKits(const std::vector<int>& counts) {
    for (const auto& [kinds, allowed] : kits_) {
        double placed = 0;
        double one = 0;
        int complete = allowed;
        for (const std::size_t index : kinds) {
            const Kind& kind = scene_->kinds()[index];
            const int copies = terms_[index].done + counts[index];
            placed += kind.area * copies;
            one += kind.area * terms_[index].perKit;
            complete = std::min(complete, copies / terms_[index].perKit);
        }
        for (const std::size_t index : kinds) {
            terms_[index].kitsAimedAt = std::min(
                {static_cast<int>(placed / one + tuning_->kitRounding), complete + 1, allowed});
        }
    }
}

void OrderDemand::review(const std::vector<int>& counts, double progress) {
    progress_ = progress;
    highestRate_ = 1;
    aimKits(counts);
    surplusWorth_ = 0.3 + 0.7 * std::pow(progress, 4);
    const double ceiling = tuning_->priceCeiling * std::max(0.0, 1 - progress / 0.85);
    for (std::size_t i = 0; i < terms_.size(); ++i) {
        const Kind& kind = scene_->kinds()[i];
        Terms& terms = terms_[i];
        const double change = counts[i] < terms.wanted ? -tuning_->priceRate : tuning_->priceRate;
        terms.discount = std::clamp(terms.discount + change, 0.0,
                                    kind.size < tuning_->pricedSize * typicalSize_ ? ceiling : 0);
        if (counts[i] < terms.wanted) {
            highestRate_ = std::max(highestRate_, worth(i, counts[i] + 1) / kind.area);
        }
    }
}

}  // namespace ark::best
