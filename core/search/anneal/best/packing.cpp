#include "core/search/anneal/best/packing.h"

namespace ark::best {

namespace {

/// A planned part often lies at the very limit of its angle or of its stretch zone, and on the new
/// scan just beyond.
std::optional<Frame> nearestSuiting(const Scene& scene, const Kind& kind, const Frame& frame) {
    if (scene.suits(kind, frame)) {
        return frame;
    }
    for (const double away : {0.0, 1.0, 3.0, 8.0}) {
        for (int way = 0; way < (away > 0 ? 8 : 1); ++way) {
            Frame moved{frame.at + direction(45.0 * way) * away, frame.axis};
            if (scene.suits(kind, moved) ||
                (scene.turnToSuit(kind, moved) && dot(moved.axis, frame.axis) > 0.999)) {
                return moved;
            }
        }
    }
    return std::nullopt;
}

}  // namespace

Packing::Packing(const Scene& scene)
    : scene_(&scene),
      container_(scene.container()),
      grid_(scene.container().bounds, 2.5 * scene.partSize()),
      counts_(scene.kinds().size()) {}

std::vector<BodyId> Packing::movable() const {
    std::vector<BodyId> ids;
    for (BodyId id = 0; id < bodies_.size(); ++id) {
        if (bodies_[id].kind != nullptr && !bodies_[id].pinned) {
            ids.push_back(id);
        }
    }
    return ids;
}

double Packing::area() const {
    double sum = 0;
    for (const Body& body : bodies_) {
        sum += body.kind == nullptr ? 0 : body.kind->area;
    }
    return sum;
}

std::vector<Placement> Packing::placements(std::vector<Placement> pinned) const {
    for (const BodyId id : movable()) {
        pinned.push_back(scene_->placementOf(*bodies_[id].kind, bodies_[id].frame));
    }
    return pinned;
}

void Packing::file(BodyId id) {
    filed_[id] = bodies_[id].box.grown(0.15 * scene_->partSize());
    grid_.insert(id, filed_[id]);
}

BodyId Packing::add(const Kind& kind, const Frame& frame, bool pinned) {
    if (freeSlots_.empty()) {
        freeSlots_.push_back(bodies_.size());
        bodies_.emplace_back();
        filed_.emplace_back();
    }
    const BodyId id = freeSlots_.back();
    freeSlots_.pop_back();
    bodies_[id] = {&kind, frame, kind.boundsAt(frame), pinned};
    file(id);
    ++counts_[indexOf(kind)];
    return id;
}

void Packing::add(const std::vector<Placement>& placements) {
    for (const Placement& placement : placements) {
        if (const std::optional<std::size_t> index = scene_->kindOf(placement)) {
            const Kind& kind = scene_->kinds()[*index];
            add(kind, scene_->frameOf(kind, placement.pose), placement.pinned);
        }
    }
}

void Packing::addNear(const std::vector<Placement>& placements) {
    for (const Placement& placement : placements) {
        if (const std::optional<std::size_t> index = scene_->kindOf(placement)) {
            const Kind& kind = scene_->kinds()[*index];
            if (const auto frame =
                    nearestSuiting(*scene_, kind, scene_->frameOf(kind, placement.pose))) {
                add(kind, *frame);
            }
        }
    }
}

void Packing::remove(BodyId id) {
    --counts_[indexOf(*bodies_[id].kind)];
    grid_.erase(id, filed_[id]);
    bodies_[id].kind = nullptr;
    freeSlots_.push_back(id);
}

void Packing::move(BodyId id, const Frame& frame) {
    Body& body = bodies_[id];
    body.frame = frame;
    body.box = body.kind->boundsAt(frame);
    if (!filed_[id].contains(body.box)) {
        grid_.erase(id, filed_[id]);
        file(id);
    }
}

bool Packing::countsMatchBodies() const {
    std::vector<int> recount(counts_.size());
    std::size_t live = 0;
    for (const Body& body : bodies_) {
        if (body.kind != nullptr) {
            ++recount[indexOf(*body.kind)];
            ++live;
        }
    }
    return recount == counts_ && live == size();
}

bool Packing::gridFindsEveryBody() const {
    return std::ranges::all_of(movable(), [&](BodyId id) {
        int found = 0;
        forEachNear(bodies_[id].box, [&](BodyId near) { found += near == id ? 1 : 0; });
        return found == 1 && filed_[id].contains(bodies_[id].kind->boundsAt(bodies_[id].frame));
    });
}

double Packing::roomAt(Point p, double most) const {
    double room = std::min(most, container_.roomAt(p));
    if (room > 0) {
        forEachNear(Box{p, p}.grown(room), [&](BodyId id) {
            const Body& body = bodies_[id];
            room = std::min(room, body.kind->whole().field.distanceAt(body.frame.toLocal(p)));
        });
    }
    return room;
}

}  // namespace ark::best
