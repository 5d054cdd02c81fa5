// How many of each set one hide is to hold, so that together they cover a given area.
#pragma once

#include "core/search/anneal/best/packing.h"

namespace ark::best {

/// Whether enough loose parts are wanted to make up for a set more or less.
bool isElastic(const CutList& list, const Tuning& tuning);

/// About what a hide with room for this area gives. It is less where that lies between two whole
/// numbers of sets, since the sizes that make up for it are soon used up.
double coverable(const CutList& list, double area, const Tuning& tuning);

/// Sets that must come from one hide are chosen one by one, and their sizes are mixed to meet the
/// area closely. The rest of their kits comes with them. All else keeps the list's proportions.
class Quota {
public:
    /// The packing has the pinned parts, whose sets are always among those chosen.
    explicit Quota(const Packing& pinned);

    /// With as few changes as will do. The area is that of the parts which are not pinned.
    void cover(double area);
    /// The same by changing sizes alone, which a cold layout can bear. False if none will help.
    bool resizeTo(double area);
    /// One set less, of those that these copies do not complete.
    void dropOne(const std::vector<int>& counts);
    /// The whole sets among these copies, which are by kind.
    void take(const std::vector<int>& counts);
    /// From now on it asks for no more of a kind than this.
    void giveUpBeyond(std::size_t kind, int copies);

    /// By kind, the pinned copies included. Those of a loose part need not be whole.
    const std::vector<double>& goals() const { return goals_; }
    /// The most copies of a kind to cut from this hide. Small parts fill the gaps between the
    /// others, so the hides to come need their share of them.
    int limit(std::size_t kind) const { return limits_[kind]; }
    /// Of the goals.
    double area() const;
    bool isElastic() const { return elastic_; }
    bool isAll() const;

    /// Turns the parts of sets that `before` had, and this has not, into those of the most alike
    /// sets that only this has. The layout then needs little more than a push.
    void resize(Packing& packing, const Quota& before) const;

private:
    struct Share {
        std::size_t kind = 0;
        int copies = 0;
    };
    struct Unit {
        /// The largest first.
        std::vector<Share> members;
        /// The loose parts of its kit, each with the copies that earlier sets still lack.
        std::vector<std::pair<Share, int>> rest;
        double area = 0;
        int priority = 0;
        bool chosen = false;
        int least = 0;
        int most = 0;
        double count = 0;
        /// What the area asks of it, if it need not be whole.
        double ideal = 0;
    };

    void addKitsRest();
    void shareOut(double area);
    double errorOf(double area, double covered) const;
    bool improveChoice(double area, bool swapsOnly);
    void updateGoals();
    void replace(Packing& packing, const Unit& from, const Unit& to) const;

    const Scene* scene_;
    std::vector<Unit> units_;
    std::vector<int> pinned_;
    std::vector<int> most_;
    std::vector<double> goals_;
    std::vector<int> limits_;
    /// The priority at which the area runs out.
    int marginal_ = 0;
    bool elastic_ = false;
    bool rationsLoose_ = false;
    /// Pinned parts take most of the hide, so what is left is in pockets.
    bool inWaste_ = false;
};

}  // namespace ark::best
