#include "app/arkctl/costing/costing_words.h"

#include "app/cli/console.h"
#include "protocol/text/encoding.h"

namespace ark::app {

std::string pileCostWords(const protocol::PlanFigures& figures, bool ofOneOrder) {
    const protocol::CostReport& costing = figures.costing;
    const protocol::WasteReport& waste = costing.wasteDm2;
    std::string words = localText("cost_leather", costing.hides, figures.yield, costing.leatherDm2,
                                  costing.leatherSqft, costing.partsDm2, costing.remnantDm2);
    words += localText("cost_waste", waste.edge, waste.defects, waste.between);
    const auto& pair = costing.perPair;
    if (pair) {
        words += localText("cost_pair", pair->dm2, pair->sqft, costing.pairs);
    } else if (ofOneOrder) {
        words += localText("cost_no_pairs");
    }
    if (figures.cost && costing.netPrice) {
        const Message each =
            pair && pair->price ? coded("cost_price_of_pair", *pair->price) : Message();
        words += localText("cost_price", *figures.cost, *costing.netPrice, each);
    } else if (figures.unpriced < costing.hides) {
        words += localText("cost_price_in_part", figures.knownCost, figures.unpriced);
    } else {
        words += localText("cost_no_price");
    }
    if (figures.unplaced > 0) {
        words += localText("cost_unplaced", figures.unplaced);
    }
    return words;
}

std::string orderCostWords(const std::string& order, const protocol::CostReport& costing) {
    std::string words = localText("cost_order", protocol::printable(order), costing.hides,
                                  costing.leatherDm2, costing.leatherSqft, costing.partsDm2);
    const auto& pair = costing.perPair;
    if (pair) {
        words += localText("cost_pair", pair->dm2, pair->sqft, costing.pairs);
    }
    if (costing.netPrice) {
        words +=
            localText("cost_order_price", *costing.netPrice,
                      pair && pair->price ? coded("cost_price_of_pair", *pair->price) : Message());
    }
    return words;
}

}  // namespace ark::app
