#include "core/nesting/best/hardener.h"

#include "core/nesting/rules/free_leather.h"

namespace ark::best {
namespace {

/// Aimed at beyond each clearance, so that what is left of an overlap stays legal.
constexpr double exactSlack = 0.03;

/// Of each cluster of deep contacts, takes out the body with the most overlap for its worth.
void dropWorst(Packing& packing, const Demand& demand, const ContactFinder& finder,
               double tooDeep) {
    std::vector<std::pair<double, BodyId>> offenders;
    double worst = 0;
    for (const Link& link : finder.links()) {
        const auto depths = finder.contacts().depth.begin();
        if (std::any_of(depths + link.firstContact, depths + link.endContact,
                        [&](float d) { return d > tooDeep; })) {
            for (const BodyId id : {link.body, link.other}) {
                const Body& body = packing[id];
                if (!body.pinned) {
                    offenders.emplace_back(
                        std::sqrt(body.stress) / demand.worthOfLast(packing, *body.kind), id);
                    worst = std::max(worst, offenders.back().first);
                }
            }
        }
    }
    std::ranges::sort(offenders, std::greater{});
    std::vector<Point> dropped;
    const double apart = 6 * packing.scene().partSize();
    for (const auto& [blame, id] : offenders) {
        const Point at = packing[id].frame.at;
        if (blame > 0.5 * worst &&
            std::ranges::all_of(dropped, [&](Point p) { return distance(p, at) > apart; })) {
            dropped.push_back(at);
            packing.remove(id);
        }
    }
}

void separate(Packing& packing, const Demand& demand, Relaxer& relaxer, const Feel& feel,
              double tooDeep, const std::function<bool()>& cancelled) {
    while (true) {
        relaxer.begin(packing, packing.movable(), feel);
        for (int round = 0; round < 12; ++round) {
            const double before = relaxer.energy();
            relaxer.settle(8, 30, 0.01);
            relaxer.recordStress();
            if (relaxer.contacts().deepest() <= tooDeep || cancelled()) {
                return;
            }
            if (relaxer.energy() > before * 0.85) {
                break;
            }
        }
        dropWorst(packing, demand, relaxer.contacts(), tooDeep);
    }
}

}  // namespace

std::vector<Placement> harden(Packing& packing, const Demand& demand, Relaxer& relaxer,
                              const std::vector<Placement>& pinned,
                              const std::function<bool()>& cancelled) {
    const Scene& scene = packing.scene();
    const double cell = scene.ground().layers[0]->solid().field.cell;
    separate(packing, demand, relaxer, {0, 0.1 * cell}, 0.2 * cell, cancelled);
    separate(packing, demand, relaxer, {exactSlack, 0.1, true}, exactSlack * 0.9, cancelled);
    if (cancelled()) {
        return pinned;
    }
    FreeLeather leather(scene.job());
    for (const Placement& placement : pinned) {
        leather.place(placement);
    }
    for (const BodyId id : packing.movable()) {
        const Placement placement = scene.placementOf(*packing[id].kind, packing[id].frame);
        const Template piece(scene.job(), placement.part, placement.pose.angle,
                             placement.pose.mirrored);
        if (leather.fits(piece, placement.pose.shift)) {
            leather.place(piece, placement.pose.shift);
        } else {
            packing.remove(id);
        }
    }
    return leather.placements();
}

}  // namespace ark::best
