#include "core/search/anneal/best/mates.h"

#include "core/geometry/pairing.h"

namespace ark::best {

namespace {

template <class Visit>
void forEachMatedPart(const Packing& packing, Visit&& visit) {
    std::optional<std::size_t> last;
    for (const Kind& kind : packing.scene().kinds()) {
        if (kind.mateWithin && packing.countOf(kind) > 0 && last != kind.part) {
            last = kind.part;
            visit(kind);
        }
    }
}

}  // namespace

Mating matingOf(const Packing& packing, const Kind& kind, double slack) {
    std::array<std::vector<BodyId>, 2> ids;
    std::array<std::vector<Point>, 2> poles;
    for (BodyId id = 0; id < packing.bodies().size(); ++id) {
        if (const Body& body = packing[id]; body.kind != nullptr && body.kind->part == kind.part) {
            ids[body.kind->mirrored ? 1 : 0].push_back(id);
            poles[body.kind->mirrored ? 1 : 0].push_back(body.frame.toWorld(body.kind->pole));
        }
    }
    Mating mating;
    std::vector<bool> taken(ids[1].size());
    const auto rights = pairPoints(poles[0], poles[1], kind.mateWithin.value() + slack);
    for (std::size_t left = 0; left < rights.size(); ++left) {
        if (rights[left]) {
            mating.pairs.emplace_back(ids[0][left], ids[1][*rights[left]]);
            taken[*rights[left]] = true;
        } else {
            mating.alone[0].push_back(ids[0][left]);
        }
    }
    for (std::size_t right = 0; right < taken.size(); ++right) {
        if (!taken[right]) {
            mating.alone[1].push_back(ids[1][right]);
        }
    }
    return mating;
}

std::vector<std::pair<BodyId, BodyId>> tethersOf(const Packing& packing) {
    std::vector<std::pair<BodyId, BodyId>> tethers;
    forEachMatedPart(packing, [&](const Kind& kind) {
        // The least reach that pairs off as many as the widest, so that few tethers are taut.
        Mating mating = matingOf(packing, kind, 0.05 * kind.size);
        for (const double slack : {0.0, -0.05}) {
            if (Mating closer = matingOf(packing, kind, slack * kind.size);
                closer.pairs.size() == mating.pairs.size()) {
                mating = std::move(closer);
            }
        }
        tethers.insert(tethers.end(), mating.pairs.begin(), mating.pairs.end());
    });
    return tethers;
}

std::vector<bool> loneBodies(const Packing& packing) {
    std::vector<bool> lone(packing.bodies().size());
    forEachMatedPart(packing, [&](const Kind& kind) {
        for (const std::vector<BodyId>& hand : matingOf(packing, kind).alone) {
            for (const BodyId id : hand) {
                lone[id] = !packing[id].pinned;
            }
        }
    });
    return lone;
}

}  // namespace ark::best
