#include "core/search/anneal/best/legaliser.h"

#include "core/rules/free_leather.h"
#include "core/rules/matching.h"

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
    const auto offer = [&](BodyId id) {
        if (const Body& body = packing[id]; !body.pinned) {
            overlapping.emplace_back(
                std::sqrt(body.stress) / demand.worthOfLast(packing, *body.kind), id);
            worst = std::max(worst, overlapping.back().first);
        }
    };
    std::vector<bool> jammed(packing.bodies().size());
    for (const Link& link : finder.links()) {
        const auto depths = finder.contacts().depth.begin();
        if (std::any_of(depths + link.firstContact, depths + link.endContact,
                        [&](float d) { return d > tooDeep; })) {
            for (const BodyId id : {link.body, link.other}) {
                offer(id);
                jammed[id] = packing[id].kind->matched;
            }
        }
    }
    // A matched part would take its whole set with it, so its loose neighbours may go for it.
    for (const Link& link : finder.links()) {
        for (const auto& [own, other] :
             {std::pair(link.body, link.other), std::pair(link.other, link.body)}) {
            if (link.energy > 0 && jammed[own] && !packing[other].kind->matched) {
                offer(other);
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
        finder.links(), [](const Link& link) { return link.isOnLimit() && link.energy > 0; });
}

/// True once no contact is deeper than `tooDeep`, or it is cancelled; false if the bodies stop
/// moving before that.
bool pushApart(Packing& packing, Relaxer& relaxer, const ContactModel& contactModel, double tooDeep,
               const std::function<bool()>& cancelled) {
    if (cancelled()) {
        return true;
    }
    relaxer.begin(packing, packing.movable(), contactModel, cancelled);
    // Where a part takes its whole set with it, more patience pays.
    const bool patient = packing.scene().hasMatching();
    for (int round = 0; round < (patient ? 30 : 12); ++round) {
        const double before = relaxer.energy();
        relaxer.settle(8, 30, 0.01);
        relaxer.recordStress();
        if (relaxer.contacts().deepest() <= tooDeep || cancelled()) {
            return true;
        }
        if (relaxer.energy() > before * (patient ? 0.95 : 0.85)) {
            break;
        }
    }
    return false;
}

/// The limit may be moved out `retreats` times, each time farther.
void separate(Packing& packing, const Demand& demand, Relaxer& relaxer, ContactModel contactModel,
              double tooDeep, int retreats, const std::function<bool()>& cancelled) {
    contactModel.tethered = true;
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

/// Of two copies that lie too far apart to be mates, one is taken out, so that it is missed. `ids`
/// are the bodies of the last placements.
std::vector<Placement> withoutParted(Packing& packing, std::vector<Placement> placements,
                                     const std::vector<BodyId>& ids) {
    const CutList& list = packing.scene().job().list;
    const std::vector<std::optional<std::size_t>> mates = matesOf(list, placements);
    Tally alone(list.parts().size());
    for (std::size_t i = 0; i < placements.size(); ++i) {
        const Placement& own = placements[i];
        alone[own.part].of(own.pose.mirrored) += list.mateWithin(own.part) && !mates[i] ? 1 : 0;
    }
    const std::size_t first = placements.size() - ids.size();
    for (std::size_t i = placements.size(); i-- > first;) {
        if (Copies& lone = alone[placements[i].part];
            !mates[i] && lone.drawn > 0 && lone.mirrored > 0) {
            lone = {lone.drawn - 1, lone.mirrored - 1};
            packing.remove(ids[i - first]);
            placements.erase(placements.begin() + static_cast<std::ptrdiff_t>(i));
        }
    }
    return placements;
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
    const ContactModel exact{.inflation = exactSlack, .skin = 0.1, .exact = true, .tethered = true};
    relaxer.begin(packing, packing.movable(), exact, cancelled);
    if (relaxer.contacts().deepest() > 0.95 * exactSlack) {
        separate(packing, demand, relaxer, {0, 0.1 * cell}, 0.2 * cell, retreats, cancelled);
        separate(packing, demand, relaxer, exact, 0.9 * exactSlack, retreats, cancelled);
    }
    FreeLeather leather(scene.job());
    for (const Placement& placement : pinned) {
        leather.place(placement);
    }
    std::vector<BodyId> ids;
    for (const BodyId id : packing.movable()) {
        if (cancelled()) {
            return pinned;
        }
        const Placement placement = scene.placementOf(*packing[id].kind, packing[id].frame);
        const Template piece(scene.job(), placement.part, placement.pose.angle,
                             placement.pose.mirrored);
        if (leather.fits(piece, placement.pose.shift)) {
            leather.place(piece, placement.pose.shift);
            ids.push_back(id);
        } else {
            packing.remove(id);
        }
    }
    return withoutParted(packing, leather.placements(), ids);
}

}  // namespace ark::best
