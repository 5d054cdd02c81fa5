#include "core/search/anneal/pile/remnant_table.h"

#include "core/model/placed_shapes.h"
#include "core/model/remnant.h"
#include "core/shuttle/scan_lines.h"

namespace ark::best {
namespace {

/// Pieces of leather that grow and join as strips are added.
class Pieces {
public:
    /// Returns the length of all chords in the largest piece.
    double addStrip(const std::vector<Interval>& chords) {
        std::vector<std::pair<Interval, std::size_t>> strip;
        for (const Interval chord : chords) {
            const std::size_t piece = parent_.size();
            parent_.push_back(piece);
            size_.push_back(chord.high - chord.low);
            for (const auto& [before, other] : last_) {
                const std::size_t root = rootOf(other);
                if (before.low < chord.high && chord.low < before.high && root != piece) {
                    parent_[root] = piece;
                    size_[piece] += size_[root];
                }
            }
            largest_ = std::max(largest_, size_[piece]);
            strip.emplace_back(chord, piece);
        }
        last_ = std::move(strip);
        return largest_;
    }

private:
    std::size_t rootOf(std::size_t piece) const {
        while (parent_[piece] != piece) {
            piece = parent_[piece];
        }
        return piece;
    }

    std::vector<std::size_t> parent_;
    std::vector<double> size_;
    std::vector<std::pair<Interval, std::size_t>> last_;
    double largest_ = 0;
};

}  // namespace

RemnantTable::RemnantTable(const Hide& hide)
    : flawless_(hide.defects().empty() && hide.zones().empty() && hide.stretch().size() <= 1) {
    const Box& whole = hide.bounds();
    const double enclosed = signedArea(hide.outline());
    if (isRectangular(hide)) {
        along_ = whole.width() >= whole.height() ? 0 : directions / 4;
    }
    const Ring outline = simplified(hide.outline(), std::min(whole.width(), whole.height()) / 500);
    for (std::size_t way = 0; way < directions; ++way) {
        Ring turned;
        for (const Point p : outline) {
            turned.push_back({cross(p, normal(way)), dot(p, normal(way))});
        }
        Profile& profile = profiles_[way];
        profile.low = bounds(turned).low.y;
        profile.step = bounds(turned).height() / strips;
        const auto chords = chordsOf(EdgeTree(Polygon{turned, {}}), profile.low + profile.step / 2,
                                     profile.step, strips);
        Pieces pieces;
        for (std::size_t strip = strips; strip-- > 0;) {
            profile.saved[strip] = static_cast<float>(pieces.addStrip(chords[strip]) *
                                                      profile.step * hide.usableArea() / enclosed);
        }
    }
}

double RemnantTable::saved(std::size_t way, double offset) const {
    const Profile& profile = profiles_[way];
    const double at = std::clamp((offset - profile.low) / profile.step, 0.0, 1.0 * strips);
    const std::size_t strip = std::min(static_cast<std::size_t>(at), strips - 1);
    return std::lerp(double{profile.saved[strip]}, double{profile.saved[strip + 1]},
                     at - static_cast<double>(strip));
}

double RemnantTable::offsetSaving(std::size_t way, double area) const {
    const Profile& profile = profiles_[way];
    for (std::size_t strip = strips; strip-- > 0;) {
        const double more = profile.saved[strip] - profile.saved[strip + 1];
        if (profile.saved[strip] >= area && more > 0) {
            const double share = std::min(1.0, (profile.saved[strip] - area) / more);
            return profile.low + (static_cast<double>(strip) + share) * profile.step;
        }
    }
    return profile.low;
}

RemnantTable::Cut RemnantTable::bestCut(const CutList& list,
                                        const std::vector<Placement>& placements) const {
    const Ring hull = placedHull(list, placements);
    Cut best{along_.value_or(0)};
    for (std::size_t way = 0; way < directions; ++way) {
        const Point along = normal(way);
        double offset = -Box::endless;
        for (const Point p : hull) {
            offset = std::max(offset, dot(p, along));
        }
        if (allows(way) && saved(way, offset) > best.saved) {
            best = {way, saved(way, offset)};
        }
    }
    return best;
}

bool RemnantTable::allows(std::size_t way) const {
    return !along_ || way == *along_ || (!flawless_ && way % (directions / 4) == 0);
}

}  // namespace ark::best
