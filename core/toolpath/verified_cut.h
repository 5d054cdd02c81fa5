// The only source of moves for export and for the drivers.
#pragma once

#include <stop_token>
#include "core/toolpath/toolpath.h"
#include "core/verify/verified_job.h"

namespace ark {

class CornerOvercut;
class CutRoute;

/// The toolpath of a verified job. It is corrected for the knife's gantry, stays on the table,
/// and passes CutCheck as that gantry will truly make it.
class VerifiedCut {
public:
    /// Throws InputError for the first move that may not be made, and Error once `abandon` is
    /// asked. With `leastRemnant`, a remnant of at least that area is cut free after the last part.
    VerifiedCut(VerifiedJob verified, const Knife& knife, const Box& table,
                std::optional<double> leastRemnant = std::nullopt,
                const std::stop_token& abandon = {});

    const VerifiedJob& verified() const { return verified_; }
    /// For each step of the cut, the index of its placement in the layout.
    const std::vector<std::size_t>& sequence() const;
    /// The moves of one step. They are made anew at each call, just as they were checked.
    PartPath path(std::size_t step) const;
    /// The lines that the last step also cuts, to free the remnant; empty if it cuts none.
    const std::vector<Segment>& remnantCuts() const { return remnantCuts_; }
    /// Every step at once, which takes memory for each point of each placed part.
    Toolpath toolpath() const;
    const Knife& knife() const { return knife_; }
    const Messages& warnings() const { return warnings_; }

private:
    void planRemnantCut(double leastArea);
    /// From true places to those that the controller is sent.
    void correct(PartPath& part) const;

    VerifiedJob verified_;
    Knife knife_;
    Box table_;
    std::shared_ptr<const CutRoute> route_;
    /// Null if the knife has none.
    std::shared_ptr<const CornerOvercut> corners_;
    std::vector<Segment> remnantCuts_;
    std::vector<Move> remnantMoves_;
    Messages warnings_;
};

}  // namespace ark
