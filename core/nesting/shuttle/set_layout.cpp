#include "core/nesting/shuttle/set_layout.h"

#include <utility>

#include "core/model/limits.h"
#include "core/nesting/rules/angle_rule.h"

namespace ark {
namespace {

struct SetMember {
    Placement placement;
    Box box;
};

std::vector<SetMember> turnedMembers(const Job& job, const std::vector<Batch>& batches,
                                     double turn) {
    std::vector<SetMember> members;
    for (const Batch& batch : batches) {
        const Part& part = job.order.parts()[batch.part];
        const double most = std::min<double>(batch.count, job.hide.usableArea() / part.area() + 1);
        for (int i = 0; i < static_cast<int>(most) && members.size() < limits::placements; ++i) {
            const double turned =
                normalAngle(batch.angle + turn * static_cast<double>(members.size()));
            const Pose pose{{},
                            turn != 0 && isListedAngle(part, turned) ? turned : batch.angle,
                            batch.mirrored};
            const bool asBefore = i > 0 && members.back().placement.pose == pose;
            members.push_back(
                {{batch.part, pose},
                 asBefore ? members.back().box : bounds(Motion(pose)(part.shape().outline))});
        }
    }
    return members;
}

Box reachableBounds(const Job& job) {
    const Box reachable = job.hide.bounds().clippedTo(job.reach.value_or(job.hide.bounds()));
    return reachable.empty() ? job.hide.bounds() : reachable;
}

}  // namespace

std::vector<Placement> layOutSet(const Job& job, const std::vector<Batch>& batches,
                                 const SetLayout& set) {
    const std::vector<SetMember> members = turnedMembers(job, batches, set.turn);
    const double gap = Clearance(job.order).gap;
    // In row coordinates x runs along a row and y across; the same swap leads there and back.
    const auto swapped = [&](Point p) { return set.vertical ? Point{p.y, p.x} : p; };
    const auto sizeOf = [&](const Box& box) { return swapped(box.high - box.low); };
    const Box hide = reachableBounds(job);
    double total = 0;
    for (const SetMember& member : members) {
        total += sizeOf(member.box).x + gap;
    }

    std::vector<Placement> placements;
    Box whole;
    Point cursor;
    double rowHeight = 0;
    double laid = 0;
    int row = 1;
    for (const SetMember& member : members) {
        const Point size = sizeOf(member.box);
        const bool full = set.rows == 0 ? cursor.x + size.x > sizeOf(hide).x
                                        : laid + size.x / 2 > total * row / set.rows;
        if (full && cursor.x > 0) {
            cursor = {0, cursor.y + std::exchange(rowHeight, 0) + gap};
            ++row;
        }
        placements.push_back(member.placement);
        placements.back().pose.shift = swapped(cursor) - member.box.low;
        whole.add(member.box.shifted(placements.back().pose.shift));
        cursor.x += size.x + gap;
        laid += size.x + gap;
        rowHeight = std::max(rowHeight, size.y);
    }
    for (Placement& placement : placements) {
        placement.pose.shift =
            placement.pose.shift + (set.anchor.value_or(hide.centre()) - whole.centre());
    }
    return placements;
}

std::vector<Batch> alignSet(Shuttle& shuttle, const Job& job, const std::vector<Batch>& batches,
                            const SetLayout& set) {
    const std::vector<Placement> laidOut = layOutSet(job, batches, set);
    std::vector<Batch> rest;
    auto next = laidOut.begin();
    for (Batch batch : batches) {
        std::map<double, std::pair<Template, int>> failedByAngle;
        for (; next != laidOut.end() && next->part == batch.part &&
               next->pose.mirrored == batch.mirrored;
             ++next) {
            const double angle = next->pose.angle;
            if (!failedByAngle.contains(angle)) {
                failedByAngle.try_emplace(angle, Template(job, batch.part, angle, batch.mirrored),
                                          0);
            }
            auto& [piece, failed] = failedByAngle.at(angle);
            failed += shuttle.tryPlace(piece, next->pose.shift) ? 0 : 1;
            --batch.count;
        }
        for (const auto& [angle, tried] : failedByAngle) {
            rest.push_back({batch.part, batch.mirrored, angle, tried.second});
        }
        rest.push_back(batch);
    }
    std::erase_if(rest, [](const Batch& batch) { return batch.count == 0; });
    return rest;
}

}  // namespace ark
