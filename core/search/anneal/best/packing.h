// Parts on the hide while the search works on them. They may overlap.
#pragma once

#include "core/geometry/box_grid.h"
#include "core/search/anneal/best/scene.h"

namespace ark::best {

using BodyId = std::uint32_t;

struct Body {
    /// Null in a free slot.
    const Kind* kind = nullptr;
    Frame frame;
    Box box;
    bool pinned = false;
    /// Its share of the overlap when it was last relaxed.
    double stress = 0;
};

class Packing {
public:
    /// The scene must outlive it.
    explicit Packing(const Scene& scene);

    const Scene& scene() const { return *scene_; }
    const Container& container() const { return container_; }
    void setLimit(const Limit& limit) { container_.limit = limit; }
    /// Some are free slots.
    const std::vector<Body>& bodies() const { return bodies_; }
    const Body& operator[](BodyId id) const { return bodies_[id]; }
    std::vector<BodyId> movable() const;
    std::size_t indexOf(const Kind& kind) const { return &kind - scene_->kinds().data(); }
    int countOf(const Kind& kind) const { return counts_[indexOf(kind)]; }
    /// By kind.
    const std::vector<int>& counts() const { return counts_; }
    /// Of its bodies together.
    double area() const;
    /// The pinned parts as given, then the others.
    std::vector<Placement> placements(std::vector<Placement> pinned = {}) const;
    std::size_t size() const { return bodies_.size() - freeSlots_.size(); }

    BodyId add(const Kind& kind, const Frame& frame, bool pinned = false);
    void add(const std::vector<Placement>& placements);
    /// Each where its stretch zone allows it, if that is near.
    void addNear(const std::vector<Placement>& placements);
    void remove(BodyId id);
    void move(BodyId id, const Frame& frame);
    void setStress(BodyId id, double stress) { bodies_[id].stress = stress; }

    /// Visits each body whose box meets this one.
    template <class Visit>
    void forEachNear(const Box& box, Visit&& visit) const {
        grid_.forEachNear(box, [&](BodyId id) {
            if (bodies_[id].box.meets(box)) {
                visit(id);
            }
        });
    }

    /// The distance to the nearest body or edge, up to `most`; negative inside one.
    double roomAt(Point p, double most) const;

    // Invariants, for assertions.
    bool countsMatchBodies() const;
    bool gridFindsEveryBody() const;

private:
    void file(BodyId id);

    const Scene* scene_;
    Container container_;
    std::vector<Body> bodies_;
    /// The grid holds boxes with room to move, so that small moves leave it alone.
    std::vector<Box> filed_;
    BoxGrid grid_;
    std::vector<BodyId> freeSlots_;
    std::vector<int> counts_;
};

}  // namespace ark::best
