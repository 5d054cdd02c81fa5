// What some cut hides cost, in leather and in money.
#pragma once

#include <optional>

namespace ark {

/// Square millimetres, which add up to the area within the outline.
struct LeatherSplit {
    double parts = 0;
    double edge = 0;
    /// The defects themselves, and the leather that is lost around them.
    double defects = 0;
    double between = 0;
    double remnant = 0;

    double used() const { return parts + edge + defects + between; }
    double whole() const { return used() + remnant; }
    LeatherSplit& operator+=(const LeatherSplit& other);
};

struct Costing {
    int hides = 0;
    LeatherSplit leather;
    /// How many pairs the good parts amount to, by their area; 0 if the order has no kits.
    double pairs = 0;
    /// The hides' prices, less the share of their remnants. None unless every hide has a price.
    std::optional<double> netPrice;
};

/// The price of the leather that is used up.
std::optional<double> netPriceOf(const LeatherSplit& split, std::optional<double> price);
/// None if either is.
std::optional<double> sumOfPrices(std::optional<double> a, std::optional<double> b);

}  // namespace ark
