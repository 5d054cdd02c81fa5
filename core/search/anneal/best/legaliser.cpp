#include "core/search/anneal/best/legaliser.h"

#include "core/rules/free_leather.h"

namespace ark::best {
namespace {

/// Aimed at beyond each clearance, so that what is left of an overlap stays legal.
constexpr double exactSlack = 0.03;
constexpr double leastSlack = 0.001;

/// Of each cluster of deep contacts, takes out the body with the most overlap for its worth.
void dropWorst(Packing& packing, const Demand& demand, const ContactFinder& finder,
               double tooDeep) {
    std::vector<std::pair<double, BodyId>> overlapping;
    double worst = 0;
    for (const Link& link : finder.links()) {
        const auto depths = finder.contacts().depth.begin();
        if (std::any_of(depths + link.firstContact, depths + link.endContact,
                        [&](float d) { return d > tooDeep; })) {
            for (const BodyId id : {link.body, link.other}) {
                const Body& body = packing[id];
                if (!body.pinned) {
                    overlapping.emplace_back(
                        std::sqrt(body.stress) / demand.worthOfLast(packing, *body.kind), id);
                    worst = std::max(worst, overlapping.back().first);
                }
            }
        }
    }
    std::ranges::sort(overlapping, std::greater{});
    std::vector<Point> dropped;
    const double apart = 6 * packing.scene().partSize();
    for (const auto& [overlapPerWorth, id] : overlapping) {
        const Point at = packing[id].frame.at;
        if (overlapPerWorth > 0.5 * worst &&
            std::ranges::all_of(dropped, [&](Point p) { return distance(p, at) > apart; })) {
            dropped.push_back(at);
            packing.remove(id);
        }
    }
}

bool pressesOnLimit(const ContactFinder& finder) {
    return std::ranges::any_of(
        finder.links(), [](const Link& link) { return link.solid == nullptr && link.energy > 0; });
}

/// True once no contact is deeper than `tooDeep`, or it is cancelled; false if the bodies stop
/// moving before that.
bool pushApart(Packing& packing, Relaxer& relaxer, const ContactModel& contactModel, double tooDeep,
               const std::function<bool()>& cancelled) {
    if (cancelled()) {
        return true;
    }
    relaxer.begin(packing, packing.movable(), contactModel, cancelled);
    for (int round = 0; round < 12; ++round) {
        const double before = relaxer.energy();
        relaxer.settle(8, 30, 0.01);
        relaxer.recordStress();
        if (relaxer.contacts().deepest() <= tooDeep || cancelled()) {
            return true;
        }
        if (relaxer.energy() > before * 0.85) {
            break;
        }
    }
    return false;
}

/// The limit may be moved out `retreats` times, each time farther.
void separate(Packing& packing, const Demand& demand, Relaxer& relaxer, ContactModel contactModel,
              double tooDeep, int retreats, const std::function<bool()>& cancelled) {
    double retreat = 0;
    while (!pushApart(packing, relaxer, contactModel, tooDeep, cancelled)) {
        if (retreats > 0 && pressesOnLimit(relaxer.contacts())) {
            --retreats;
            retreat = std::min(std::max(1.5 * retreat, 2 * relaxer.contacts().deepest()),
                               0.02 * packing.scene().partSize());
            const Limit& limit = packing.container().limit;
            packing.setLimit({limit.normal, limit.offset + retreat});
            continue;
        }
        // A row of parts that fits exactly has no room for the slack.
        if (contactModel.exact && contactModel.inflation > leastSlack &&
            relaxer.contacts().deepest() < 3 * contactModel.inflation) {
            contactModel.inflation = leastSlack;
            tooDeep = 0.7 * leastSlack;
            continue;
        }
        dropWorst(packing, demand, relaxer.contacts(), tooDeep);
    }
}

}  // namespace

void separateRoughly(Packing& packing, const Demand& demand, Relaxer& relaxer,
                     const std::function<bool()>& cancelled) {
    const double cell = packing.container().layers[0]->solid().field.cell;
    const double inflation = packing.scene().tuning().separationMargin * cell;
    separate(packing, demand, relaxer, {inflation, 0.1 * cell}, 0.05 * cell, 0, cancelled);
}

std::vector<Placement> legalise(Packing& packing, const Demand& demand, Relaxer& relaxer,
                                const std::vector<Placement>& pinned,
                                const std::function<bool()>& cancelled, bool movesLimit) {
    if (cancelled()) {
        return pinned;
    }
    const int retreats = movesLimit ? 6 : 0;
    const Scene& scene = packing.scene();
    const double cell = scene.container().layers[0]->solid().field.cell;
    const ContactModel exact{exactSlack, 0.1, true};
    relaxer.begin(packing, packing.movable(), exact, cancelled);
    if (relaxer.contacts().deepest() > 0.95 * exactSlack) {
        separate(packing, demand, relaxer, {0, 0.1 * cell}, 0.2 * cell, retreats, cancelled);
        separate(packing, demand, relaxer, exact, 0.9 * exactSlack, retreats, cancelled);
    }
    FreeLeather leather(scene.job());
    for (const Placement& placement : pinned) {
        leather.place(placement);
    }
    for (const BodyId id : packing.movable()) {
        if (cancelled()) {
            return pinned;
        }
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
