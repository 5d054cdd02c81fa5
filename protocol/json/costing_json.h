// A hide's lot, colour and price, and costings, as JSON.
#pragma once

#include "core/costing/costing.h"
#include "core/costing/provenance.h"
#include "protocol/json/described.h"

namespace ark::protocol {

/// Of a hide or an order; empty if it has none. All throw InputError.
std::string readLot(const Field& holder);
std::string readColour(const Field& holder);
LeatherKind readKind(const Field& holder);
/// Sets "article" and "thickness", as far as there are any.
void putKind(json::object& object, const LeatherKind& kind);

/// From the members of a hide. Throws InputError.
Provenance readProvenance(const Field& hide);
/// Sets "lot", "colour" and "price", and what putPurchase() does.
void putProvenance(json::object& object, const Provenance& provenance);
/// Sets "article", "thickness", "grade" and "stated_area", as far as they are known.
void putPurchase(json::object& object, const Provenance& provenance);

struct WasteReport {
    double edge = 0;
    double defects = 0;
    double between = 0;
};
BOOST_DESCRIBE_STRUCT(WasteReport, (), (edge, defects, between))

struct PairReport {
    double dm2 = 0;
    double sqft = 0;
    std::optional<double> price;
};
BOOST_DESCRIBE_STRUCT(PairReport, (), (dm2, sqft, price))

/// A costing as people read it.
struct CostReport {
    int hides = 0;
    double leatherDm2 = 0;
    double leatherSqft = 0;
    double partsDm2 = 0;
    WasteReport wasteDm2;
    double remnantDm2 = 0;
    std::optional<double> netPrice;
    double pairs = 0;
    std::optional<PairReport> perPair;
};
BOOST_DESCRIBE_STRUCT(CostReport, (),
                      (hides, leatherDm2, leatherSqft, partsDm2, wasteDm2, remnantDm2, netPrice,
                       pairs, perPair))

/// What a plan over several hides comes to.
struct PlanFigures {
    double yield = 0;
    int unplaced = 0;
    /// The price of the whole hides; none unless each has one.
    std::optional<double> cost;
    CostReport costing;
    /// The sum of the prices that are known, and how many hides have none.
    double knownCost = 0;
    int unpriced = 0;
};
BOOST_DESCRIBE_STRUCT(PlanFigures, (), (yield, unplaced, cost, costing, knownCost, unpriced))

CostReport reportOf(const Costing& costing);

double squareDecimetres(double squareMillimetres);
double squareFeet(double squareMillimetres);
std::optional<double> roundedPrice(std::optional<double> price);

}  // namespace ark::protocol
