#include "core/search/lattice/simplex.h"

#include <algorithm>
#include <limits>
#include <numeric>

namespace ark {
namespace {

constexpr std::size_t unknowns = std::tuple_size_v<Vector6>;
/// Each unknown is the difference of two variables that are not negative.
constexpr std::size_t columns = 2 * unknowns;
constexpr double negligible = 1e-9;
/// Every step is feasible, so a search that cycles may simply be ended.
constexpr int mostPivots = 100;

struct Row {
    std::array<double, columns + 1> cells{};
    /// The variable that this row solves for; `columns` for any slack.
    std::size_t variable = columns;
};

Row rowOf(const Vector6& weights, double bound) {
    Row row;
    for (std::size_t i = 0; i < unknowns; ++i) {
        row.cells[i] = weights[i];
        row.cells[i + unknowns] = -weights[i];
    }
    row.cells[columns] = bound;
    return row;
}

void eliminate(Row& row, const Row& pivot, std::size_t column) {
    const double factor = row.cells[column];
    row.cells[column] = 0;
    for (std::size_t i = 0; factor != 0 && i <= columns; ++i) {
        row.cells[i] -= factor * pivot.cells[i];
    }
}

Row* tightestRow(std::vector<Row>& rows, std::size_t column) {
    Row* tightest = nullptr;
    double least = std::numeric_limits<double>::infinity();
    for (Row& row : rows) {
        // The small addend favours large pivots among rows that are all tight.
        const double room = std::max(row.cells[columns], 0.0) + 1e-13;
        if (row.cells[column] > negligible && room < least * row.cells[column]) {
            least = room / row.cells[column];
            tightest = &row;
        }
    }
    return tightest;
}

}  // namespace

Vector6 maximise(const Vector6& gain, const std::vector<Inequality>& inequalities) {
    std::vector<Row> rows(columns);
    for (std::size_t i = 0; i < columns; ++i) {
        rows[i].cells[i] = rows[i].cells[columns] = 1;
    }
    for (const Inequality& inequality : inequalities) {
        rows.push_back(rowOf(inequality.weights, inequality.bound));
    }
    Row objective = rowOf(gain, 0);
    std::array<std::size_t, columns> variableOf{};
    std::iota(variableOf.begin(), variableOf.end(), 0);
    for (int step = 0; step < mostPivots; ++step) {
        const auto& gains = objective.cells;
        const std::size_t column = std::max_element(gains.begin(), gains.end() - 1) - gains.begin();
        Row* pivot = gains[column] > negligible ? tightestRow(rows, column) : nullptr;
        if (pivot == nullptr) {
            break;
        }
        const double scale = 1 / pivot->cells[column];
        pivot->cells[column] = 1;
        pivot->cells[columns] = std::max(pivot->cells[columns], 0.0);
        for (double& cell : pivot->cells) {
            cell *= scale;
        }
        for (Row& row : rows) {
            if (&row != pivot) {
                eliminate(row, *pivot, column);
            }
        }
        eliminate(objective, *pivot, column);
        std::swap(pivot->variable, variableOf[column]);
    }
    Vector6 x{};
    for (const Row& row : rows) {
        if (row.variable < columns) {
            x[row.variable % unknowns] += (row.variable < unknowns ? 1 : -1) * row.cells[columns];
        }
    }
    return x;
}

}  // namespace ark
