#include "core/search/anneal/best/annealer.h"

#include <cassert>

#include "core/search/anneal/best/mates.h"

namespace ark::best {

void Annealer::begin(Packing& packing, const Demand& demand, const Conditions& conditions) {
    packing_ = &packing;
    demand_ = &demand;
    tuning_ = &packing.scene().tuning();
    conditions_ = conditions;
    contactModel_ = conditions.contactModel;
    penaltyScale_ = std::pow(conditions.stiffness / 10, tuning_->insertionPenaltySlope);
    removed_.clear();
    added_.clear();
    overlapBudget_ = acceptedLoss_ = -conditions.temperature * std::log(1 - random_.unit());
    removedEnergy_ = 0;
    addedEnergy_ = 0;
}

double Annealer::partingCost(const Kind& kind) const {
    if (!kind.mateWithin || conditions_.parting == 0) {
        return 0;
    }
    return conditions_.parting * demand_->worth(packing_->indexOf(kind), 1) *
           static_cast<double>(matingOf(*packing_, kind).parted());
}

void Annealer::putDown(const Kind& kind, const Frame& frame) {
    overlapBudget_ += demand_->worthOfNext(*packing_, kind) + partingCost(kind);
    added_.push_back(packing_->add(kind, frame));
    overlapBudget_ -= partingCost(kind);
}

Point Annealer::chooseSpot() {
    const Packing& packing = *packing_;
    if (packing.size() > 0 && random_.chance(tuning_->stressedSpot)) {
        const Body* worst = nullptr;
        for (int i = 0; i < 4; ++i) {
            const Body& body = packing[random_.below(packing.bodies().size())];
            if (body.kind != nullptr && (worst == nullptr || body.stress > worst->stress)) {
                worst = &body;
            }
        }
        if (worst != nullptr) {
            return worst->frame.toWorld(worst->kind->rim[random_.below(worst->kind->rim.count)] *
                                        0.7);
        }
    }
    const Box box = packing.container().limit.behind(packing.container().bounds);
    Point best = box.centre();
    double most = -Box::endless;
    for (int i = 0, drawn = 0; i < 100 && drawn < tuning_->spotDraws; ++i) {
        const Point p{random_.between(box.low.x, box.high.x),
                      random_.between(box.low.y, box.high.y)};
        if (packing.container().roomAt(p) > 0) {
            ++drawn;
            if (const double room = packing.roomAt(p, 0.3 * conditions_.size); room > most) {
                most = room;
                best = p;
            }
        }
    }
    return best;
}

void Annealer::chooseNearest(Point spot, std::size_t count) {
    Packing& packing = *packing_;
    const double size = conditions_.size;
    ranked_.clear();
    packing.forEachNear(Box{spot, spot}.grown(0.7 * size), [&](BodyId id) {
        const Body& body = packing[id];
        if (!body.pinned) {
            const double away = body.kind->whole().field.distanceAt(body.frame.toLocal(spot));
            ranked_.emplace_back(away + random_.between(0, 0.3 * size), id);
        }
    });
    std::ranges::sort(ranked_);
    movers_.clear();
    double taken = 0;
    for (std::size_t i = 0; i < ranked_.size() && taken + 0.5 < static_cast<double>(count); ++i) {
        movers_.push_back(ranked_[i].second);
        taken += packing[ranked_[i].second].kind->size < tuning_->smallSize * size
                     ? tuning_->smallCount
                     : 1;
    }
}

double Annealer::takeOutMovers() {
    Packing& packing = *packing_;
    double area = 0;
    removedEnergy_ = relaxer_.begin(packing, movers_, contactModel_);
    for (const BodyId id : movers_) {
        area += packing[id].kind->area;
        removed_.push_back(packing[id]);
        const Kind& kind = *packing[id].kind;
        overlapBudget_ += partingCost(kind) - demand_->worthOfLast(packing, kind);
        packing.remove(id);
        overlapBudget_ -= partingCost(kind);
    }
    return area;
}

std::optional<Point> Annealer::roomiestVacated() {
    std::optional<Point> best;
    double most = 0;
    for (const Body& body : removed_) {
        for (std::size_t i = 0; i < body.kind->core.count; ++i) {
            const Point p = body.frame.toWorld(body.kind->core[i]);
            if (const double room = packing_->roomAt(p, body.kind->size); room > most) {
                most = room;
                best = p;
            }
        }
    }
    return best;
}

void Annealer::drawKinds(double mostArea, double room, std::size_t count) {
    const std::vector<Kind>& all = packing_->scene().kinds();
    const std::size_t first = random_.below(all.size());
    weighed_.clear();
    double total = 0;
    for (std::size_t i = 0; i < std::min<std::size_t>(all.size(), 256); ++i) {
        const Kind& kind = all[(first + i) % all.size()];
        if (kind.area <= mostArea && kind.inradius <= room) {
            const double weight = demand_->urgencyOfNext(*packing_, kind);
            if (weight > 0) {
                weighed_.emplace_back(weight, &kind);
                total += weight;
            }
        }
    }
    kinds_.clear();
    while (kinds_.size() < count && !weighed_.empty()) {
        double left = total * random_.unit();
        auto drawn = weighed_.begin();
        while ((left -= drawn->first) > 0 && drawn + 1 != weighed_.end()) {
            ++drawn;
        }
        kinds_.push_back(drawn->second);
        total -= drawn->first;
        *drawn = weighed_.back();
        weighed_.pop_back();
    }
    // Once a large part fits well, the smaller ones need not be tried.
    std::ranges::stable_sort(kinds_, std::greater{}, &Kind::area);
}

bool Annealer::wasJustRemoved(const Kind& kind, const Frame& frame) const {
    return std::ranges::any_of(removed_, [&](const Body& body) {
        const double alike = dot(body.frame.axis, frame.axis);
        return body.kind == &kind && (kind.symmetric ? std::abs(alike) : alike) > 0.93 &&
               distance(body.frame.at, frame.at) < 0.25 * kind.size;
    });
}

bool Annealer::putIn(Point spot, double mostArea) {
    const double size = conditions_.size;
    const double room = added_.empty()
                            ? Box::endless
                            : tuning_->roomFactor * packing_->roomAt(spot, 2 * size) + 0.1 * size;
    drawKinds(mostArea, room, added_.empty() ? tuning_->firstCandidates : tuning_->candidates);
    return putInBestDrawn(spot, mostArea);
}

double Annealer::bearable(double worth, double area) const {
    const double mostGain = overlapBudget_ + worth + conditions_.stiffness * removedEnergy_ +
                            tuning_->refillShare * std::max(area, 0.0) * demand_->highestRate();
    return mostGain / (10 * tuning_->leastOverlapShare * penaltyScale_) - addedEnergy_;
}

std::optional<double> Annealer::refine(BodyId id, double most) {
    double energy = relaxer_.begin(*packing_, {&id, 1}, contactModel_);
    most *= tuning_->hopelessOverlap;
    for (int i = 0; i < tuning_->refineSteps; ++i, most *= tuning_->refinedShare) {
        if (energy > most) {
            return std::nullopt;
        }
        energy = relaxer_.step(1);
    }
    return energy;
}

bool Annealer::putInBestDrawn(Point spot, double mostArea) {
    Packing& packing = *packing_;
    Choice best;
    for (const Kind* kind : kinds_) {
        const double worth = demand_->worthOfNext(packing, *kind) + partingCost(*kind);
        const double most = bearable(worth, mostArea - kind->area);
        if (worth <= best.merit || most <= 0) {
            continue;
        }
        const Point jitter{random_.between(-0.1, 0.1), random_.between(-0.1, 0.1)};
        const std::vector<RoughPose>& poses =
            finder_.find(packing, *kind, spot + jitter * kind->size,
                         conditions_.contactModel.inflation, random_);
        const auto isNew = [&](const Frame& frame) {
            return !added_.empty() || !wasJustRemoved(*kind, frame);
        };
        const auto pose = std::ranges::find_if(poses, isNew, &RoughPose::frame);
        // Even a pose that fits has a coarse cost, of a few hundredths of the part.
        if (pose == poses.end() || worth - tuning_->roughWeight * pose->cost <= best.merit ||
            pose->cost > tuning_->hopelessCost * most + 0.05 * kind->area) {
            continue;
        }
        const BodyId id = packing.add(*kind, pose->frame);
        if (const std::optional<double> energy = refine(id, most)) {
            const double merit = worth - partingCost(*kind) -
                                 tuning_->insertionPenalty * penaltyScale_ * *energy -
                                 tuning_->roughWeight * pose->cost;
            if (merit > best.merit && isNew(packing[id].frame)) {
                best = {kind, packing[id].frame, *energy, merit};
            }
        }
        packing.remove(id);
    }
    if (best.kind == nullptr) {
        return false;
    }
    addedEnergy_ += best.energy;
    putDown(*best.kind, best.frame);
    return true;
}

void Annealer::gatherMovers() {
    const Packing& packing = *packing_;
    ranked_.clear();
    const auto rankAround = [&](const Body& centre) {
        packing.forEachNear(
            centre.box.grown(tuning_->moverReach * conditions_.size + packing.scene().gap()),
            [&](BodyId id) {
                const Body& body = packing[id];
                if (!body.pinned) {
                    ranked_.emplace_back(distance(body.frame.at, centre.frame.at) -
                                             0.6 * (body.kind->radius + centre.kind->radius),
                                         id);
                }
            });
    };
    for (const BodyId id : added_) {
        rankAround(packing[id]);
    }
    std::ranges::for_each(removed_, rankAround);
    std::ranges::sort(ranked_);
    movers_ = added_;
    for (const auto& [away, id] : ranked_) {
        if (movers_.size() < tuning_->movers && std::ranges::find(movers_, id) == movers_.end()) {
            movers_.push_back(id);
        }
    }
}

// Overlap with neighbours eases as the layout stiffens, but this never does. By the time that it
// costs enough to drive the part out, the layout is too cold to take the part elsewhere.
bool Annealer::isWedged(Packing& packing, BodyId id) {
    const double slight = packing.scene().tuning().wedgeDepth * packing.scene().partSize();
    prober_.begin(packing, {&id, 1}, {.alone = true});
    for (int i = 0; i < 3 && prober_.energy() > slight * slight; ++i) {
        prober_.settle(4, 1, 0.02);
    }
    prober_.undo();
    return prober_.energy() > slight * slight;
}

void Annealer::dropWedged(Packing& packing) {
    std::vector<BodyId> ids = packing.movable();
    std::ranges::sort(ids, std::greater{},
                      [&](BodyId id) { return std::pair(packing[id].stress, id); });
    ids.resize(std::min(ids.size(), packing.scene().tuning().wedgeSuspects));
    for (const BodyId id : ids) {
        if (isWedged(packing, id)) {
            packing.remove(id);
        }
    }
}

bool Annealer::relaxAndJudge() {
    const double affordable = overlapBudget_ / conditions_.stiffness + removedEnergy_;
    if (!added_.empty() &&
        tuning_->leastOverlapShare * penaltyScale_ * 10 / conditions_.stiffness * addedEnergy_ >
            affordable) {
        return false;
    }
    gatherMovers();
    double energy = relaxer_.begin(*packing_, movers_, contactModel_);
    const double target = energy - addedEnergy_ + affordable;
    const int iterations = tuning_->solverIterations;
    double gainRate = 0;
    for (int i = 0; i < tuning_->relaxSteps && energy > target && target >= 0; ++i) {
        const double gain = energy - relaxer_.step(iterations);
        energy -= gain;
        gainRate = std::max(gain, gainRate / 2);
        if (gainRate > 0 && energy - tuning_->projectedSteps * gainRate > target) {
            break;
        }
    }
    if (relaxer_.energy() > target) {
        relaxer_.undo();
        return false;
    }
    for (int i = 0; i < tuning_->polishSteps; ++i) {
        relaxer_.step(iterations);
    }
    if (conditions_.stiffness > tuning_->wedgesFrom &&
        std::ranges::any_of(added_, [&](BodyId id) { return isWedged(*packing_, id); })) {
        relaxer_.undo();
        return false;
    }
    relaxer_.recordStress();
    gain_ = conditions_.stiffness * (target - relaxer_.energy()) - acceptedLoss_;
    return true;
}

double Annealer::finish() {
    if (!(added_.empty() && removed_.empty()) && relaxAndJudge()) {
        return gain_;
    }
    for (const BodyId id : added_) {
        packing_->remove(id);
    }
    for (const Body& body : removed_) {
        packing_->setStress(packing_->add(*body.kind, body.frame), body.stress);
    }
    return 0;
}

void Annealer::refill(double area) {
    while (added_.size() < 8) {
        area -= (*packing_)[added_.back()].kind->area;
        if (bearable(0, area) < 0) {
            return;
        }
        const std::optional<Point> spot = roomiestVacated();
        if (!spot || !putIn(*spot, area)) {
            return;
        }
    }
}

void Annealer::replaceAtRandom() {
    const Point spot = chooseSpot();
    const double dice = random_.unit();
    const std::size_t count = dice < tuning_->removeNone                        ? 0
                              : dice < tuning_->removeNone + tuning_->removeTwo ? 2
                              : dice > 1 - tuning_->removeThree                 ? 3
                                                                                : 1;
    chooseNearest(spot, count);
    takeOutMovers();
    const double size = conditions_.size;
    double area = -tuning_->allowance * size * size * std::log(1 - random_.unit());
    Point middle = spot;
    for (const Body& body : removed_) {
        area += body.kind->area;
        middle = middle + body.frame.at;
    }
    if (removed_.empty()) {
        area += size * size;
    }
    const bool onlyRemoves =
        removed_.size() == 1 &&
        conditions_.stiffness * removedEnergy_ * tuning_->removalFactor > -overlapBudget_ &&
        random_.chance(0.5);
    if (!onlyRemoves && putIn(middle / static_cast<double>(removed_.size() + 1), area)) {
        refill(area);
    }
}

std::optional<Frame> Annealer::findPlaceAlone(const Kind& kind) {
    Packing& packing = *packing_;
    const Container& container = packing.container();
    const Layer* zones = container.layers[kind.mainLayer].get();
    const Box box = container.limit.behind(container.bounds);
    for (int i = 0; i < 30; ++i) {
        const Point spot{random_.between(box.low.x, box.high.x),
                         random_.between(box.low.y, box.high.y)};
        if (container.roomAt(spot) < 0.5 * kind.inradius ||
            (zones != nullptr && zones->solid().field.distanceAt(spot) < 0.5 * kind.inradius)) {
            continue;
        }
        int tried = 0;
        for (const RoughPose& pose : finder_.find(packing, kind, spot, 0, random_, true)) {
            const BodyId id = packing.add(kind, pose.frame);
            ContactModel alone;
            alone.alone = true;
            relaxer_.begin(packing, {&id, 1}, alone);
            const double energy = relaxer_.settle(12, 1, 0.1);
            const Frame frame = packing[id].frame;
            packing.remove(id);
            if (energy < 1e-5 * kind.area) {
                return frame;
            }
            if (++tried == 3) {
                break;
            }
        }
        break;
    }
    return std::nullopt;
}

// A large part needs more room than the few nearest parts leave, and on flawed leather it can lie
// in few places. So its place is chosen first, and the parts that are in its way are taken out.
void Annealer::makeRoomForOne() {
    Packing& packing = *packing_;
    drawKinds(Box::endless, Box::endless, tuning_->aimedDraws);
    if (kinds_.empty()) {
        return;
    }
    const Kind& kind = *kinds_[0];
    std::vector<Frame>& known = places_[{&packing.scene(), &kind}];
    std::optional<Frame> place;
    if (known.empty() || random_.chance(tuning_->freshPlace)) {
        place = findPlaceAlone(kind);
    }
    if (place && known.size() < mostPlaces) {
        known.push_back(*place);
    } else if (place) {
        known[random_.below(known.size())] = *place;
    } else if (!known.empty()) {
        place = known[random_.below(known.size())];
    }
    if (!place || packing.container().limit.roomAt(place->at) < kind.inradius) {
        return;
    }
    BodyId id = packing.add(kind, *place);
    relaxer_.begin(packing, {&id, 1}, contactModel_);
    movers_.clear();
    for (const Link& link : relaxer_.contacts().links()) {
        const Body& other = packing[link.other];
        if (link.other != id && !other.pinned &&
            link.energy > tuning_->inTheWay * std::min(other.kind->area, kind.area)) {
            movers_.push_back(link.other);
        }
    }
    packing.remove(id);
    double area = takeOutMovers() - tuning_->allowance * conditions_.size * conditions_.size *
                                        std::log(1 - random_.unit());
    putDown(kind, *place);
    id = added_.back();
    relaxer_.begin(packing, {&id, 1}, contactModel_);
    addedEnergy_ = relaxer_.settle(tuning_->refineSteps, 1, 0);
    refill(area);
}

std::optional<BodyId> Annealer::mostJammed(const Kind& kind) const {
    std::optional<BodyId> worst;
    double most = tuning_->jammed * kind.area / conditions_.stiffness;
    for (BodyId id = 0; id < packing_->bodies().size(); ++id) {
        if (const Body& body = (*packing_)[id]; body.kind == &kind && body.stress > most) {
            most = body.stress;
            worst = id;
        }
    }
    return worst;
}

// Random moves seldom bring just the part that a set lacks to just where its mate lies.
bool Annealer::mendSet() {
    Packing& packing = *packing_;
    const std::vector<Kind>& all = packing.scene().kinds();
    const Kind& kind = all[random_.below(all.size())];
    if (!kind.matched) {
        return false;
    }
    const Mating mating = kind.mateWithin ? matingOf(packing, kind) : Mating{};
    const std::vector<BodyId>& own = mating.alone[kind.mirrored ? 1 : 0];
    const std::vector<BodyId>& others = mating.alone[kind.mirrored ? 0 : 1];
    const bool absent = demand_->urgencyOfNext(packing, kind) >= 1;
    std::optional<BodyId> moved;
    const Body* mate = others.empty() ? nullptr : &packing[others[random_.below(others.size())]];
    if (!absent) {
        moved = mating.parted() > 0 ? own[random_.below(own.size())] : mostJammed(kind);
        if (!moved || packing[*moved].pinned) {
            return false;
        }
        mate = mating.parted() == 0 && kind.mateWithin ? &packing[*moved] : mate;
    }
    // It takes the place of one of about its size.
    const Body* victim = nullptr;
    double total = 0;
    for (const BodyId id : packing.movable()) {
        const Body& body = packing[id];
        const double ratio = body.kind->area / kind.area;
        if (body.kind != &kind && &body != mate &&
            (mate == nullptr ||
             distance(body.frame.at, mate->frame.at) < kind.mateWithin.value())) {
            const double weight = std::pow(std::min(ratio, 1 / ratio), 2);
            total += weight;
            victim = random_.unit() * total <= weight ? &body : victim;
        }
    }
    if (victim == nullptr) {
        return false;
    }
    const Point spot = victim->frame.at;
    const std::size_t count = victim->kind->area > 0.85 * kind.area ? 1 : 2;
    chooseNearest(spot, count + random_.below(2));
    if (moved && std::ranges::count(movers_, *moved) == 0) {
        movers_.push_back(*moved);
    }
    const double area = takeOutMovers() - tuning_->allowance * conditions_.size * conditions_.size *
                                              std::log(1 - random_.unit());
    kinds_.assign(demand_->urgencyOfNext(packing, kind) > 0 ? 1 : 0, &kind);
    if (putInBestDrawn(spot, area)) {
        refill(area);
    }
    return true;
}

double Annealer::move(Packing& packing, const Demand& demand, const Conditions& conditions) {
    begin(packing, demand, conditions);
    if (conditions.mending > 0 && random_.chance(conditions.mending) && mendSet()) {
        return finish();
    }
    if (random_.chance(conditions.aimed)) {
        makeRoomForOne();
    } else {
        replaceAtRandom();
    }
    return finish();
}

void Annealer::sweep(Packing& packing, const Demand& demand, const Conditions& conditions,
                     const std::function<bool()>& mayTry) {
    const Box box = packing.container().bounds;
    const Point extent = box.high - box.low;
    const Point along = extent.x >= extent.y ? Point{1, 0} : Point{0, 1};
    const Point across{along.y, along.x};
    const double size = conditions.size;
    const double spacing = std::max(size / 3, length(extent) / 2000);
    const auto steps = [&](Point axis) {
        return static_cast<int>(dot(extent, axis) / spacing) + 1;
    };
    for (int i = 0; i < steps(along) * steps(across); ++i) {
        const int row = i / steps(across);
        const Point spot =
            box.low + along * ((row + 0.5) * dot(extent, along) / steps(along)) +
            across * ((i % steps(across) + 0.5) * dot(extent, across) / steps(across));
        const double least = std::min(0.15 * size, 0.4 * dot(extent, across) / steps(across));
        if (packing.roomAt(spot, size) > least) {
            if (!mayTry()) {
                return;
            }
            begin(packing, demand, conditions);
            putIn(spot, Box::endless);
            finish();
        }
    }
}

double Annealer::settle(Packing& packing, const Conditions& conditions, int steps,
                        const std::function<bool()>& cancelled) {
    ContactModel contactModel = conditions.contactModel;
    contactModel.tethered = conditions.parting > 0;
    relaxer_.begin(packing, packing.movable(), contactModel, cancelled);
    const double energy = relaxer_.settle(steps, 20, 0.005);
    relaxer_.recordStress();
    assert(packing.countsMatchBodies());
    assert(packing.gridFindsEveryBody());
    assert(relaxer_.energyMatchesRecount() || cancelled());
    if (conditions.stiffness > packing.scene().tuning().wedgesFrom && !cancelled()) {
        dropWedged(packing);
    }
    return conditions.stiffness * energy;
}

}  // namespace ark::best
