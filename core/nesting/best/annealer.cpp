#include "core/nesting/best/annealer.h"

namespace ark::best {

void Annealer::begin(Packing& packing, const Demand& demand, const Climate& climate) {
    packing_ = &packing;
    demand_ = &demand;
    tuning_ = &packing.scene().tuning();
    climate_ = climate;
    feel_ = {climate.swell};
    give_ = std::pow(climate.stiffness / 10, tuning_->giveSlope);
    removed_.clear();
    added_.clear();
    credit_ = -climate.heat * std::log(1 - random_.unit());
    removedEnergy_ = 0;
    addedEnergy_ = 0;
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
    const Box& box = packing.ground().bounds;
    Point best = box.centre();
    double most = -Box::endless;
    for (int i = 0, drawn = 0; i < 100 && drawn < tuning_->spotDraws; ++i) {
        const Point p{random_.between(box.low.x, box.high.x),
                      random_.between(box.low.y, box.high.y)};
        if (packing.ground().layers[0]->solid().field.distanceAt(p) > 0) {
            ++drawn;
            if (const double room = packing.roomAt(p, 0.3 * climate_.size); room > most) {
                most = room;
                best = p;
            }
        }
    }
    return best;
}

void Annealer::takeOut(Point spot, std::size_t count) {
    Packing& packing = *packing_;
    const double size = climate_.size;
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
    for (std::size_t i = 0; i < std::min(count, ranked_.size()); ++i) {
        movers_.push_back(ranked_[i].second);
    }
    removedEnergy_ = relaxer_.begin(packing, movers_, feel_);
    for (const BodyId id : movers_) {
        removed_.push_back(packing[id]);
        credit_ -= demand_->worthOfLast(packing, *packing[id].kind);
        packing.remove(id);
    }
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

void Annealer::drawKinds(double mostArea, double room) {
    const std::vector<Kind>& all = packing_->scene().kinds();
    kinds_.clear();
    const std::size_t first = random_.below(all.size());
    std::size_t seen = 0;
    const auto wanted = tuning_->candidates;
    for (std::size_t i = 0; i < std::min<std::size_t>(all.size(), 256); ++i) {
        const Kind& kind = all[(first + i) % all.size()];
        if (kind.area > mostArea || kind.inradius > room || !demand_->wantsMore(*packing_, kind)) {
            continue;
        }
        if (++seen <= wanted) {
            kinds_.push_back(&kind);
        } else if (const std::size_t slot = random_.below(seen); slot < wanted) {
            kinds_[slot] = &kind;
        }
    }
}

bool Annealer::wasJustRemoved(const Kind& kind, const Frame& frame) const {
    return std::ranges::any_of(removed_, [&](const Body& body) {
        const double alike = dot(body.frame.axis, frame.axis);
        return body.kind == &kind && (kind.symmetric ? std::abs(alike) : alike) > 0.93 &&
               distance(body.frame.at, frame.at) < 0.25 * kind.size;
    });
}

bool Annealer::putIn(Point spot, double mostArea) {
    Packing& packing = *packing_;
    const double size = climate_.size;
    drawKinds(mostArea,
              added_.empty() ? Box::endless : 1.5 * packing.roomAt(spot, 2 * size) + 0.1 * size);
    Choice best;
    for (const Kind* kind : kinds_) {
        const double worth = demand_->worthOfNext(packing, *kind);
        if (worth <= best.merit) {
            continue;
        }
        const Point jitter{random_.between(-0.1, 0.1), random_.between(-0.1, 0.1)};
        int tried = 0;
        for (const RoughPose& pose :
             finder_.find(packing, *kind, spot + jitter * kind->size, climate_.swell, random_)) {
            if (added_.empty() && wasJustRemoved(*kind, pose.frame)) {
                continue;
            }
            if (++tried > tuning_->poses) {
                break;
            }
            const BodyId id = packing.add(*kind, pose.frame);
            relaxer_.begin(packing, {&id, 1}, feel_);
            for (int i = 0; i < tuning_->refineSteps; ++i) {
                relaxer_.step(1);
            }
            const double merit = worth - tuning_->give * give_ * relaxer_.energy() -
                                 tuning_->roughWeight * pose.cost;
            if (merit > best.merit &&
                !(added_.empty() && wasJustRemoved(*kind, packing[id].frame))) {
                best = {kind, packing[id].frame, relaxer_.energy(), merit};
            }
            packing.remove(id);
        }
    }
    if (best.kind == nullptr) {
        return false;
    }
    credit_ += demand_->worthOfNext(packing, *best.kind);
    addedEnergy_ += best.energy;
    added_.push_back(packing.add(*best.kind, best.frame));
    return true;
}

void Annealer::gatherMovers() {
    const Packing& packing = *packing_;
    ranked_.clear();
    const auto rankAround = [&](const Body& centre) {
        packing.forEachNear(
            centre.box.grown(tuning_->moverReach * climate_.size + packing.scene().gap()),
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

bool Annealer::relaxAndJudge() {
    const double affordable = credit_ / climate_.stiffness + removedEnergy_;
    if (!added_.empty() &&
        tuning_->hopeless * give_ * 10 / climate_.stiffness * addedEnergy_ > affordable) {
        return false;
    }
    gatherMovers();
    double energy = relaxer_.begin(*packing_, movers_, feel_);
    const double target = energy - addedEnergy_ + affordable;
    const int iterations = tuning_->solverIterations;
    double pace = 0;
    for (int i = 0; i < tuning_->relaxSteps && energy > target && target >= 0; ++i) {
        const double gain = energy - relaxer_.step(iterations);
        energy -= gain;
        pace = std::max(gain, pace / 2);
        if (pace > 0 && energy - tuning_->patience * pace > target) {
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
    relaxer_.recordStress();
    return true;
}

bool Annealer::finish() {
    if (!(added_.empty() && removed_.empty()) && relaxAndJudge()) {
        return true;
    }
    for (const BodyId id : added_) {
        packing_->remove(id);
    }
    for (const Body& body : removed_) {
        packing_->setStress(packing_->add(*body.kind, body.frame), body.stress);
    }
    return false;
}

bool Annealer::insertAt(Packing& packing, const Demand& demand, const Climate& climate,
                        Point spot) {
    begin(packing, demand, climate);
    putIn(spot, Box::endless);
    return finish();
}

void Annealer::move(Packing& packing, const Demand& demand, const Climate& climate) {
    begin(packing, demand, climate);
    const Point spot = chooseSpot();
    const double dice = random_.unit();
    const std::size_t count = dice < tuning_->removeNone                        ? 0
                              : dice < tuning_->removeNone + tuning_->removeTwo ? 2
                              : dice > 1 - tuning_->removeThree                 ? 3
                                                                                : 1;
    takeOut(spot, count);
    const double size = climate_.size;
    double area = -tuning_->allowance * size * size * std::log(1 - random_.unit());
    Point middle = spot;
    for (const Body& body : removed_) {
        area += body.kind->area;
        middle = middle + body.frame.at;
    }
    std::optional<Point> next = middle / static_cast<double>(removed_.size() + 1);
    if (removed_.empty()) {
        area += size * size;
    }
    if (removed_.size() == 1 && climate.stiffness * removedEnergy_ * tuning_->eviction > -credit_ &&
        random_.chance(0.5)) {
        next.reset();
    }
    while (next && added_.size() < 8 && putIn(*next, area)) {
        area -= packing[added_.back()].kind->area;
        next = roomiestVacated();
    }
    finish();
}

}  // namespace ark::best
