#include "hal/database/plan_store.h"

namespace ark::hal {

std::vector<PlanStep> PlanStore::steps() const {
    std::vector<PlanStep> steps;
    Statement row = database_.query(
        "SELECT number, id, placements FROM plan_steps JOIN stock ON hide = number"
        " WHERE batch = 0 AND NOT missing ORDER BY turn");
    while (row.next()) {
        steps.push_back({{row.integer(0), row.text(1)}, row.text(2)});
    }
    return steps;
}

void PlanStore::replace(const std::vector<PlanStep>& steps) const {
    database_.transaction([&] {
        database_.execute("DELETE FROM plan_steps");
        for (std::size_t turn = 0; turn < steps.size(); ++turn) {
            database_.execute(
                "INSERT INTO plan_steps SELECT number, ?, ? FROM stock WHERE number = ?", turn,
                steps[turn].placements, steps[turn].hide.number);
        }
    });
}

}  // namespace ark::hal
