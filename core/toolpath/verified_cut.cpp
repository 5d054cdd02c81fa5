#include "core/toolpath/verified_cut.h"

#include "core/model/remnant.h"
#include "core/toolpath/blade.h"
#include "core/toolpath/corner_overcut.h"
#include "core/toolpath/cut_check.h"
#include "core/toolpath/cut_route.h"

namespace ark {

VerifiedCut::VerifiedCut(VerifiedJob verified, const Knife& knife, const Box& table,
                         std::optional<double> leastRemnant, const std::stop_token& abandon)
    : verified_(std::move(verified)), knife_(knife), table_(table) {
    const Job& job = verified_.job();
    const std::vector<Placement>& placements = verified_.layout().placements;
    CutCheck check(job, placements, knife);
    const auto pass = [&](PartPath part) {
        if (abandon.stop_requested()) {
            throw Error(coded("toolpath_abandoned"));
        }
        correct(part);
        for (Move& move : part.moves) {
            move.to = knife.gantry.actual(move.to);
        }
        check.follow(part);
    };
    if (knife.kind == KnifeKind::Tangential && knife.cornerOvercut > 0) {
        corners_ = std::make_shared<CornerOvercut>(job, placements, knife.cornerOvercut,
                                                   knifeReachOf(table, knife));
    }
    std::size_t shortened = 0;
    route_ = std::make_shared<CutRoute>(job.list, placements, knife, [&](PartPath part) {
        shortened += corners_ ? corners_->lengthen(part) : 0;
        pass(std::move(part));
    });
    if (shortened > 0) {
        warnings_.push_back(coded("toolpath_overcuts_shortened", shortened, knife.cornerOvercut));
    }
    const auto labelled = std::ranges::find_if(placements, [&](const Placement& placement) {
        return job.list.parts()[placement.part].labelPlace().has_value();
    });
    if (labelled != placements.end() && !findPen(knife.tools)) {
        warnings_.push_back(coded("tool_pen_missing", job.list.parts()[labelled->part].id()));
    }
    if (leastRemnant && !placements.empty()) {
        planRemnantCut(*leastRemnant);
        check.allowCrossingDefects();
        pass({sequence().back(), remnantMoves_});
    }
}

void VerifiedCut::planRemnantCut(double leastArea) {
    const std::optional<Remnant> remnant =
        findRemnant(verified_.job(), verified_.layout().placements);
    if (!remnant || remnant->area < leastArea) {
        return;
    }
    const Box reach = knifeReachOf(table_, knife_);
    Blade blade(knife_, route_->lastHeading());
    for (const Segment& cut : remnant->cuts) {
        if (!reach.contains(cut.bounds())) {
            warnings_.push_back(coded("toolpath_remnant_off_table"));
            return;
        }
        blade.stroke({cut.from, cut.to}, Action::Plunge);
    }
    remnantCuts_ = remnant->cuts;
    remnantMoves_ = blade.takePart();
}

void VerifiedCut::correct(PartPath& part) const {
    for (Move& move : part.moves) {
        move.to = knife_.gantry.commanded(move.to);
    }
    keepOnTable(part, table_);
}

const std::vector<std::size_t>& VerifiedCut::sequence() const {
    return route_->sequence();
}

PartPath VerifiedCut::path(std::size_t step) const {
    PartPath part = route_->path(step);
    if (corners_) {
        corners_->lengthen(part);
    }
    if (step + 1 == sequence().size()) {
        part.moves.insert(part.moves.end(), remnantMoves_.begin(), remnantMoves_.end());
    }
    correct(part);
    return part;
}

Toolpath VerifiedCut::toolpath() const {
    Toolpath all;
    for (std::size_t step = 0; step < sequence().size(); ++step) {
        all.push_back(path(step));
    }
    return all;
}

}  // namespace ark
