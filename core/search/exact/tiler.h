// Lays tiles into the corners of the free space, and backtracks.
#pragma once

#include <unordered_set>

#include "core/geometry/random.h"
#include "core/search/exact/board.h"
#include "core/search/exact/free_space.h"
#include "core/search/exact/tile_job.h"

namespace ark::exact {

struct TilingRules {
    /// Whether every corner must be filled. That cuts most branches short, and misses no tiling:
    /// some tile has a corner in each corner of the free space, and an edge along its wall.
    bool seamless = true;
    /// Strips narrower than this count as filled.
    double slack = 2 * straightness;
    /// A cell to keep free, such as the end of a sheet that is longer than needed.
    std::optional<Polygon> spared;
};

class Tiler {
public:
    /// The job and the effort must outlive it.
    Tiler(const TileJob& job, const TilingRules& rules, StepBudget& effort);

    /// Starts afresh, each time in another order, until the effort has spent `until` steps.
    void search(std::uint64_t until);
    /// Whether more search can find nothing better.
    bool finished() const { return finished_; }
    const Fit& best() const { return best_; }

private:
    struct Move {
        std::size_t tile = 0;
        Pose pose;
        double merit = 0;
        /// Equal for moves that leave the same choices.
        std::uint64_t key = 0;
    };

    bool descend();
    bool descendSeamless();
    bool descendLoose();
    /// False if the search was cut short. `tried` counts the moves that were legal.
    bool tryMoves(const std::vector<Move>& moves, std::size_t& tried);
    void keepIfBest();
    void surveyTiles();
    bool suits(const TileCorner& corner, const Wall& wall) const;
    const Wall* tightestCorner();
    static void rank(std::vector<Move>& moves);
    std::vector<Move> movesAt(const Wall& wall);
    void addMatching(const Wall& wall, std::vector<Move>& moves);
    void addAligned(std::size_t tile, const TileCorner& corner, const Wall& wall, bool behind,
                    std::vector<Move>& moves);
    void addPushed(std::size_t tile, double angle, const Wall& wall, std::vector<Move>& moves);
    void addMove(std::size_t tile, const Pose& pose, std::vector<Move>& moves);

    const TileJob& job_;
    bool seamless_;
    StepBudget& effort_;
    Board board_;
    FreeSpace space_;
    Random random_{1};
    std::vector<int> left_;
    Fit laid_;
    Fit best_;
    bool finished_ = false;

    // Of the tiles that are left: the sharpest corner, and the edges' lengths from the shortest.
    double sharpest_ = 0;
    std::vector<double> lengths_;

    // Of one start.
    std::size_t starts_ = 0;
    std::size_t idleStarts_ = 0;
    std::size_t movesLeft_ = 0;
    std::uint64_t until_ = 0;
    double noise_ = 0;
    /// Where waste is allowed: the direction in which corners are taken, and whether those that a
    /// tile's corner matches go before all others.
    Point sweep_;
    bool matchesFirst_ = false;

    /// States from which no seamless tiling goes on.
    std::unordered_set<std::uint64_t> deadEnds_;
    /// Corners that are left empty on the way to this state.
    std::vector<std::uint64_t> skipped_;
};

}  // namespace ark::exact
