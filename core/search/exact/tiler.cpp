#include "core/search/exact/tiler.h"

#include <span>
#include <utility>

#include "core/rules/angle_rule.h"

namespace ark::exact {
namespace {

/// Degrees by which two corners may differ and still match.
constexpr double sameAngle = 0.05;
constexpr std::size_t mostDeadEnds = 200'000;
constexpr std::size_t mostPushedAngles = 24;
constexpr std::size_t mostMoves = 400;

/// Whether some of the lengths, each used any number of times, add up to `target`. True also when
/// that takes too long to tell.
bool addsUp(std::span<const double> lengths, double target, double slack, int& tries) {
    if (target <= slack) {
        return true;
    }
    const auto nearest = std::ranges::lower_bound(lengths, target - slack);
    if (nearest != lengths.end() && *nearest <= target + slack) {
        return true;
    }
    for (std::size_t i = 0; i < lengths.size() && 2 * lengths[i] <= target + slack; ++i) {
        if (--tries < 0 || addsUp(lengths.subspan(i), target - lengths[i], slack, tries)) {
            return true;
        }
    }
    return false;
}

/// The angle nearest to `wished` that the part allows, if it is near enough.
std::optional<double> allowedAngle(const Part& part, double wished) {
    if (part.turnsFreely()) {
        return wished;
    }
    const auto miss = [&](double angle) { return std::abs(std::remainder(angle - wished, 360)); };
    const double nearest = std::ranges::min(part.spec().rotations, {}, miss);
    return miss(nearest) <= sameAngle ? std::optional(nearest) : std::nullopt;
}

}  // namespace

Tiler::Tiler(const TileJob& job, const TilingRules& rules, StepBudget& effort)
    : job_(job),
      seamless_(rules.seamless),
      effort_(effort),
      board_(*job.job, job.pinned, effort),
      space_(job.sheet, rules.slack, effort) {
    for (std::size_t i = 0; i < job.taken.size() && !effort.over(); ++i) {
        space_.add(job.taken[i]);
    }
    if (rules.spared) {
        space_.add(*rules.spared);
    }
    for (const Tile& tile : job.tiles) {
        left_.push_back(tile.want.count);
    }
}

void Tiler::search(std::uint64_t until) {
    until_ = until;
    while (!finished_ && effort_.spent() < until && !effort_.over()) {
        const std::size_t depth = std::min<std::size_t>(job_.copies, 600);
        // Short and long starts alternate, since a wrong first tile is slow to take back.
        ++starts_;
        movesLeft_ = seamless_ ? (100 + 4 * depth) * (starts_ & (~starts_ + 1)) : 30 + 2 * depth;
        noise_ = starts_ == 1 ? 0 : random_.between(0, 1);
        matchesFirst_ = starts_ % 2 == 0;
        const double across = starts_ == 1 ? 0 : random_.between(-1, 1);
        sweep_ = job_.axis + leftOf(job_.axis) * (1e-3 + std::pow(across, 9) * 50);
        const bool exhausted = descend();
        finished_ = finished_ || (seamless_ ? exhausted : ++idleStarts_ > 20 * depth * depth);
    }
}

void Tiler::keepIfBest() {
    laid_.allPlaced = laid_.placements.size() == job_.copies;
    laid_.tight = seamless_ && (laid_.allPlaced || space_.walls().size() < 3);
    if (laid_.value > best_.value * (1 + 1e-12)) {
        best_ = laid_;
        idleStarts_ = 0;
        effort_.spend(laid_.placements.size());
    }
    finished_ = laid_.allPlaced || laid_.tight;
}

bool Tiler::descend() {
    keepIfBest();
    return !finished_ && (seamless_ ? descendSeamless() : descendLoose());
}

bool Tiler::descendSeamless() {
    // Two ways to cover the same area with the same tiles leave the same choices.
    std::uint64_t state = 0;
    for (const Wall& wall : space_.walls()) {
        state += hashOf(wall.from) * (hashOf(wall.to) | 1);
    }
    for (std::size_t i = 0; i < left_.size(); ++i) {
        state += Random(i).next() * static_cast<std::uint64_t>(left_[i]);
    }
    effort_.spend(20 + 5 * space_.walls().size() + left_.size());
    if (deadEnds_.contains(state)) {
        return true;
    }
    surveyTiles();
    const Wall* corner = tightestCorner();
    std::size_t tried = 0;
    if (corner != nullptr && !tryMoves(movesAt(*corner), tried)) {
        return false;
    }
    if (tried > 0 && deadEnds_.size() < mostDeadEnds) {
        deadEnds_.insert(state);
    }
    return true;
}

bool Tiler::descendLoose() {
    Walls corners = space_.walls();
    std::erase_if(corners, [](const Wall& wall) { return !wall.beginsInCorner(); });
    std::ranges::stable_sort(corners, {}, [&](const Wall& wall) { return dot(wall.from, sweep_); });
    if (matchesFirst_) {
        std::vector<Move> moves;
        for (const Wall& wall : corners) {
            addMatching(wall, moves);
        }
        rank(moves);
        std::size_t tried = 0;
        if (const bool exhausted = tryMoves(moves, tried); tried > 0 || !exhausted) {
            return exhausted;
        }
    }
    const std::size_t skippedBefore = skipped_.size();
    bool exhausted = true;
    for (const Wall& wall : corners) {
        const std::uint64_t key = hashOf(wall.from) + hashOf(wall.along * 100);
        effort_.spend(10 + skipped_.size() / 4);
        if (std::ranges::find(skipped_, key) != skipped_.end()) {
            continue;
        }
        std::size_t tried = 0;
        exhausted = tryMoves(movesAt(wall), tried);
        if (!exhausted) {
            break;
        }
        skipped_.push_back(key);
    }
    skipped_.resize(skippedBefore);
    return exhausted;
}

bool Tiler::tryMoves(const std::vector<Move>& moves, std::size_t& tried) {
    std::vector<std::uint64_t> seen;
    for (const Move& move : moves) {
        // A start may always go down to its first dead end, so that there is a layout to show.
        if (movesLeft_ == 0 || (effort_.spent() >= until_ && tried > 0) || effort_.over()) {
            return false;
        }
        const Tile& tile = job_.tiles[move.tile];
        if (std::ranges::find(seen, move.key) != seen.end() || !board_.fits(tile, move.pose)) {
            continue;
        }
        seen.push_back(move.key);
        ++tried;
        --movesLeft_;
        --left_[move.tile];
        board_.add(tile, move.pose);
        space_.add(Motion(move.pose)(tile.cell));
        laid_.placements.push_back(
            {tile.want.part, {move.pose.shift, move.pose.angle, tile.want.mirrored}});
        const double valueBefore = std::exchange(laid_.value, laid_.value + tile.want.value);
        const bool exhausted = descend();
        laid_.value = valueBefore;
        laid_.placements.pop_back();
        space_.removeLast();
        board_.removeLast();
        ++left_[move.tile];
        if (!exhausted) {
            return false;
        }
    }
    return true;
}

void Tiler::surveyTiles() {
    sharpest_ = 180;
    lengths_.clear();
    for (std::size_t i = 0; i < left_.size(); ++i) {
        if (left_[i] > 0) {
            const Tile& tile = job_.tiles[i];
            sharpest_ = std::min(sharpest_, tile.sharpest);
            lengths_.insert(lengths_.end(), tile.edgeLengths.begin(), tile.edgeLengths.end());
        }
    }
    effort_.spend(5 * lengths_.size());
    std::ranges::sort(lengths_);
    lengths_.erase(std::unique(lengths_.begin(), lengths_.end(),
                               [](double a, double b) { return b - a < tolerance / 4; }),
                   lengths_.end());
}

/// Whether the tile's corner leaves, of the free corner and its walls, nothing or enough.
bool Tiler::suits(const TileCorner& corner, const Wall& wall) const {
    const auto edgeSuits = [&](double edge, double room) {
        const double rest = room - edge;
        return std::abs(rest) <= space_.slack() || rest >= lengths_[0] - space_.slack();
    };
    const double rest = wall.angle - corner.angle;
    const Wall& before = space_.walls()[wall.before];
    if (std::abs(rest) > sameAngle
            ? rest < sharpest_ - sameAngle
            : before.beginsInCorner() && !edgeSuits(corner.behindLength, before.length())) {
        return false;
    }
    return !wall.endsInCorner || edgeSuits(corner.aheadLength, wall.length());
}

/// The corner that the fewest tiles suit; null if some corner or wall cannot be filled.
const Wall* Tiler::tightestCorner() {
    const Wall* tightest = nullptr;
    double least = Box::endless;
    for (const Wall& wall : space_.walls()) {
        if (!wall.beginsInCorner()) {
            continue;
        }
        constexpr int allowed = 60;
        int tries = allowed;
        const bool possible =
            !wall.endsInCorner || addsUp(lengths_, wall.length(), space_.slack(), tries);
        effort_.spend(3 * (allowed - tries) + 3);
        double choices = 0;
        for (std::size_t i = 0; i < left_.size() && possible; ++i) {
            if (left_[i] > 0) {
                const std::vector<TileCorner>& corners = job_.tiles[i].corners;
                choices += static_cast<double>(std::ranges::count_if(
                    corners, [&](const TileCorner& corner) { return suits(corner, wall); }));
                effort_.spend(corners.size());
            }
        }
        if (choices == 0) {
            return nullptr;
        }
        // A short wall between two corners is soon filled, and so soon shows a wrong choice.
        const double rank = choices * (wall.endsInCorner ? wall.length() : 1e5);
        if (rank < least) {
            least = rank;
            tightest = &wall;
        }
    }
    return tightest;
}

/// Best first, and no more than every level of the search can keep in memory.
void Tiler::rank(std::vector<Move>& moves) {
    std::ranges::stable_sort(moves, std::greater{}, &Move::merit);
    if (moves.size() > mostMoves) {
        moves.resize(mostMoves);
        moves.shrink_to_fit();
    }
}

std::vector<Tiler::Move> Tiler::movesAt(const Wall& wall) {
    std::vector<Move> moves;
    for (std::size_t i = 0; i < left_.size(); ++i) {
        if (left_[i] == 0) {
            continue;
        }
        for (const TileCorner& corner : job_.tiles[i].corners) {
            const bool matches = std::abs(wall.angle - corner.angle) <= sameAngle;
            if (!seamless_ || suits(corner, wall)) {
                // The longer edge gives the truer angle where coordinates are rounded.
                addAligned(i, corner, wall, matches && corner.behindLength > corner.aheadLength,
                           moves);
            }
            if (!seamless_ && !matches) {
                addAligned(i, corner, wall, true, moves);
            }
        }
        const std::vector<double>& listed =
            job_.job->list.parts()[job_.tiles[i].want.part].spec().rotations;
        for (std::size_t k = 0; !seamless_ && k < std::min(listed.size(), mostPushedAngles); ++k) {
            addPushed(i, listed[k], wall, moves);
        }
    }
    rank(moves);
    return moves;
}

/// Adds the moves that fill the corner with a corner of the same angle.
void Tiler::addMatching(const Wall& wall, std::vector<Move>& moves) {
    const std::size_t first = moves.size();
    for (std::size_t i = 0; i < left_.size(); ++i) {
        for (const TileCorner& corner : job_.tiles[i].corners) {
            if (left_[i] > 0 && std::abs(wall.angle - corner.angle) <= sameAngle) {
                addAligned(i, corner, wall, corner.behindLength > corner.aheadLength, moves);
            }
        }
        effort_.spend(job_.tiles[i].corners.size());
    }
    // A match that few tiles offer is unlikely to be chance.
    for (Move& move : std::span(moves).subspan(first)) {
        move.merit *= 1 + 1 / static_cast<double>(moves.size() - first);
    }
}

/// Lays the corner's edge along the wall, or with `behind` its other edge along the wall before.
void Tiler::addAligned(std::size_t tile, const TileCorner& corner, const Wall& wall, bool behind,
                       std::vector<Move>& moves) {
    const Part& part = job_.job->list.parts()[job_.tiles[tile].want.part];
    const double wished = behind ? angleFrom(corner.behind, -space_.walls()[wall.before].along)
                                 : angleFrom(corner.ahead, wall.along);
    effort_.spend(10 + 3 * part.spec().rotations.size());
    const std::optional<double> allowed = allowedAngle(part, wished);
    if (!allowed) {
        return;
    }
    const auto add = [&](double angle) {
        if (corner.angle <= wall.angle + sameAngle) {
            addMove(tile, {wall.from - Motion({{}, angle})(corner.at), angle}, moves);
        }
        // A tip's mitre is longer than the gap needs, and a wide corner stays short of the point.
        if (!seamless_ && part.turnsFreely() &&
            (job_.gap > 0 ? std::abs(corner.angle - wall.angle) : corner.angle - wall.angle) >
                sameAngle) {
            addPushed(tile, angle, wall, moves);
        }
    };
    // Rounded coordinates miss a whole angle by a hair, and that would add up from tile to tile.
    const double whole = normalAngle(std::round(*allowed));
    const double miss = toRadians(std::abs(std::remainder(*allowed - whole, 360)));
    const double edge = behind ? corner.behindLength : corner.aheadLength;
    add(part.turnsFreely() && miss * edge < tolerance / 2 ? whole : *allowed);
}

/// Pushes the turned tile into the corner until it keeps half the gap from both walls' lines.
void Tiler::addPushed(std::size_t tile, double angle, const Wall& wall, std::vector<Move>& moves) {
    const Point first = leftOf(wall.along);
    const Point second = leftOf(space_.walls()[wall.before].along);
    const Motion turn({{}, angle});
    Point least{Box::endless, Box::endless};
    for (const Point p : job_.tiles[tile].shape.outline) {
        least = {std::min(least.x, dot(turn(p), first)), std::min(least.y, dot(turn(p), second))};
    }
    const Point needed = Point{job_.gap / 2, job_.gap / 2} - least;
    const Point shift =
        (leftOf(first) * needed.y - leftOf(second) * needed.x) / cross(first, second);
    addMove(tile, {wall.from + shift, angle}, moves);
}

/// A move is the better, the more of the cell's edges and corners meet the walls'.
void Tiler::addMove(std::size_t tile, const Pose& pose, std::vector<Move>& moves) {
    const Tile& laid = job_.tiles[tile];
    const Hide& hide = job_.job->hide;
    const bool plain =
        hide.zones().empty() && !dependsOnZone(hide, job_.job->list.parts()[laid.want.part]);
    std::uint64_t key = plain ? laid.family : tile;
    const double slack = space_.slack();
    const Motion move(pose);
    double touching = 0;
    double whole = 0;
    int ends = 0;
    std::size_t index = 0;
    forEachEdge(laid.cell, [&](const Segment& edge) {
        const Point from = move(edge.from);
        const Point to = move(edge.to);
        key += hashOf(from);
        whole += laid.edgeLengths[index++];
        for (const Wall& wall : space_.walls()) {
            if (std::abs(cross(wall.along, from - wall.from)) <= slack &&
                std::abs(cross(wall.along, to - wall.from)) <= slack) {
                const double start = dot(from - wall.from, wall.along);
                const double end = dot(to - wall.from, wall.along);
                touching += std::max(0.0, std::min(end, wall.length()) - std::max(start, 0.0));
                ends += (std::abs(start) <= slack ? 1 : 0) +
                        (std::abs(end - wall.length()) <= slack ? 1 : 0);
            }
        }
    });
    effort_.spend(30 + index * (4 + space_.walls().size() / 2));
    const double size = std::sqrt(laid.cellArea / job_.freeArea);
    const double worth = laid.want.value / job_.job->list.parts()[laid.want.part].area();
    const double merit = touching / whole + 0.25 * ends + size + noise_ * random_.unit();
    moves.push_back({tile, pose, merit * worth, key});
}

}  // namespace ark::exact
