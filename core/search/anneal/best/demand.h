// What each copy of a part is worth to the search. Layouts are judged by other rules; these weights
// only steer towards good ones.
#pragma once

#include "core/search/anneal/best/packing.h"

namespace ark::best {

class Demand {
public:
    virtual ~Demand() = default;

    /// Of a packing's `copy`-th copy of a kind, in square millimetres.
    virtual double worth(std::size_t kind, int copy) const = 0;
    /// How often that copy should be tried, against others; 0 if it may not be placed.
    virtual double urgency(std::size_t kind, int copy) const = 0;
    /// About the most that a square millimetre of the parts still wanted is worth.
    virtual double highestRate() const = 0;

    double urgencyOfNext(const Packing& packing, const Kind& kind) const {
        return urgency(packing.indexOf(kind), packing.countOf(kind) + 1);
    }
    double worthOfNext(const Packing& packing, const Kind& kind) const {
        return worth(packing.indexOf(kind), packing.countOf(kind) + 1);
    }
    double worthOfLast(const Packing& packing, const Kind& kind) const {
        return worth(packing.indexOf(kind), packing.countOf(kind));
    }
    /// `counts` is by kind.
    double worthOfAll(const std::vector<int>& counts) const {
        double sum = 0;
        for (std::size_t kind = 0; kind < counts.size(); ++kind) {
            for (int copy = 1; copy <= counts[kind]; ++copy) {
                sum += worth(kind, copy);
            }
        }
        return sum;
    }
};

/// What is left of a demand when other hides hold some copies.
class Remainder final : public Demand {
public:
    Remainder(const Demand& whole, const std::vector<int>& elsewhere)
        : whole_(whole), elsewhere_(elsewhere) {}

    double worth(std::size_t kind, int copy) const override {
        return whole_.worth(kind, elsewhere_[kind] + copy);
    }
    double urgency(std::size_t kind, int copy) const override {
        return whole_.urgency(kind, elsewhere_[kind] + copy);
    }
    double highestRate() const override { return whole_.highestRate(); }

private:
    const Demand& whole_;
    const std::vector<int>& elsewhere_;
};

}  // namespace ark::best
