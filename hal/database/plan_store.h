// The plan of the queue over the stock. A hide that leaves the stock leaves the plan with it.
#pragma once

#include "hal/database/stock_store.h"

namespace ark::hal {

struct PlanStep {
    StockName hide;
    /// JSON: the placements on the stored scan.
    std::string placements;
};

class PlanStore {
public:
    explicit PlanStore(const Database& database) : database_(database) {}

    /// In the order to cut.
    std::vector<PlanStep> steps() const;
    /// Leaves out the hides that are no longer in stock.
    void replace(const std::vector<PlanStep>& steps) const;

private:
    const Database& database_;
};

}  // namespace ark::hal
