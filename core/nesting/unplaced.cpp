#include "core/nesting/unplaced.h"

#include <array>

#include "core/nesting/rules/angle_rule.h"
#include "core/nesting/shuttle/shuttle.h"

namespace ark {
namespace {

/// Lifting one more rule at each step; the reason is the last rule that had to go.
constexpr std::array ladder{UnplacedReason::NoRoom, UnplacedReason::PoorLeather,
                            UnplacedReason::NoZone, UnplacedReason::OutOfReach};

Job lifted(Job job, UnplacedReason rule) {
    Warnings ignored;
    if (rule == UnplacedReason::OutOfReach) {
        job.reach.reset();
    } else if (rule == UnplacedReason::PoorLeather) {
        HideScan scan = job.hide.scan();
        scan.zones.clear();
        job.hide = Hide(scan, ignored);
    } else if (rule == UnplacedReason::NoZone) {
        OrderSpec order = job.order.spec();
        for (PartSpec& part : order.parts) {
            part.grain.reset();
            part.regions.clear();
        }
        job.order = Order(order, ignored);
    }
    return job;
}

std::vector<double> anglesToTry(const Part& part, bool turning) {
    constexpr std::size_t most = 12;
    if (!turning) {
        return {firstAngle(part)};
    }
    const std::vector<double>& listed = part.spec().rotations;
    const std::size_t count = part.turnsFreely() ? most : std::min(most, listed.size());
    std::vector<double> angles(count);
    for (std::size_t i = 0; i < count; ++i) {
        angles[i] = part.turnsFreely() ? 360.0 * static_cast<double>(i) / most
                                       : listed[i * listed.size() / count];
    }
    return angles;
}

}  // namespace

std::vector<Unplaced> findUnplaced(const Job& job, const std::vector<Placement>& placements,
                                   bool turning) {
    const Tally placed = tally(job.order, placements);
    const Order rest = job.order.after(placed);
    std::vector<Unplaced> unplaced;
    std::vector<std::size_t> unexplained;
    for (std::size_t i = 0; i < placed.size(); ++i) {
        if (rest.wanted(i).total() > 0) {
            if (placed[i].total() == 0) {
                unexplained.push_back(unplaced.size());
            }
            unplaced.push_back(
                {i, rest.wanted(i),
                 placed[i].total() > 0 ? UnplacedReason::NoRoom : UnplacedReason::TooLarge});
        }
    }
    Job eased = job;
    for (const UnplacedReason reason : ladder) {
        if (unexplained.empty()) {
            break;
        }
        eased = lifted(eased, reason);
        Shuttle empty(eased, {});
        std::erase_if(unexplained, [&](std::size_t index) {
            Unplaced& left = unplaced[index];
            const bool fits = std::ranges::any_of(
                anglesToTry(job.order.parts()[left.part], turning), [&](double angle) {
                    return empty.hasRoomFor({left.part, left.copies.drawn == 0, angle, 1});
                });
            left.reason = fits ? reason : left.reason;
            return fits;
        });
    }
    return unplaced;
}

}  // namespace ark
