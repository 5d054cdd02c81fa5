#include "core/search/anneal/best/relaxer.h"

namespace ark::best {

double Relaxer::begin(Packing& packing, std::span<const BodyId> movers,
                      const ContactModel& contactModel, const std::function<bool()>& cancelled) {
    packing_ = &packing;
    skin_ = contactModel.skin;
    damping_ = packing.scene().tuning().damping;
    retreated_ = false;
    start_.clear();
    freedom_.clear();
    for (const BodyId id : movers) {
        start_.push_back(packing[id].frame);
        freedom_.push_back({.turns = packing[id].kind->headings.empty()});
    }
    before_.resize(movers.size());
    finder_.begin(packing, movers, contactModel, cancelled);
    return energy_ = finder_.find();
}

void Relaxer::place(std::size_t slot, const Frame& frame) {
    const BodyId id = finder_.movers()[slot];
    const Body& body = (*packing_)[id];
    finder_.noteTravel(static_cast<int>(slot),
                       distance(frame.at, body.frame.at) +
                           distance(frame.axis, body.frame.axis) * body.kind->radius);
    packing_->move(id, frame);
}

std::optional<Frame> Relaxer::moved(const Body& body, Twist twist, Freedom& freedom) const {
    const Scene& scene = packing_->scene();
    const double turn = freedom.turns ? twist.turn : 0;
    Frame frame = turn == 0 ? body.frame : body.frame.twisted(turn);
    frame.at = frame.at + Point{twist.x, twist.y};
    const auto suited = [&](Frame own) -> std::optional<Frame> {
        if (scene.suits(*body.kind, own)) {
            return own;
        }
        // Entering another zone may ask for a jump of the angle. No damping makes that smaller, so
        // it would spoil every step of the whole group.
        if (!scene.turnToSuit(*body.kind, own) ||
            distance(own.axis, body.frame.axis) > std::abs(turn) + 1e-6) {
            return std::nullopt;
        }
        freedom.turns = false;
        return own;
    };
    if (const std::optional<Frame> plain = suited(frame)) {
        return plain;
    }
    const Point lever = frame.turned(body.kind->pole);
    if (const std::optional<Limit> edge =
            scene.zoneEdgeOn({body.frame.toWorld(body.kind->pole), frame.at + lever})) {
        frame.at = frame.at + edge->normal * (edge->roomAt(frame.at + lever) - 0.01);
        freedom.wall = {edge->normal.x, edge->normal.y, cross(lever, edge->normal)};
        if (const std::optional<Frame> along = suited(frame)) {
            return along;
        }
    }
    freedom = {.slides = false, .turns = false};
    return std::nullopt;
}

std::vector<double> Relaxer::stresses() const {
    std::vector<double> bySlot(start_.size());
    for (const Link& link : finder_.links()) {
        bySlot[link.slot] += link.energy;
        if (link.otherSlot != Link::fixed) {
            bySlot[link.otherSlot] += link.energy;
        }
    }
    return bySlot;
}

// Where sharp tips cross, the energy jumps, and even the shortest step fails. The body at that edge
// is then held, or it would keep all the others from moving.
void Relaxer::retreat() {
    constexpr double stalled = 1.5;
    const bool holds = damping_ > stalled && start_.size() > 1;
    std::vector<double> rise = holds ? stresses() : std::vector<double>{};
    for (std::size_t slot = 0; slot < before_.size(); ++slot) {
        place(slot, before_[slot]);
    }
    damping_ = std::max(damping_ * 6, 0.3);
    if (holds) {
        update();
        std::ranges::transform(rise, stresses(), rise.begin(), std::minus{});
        freedom_[std::ranges::max_element(rise) - rise.begin()] = {.slides = false, .turns = false};
        damping_ = 0.3;
    }
}

double Relaxer::step(int solverIterations) {
    if (energy_ == 0) {
        return 0;
    }
    if (!retreated_) {
        solver_.assemble(*packing_, finder_, skin_);
    }
    const std::vector<Twist>& twists = solver_.solve(damping_, freedom_, solverIterations);
    for (std::size_t slot = 0; slot < twists.size(); ++slot) {
        const Body& body = (*packing_)[finder_.movers()[slot]];
        before_[slot] = body.frame;
        if (!freedom_[slot].slides) {
            continue;
        }
        if (const std::optional<Frame> frame = moved(body, twists[slot], freedom_[slot])) {
            place(slot, *frame);
        }
    }
    const double energy = finder_.find();
    retreated_ = energy > energy_;
    if (retreated_) {
        retreat();
    } else {
        damping_ = std::max(damping_ * 0.6, 1e-4);
        energy_ = energy;
    }
    return energy_;
}

double Relaxer::settle(int steps, int solverIterations, double progress) {
    int stalled = 0;
    for (int i = 0; i < steps && stalled < 4 && energy_ > 0 && !finder_.cancelled(); ++i) {
        const double before = energy_;
        stalled = step(solverIterations) > before * (1 - progress) ? stalled + 1 : 0;
    }
    return energy_;
}

void Relaxer::undo() {
    for (std::size_t slot = 0; slot < start_.size(); ++slot) {
        packing_->move(finder_.movers()[slot], start_[slot]);
    }
}

// A field is not quite continuous from cell to cell, so a contact that was skipped as clear may
// prove to be up to a cell deep. Rows of rectangles can have several of those at once.
bool Relaxer::energyMatchesRecount() const {
    const double cell = packing_->container().layers[0]->solid().field.cell;
    const double recount = finder_.recount();
    const double mayBeMissed = 8 + static_cast<double>(finder_.links().size()) / 20;
    return std::abs(recount - energy_) <= 0.05 * recount + mayBeMissed * cell * cell;
}

void Relaxer::update() {
    if (retreated_) {
        energy_ = finder_.find();
        retreated_ = false;
    }
}

void Relaxer::recordStress() {
    update();
    for (const BodyId id : finder_.movers()) {
        packing_->setStress(id, 0);
    }
    for (const Link& link : finder_.links()) {
        packing_->setStress(link.body, (*packing_)[link.body].stress + link.energy);
        if (link.otherSlot != Link::fixed) {
            packing_->setStress(link.other, (*packing_)[link.other].stress + link.energy);
        }
    }
}

}  // namespace ark::best
