#include "core/search/lattice/motifs.h"

#include "core/rules/angle_rule.h"

namespace ark {
namespace {

constexpr std::size_t mostListedAngles = 4;

bool isAllowed(const CutList& list, const Motif& motif) {
    return !allowedTurns(list, motif, 360).empty();
}

}  // namespace

std::vector<Motif> pairMotifs(const CutList& list, const Member& first, std::size_t second,
                              bool secondMirrored, bool keepGrain) {
    const std::optional<double> firstGrain = list.parts().at(first.part).spec().grain;
    const PartSpec& other = list.parts().at(second).spec();
    std::vector<Motif> motifs;
    const auto add = [&](double angle) {
        const Motif motif{first, {second, secondMirrored, normalAngle(angle)}};
        if (isAllowed(list, motif)) {
            motifs.push_back(motif);
        }
    };
    if (keepGrain && firstGrain && other.grain) {
        const double parallel = first.angle + (first.mirrored ? -*firstGrain : *firstGrain) -
                                (secondMirrored ? -*other.grain : *other.grain);
        add(parallel);
        add(parallel + 180);
    }
    if (motifs.empty()) {
        const std::vector<double> angles =
            other.rotations.empty() ? std::vector<double>{0, 180, 90, 270} : other.rotations;
        const std::size_t count = std::min(angles.size(), mostListedAngles);
        for (std::size_t i = 0; i < count; ++i) {
            add(angles[i * angles.size() / count]);
        }
    }
    return motifs;
}

std::vector<Motif> ownMotifs(const CutList& list, std::size_t part, Copies wanted, bool keepGrain) {
    const double angle = normalAngle(firstAngle(list.parts().at(part)));
    std::vector<Motif> motifs;
    for (const bool isMirrored : {false, true}) {
        const Motif doubled{{part, isMirrored, angle},
                            {part, isMirrored, normalAngle(angle + 180)}};
        if (wanted.of(isMirrored) > 0) {
            motifs.push_back({doubled[0]});
        }
        if (wanted.of(isMirrored) > 1 && isAllowed(list, doubled)) {
            motifs.push_back(doubled);
        }
    }
    if (wanted.drawn > 0 && wanted.mirrored > 0) {
        const std::vector<Motif> pairs =
            pairMotifs(list, {part, false, angle}, part, true, keepGrain);
        motifs.insert(motifs.end(), pairs.begin(), pairs.end());
    }
    return motifs;
}

}  // namespace ark
