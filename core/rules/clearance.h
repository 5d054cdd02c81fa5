// The distances that flattened outlines must keep, so that the true curves keep the order's.
#pragma once

#include "core/model/order.h"

namespace ark {

struct Clearance {
    double gap = 0;
    double margin = 0;
    double defectMargin = 0;

    explicit Clearance(const Order& order) {
        double sagitta = 0;
        for (const Part& part : order.parts()) {
            sagitta = std::max(sagitta, part.sagitta());
        }
        gap = order.gap() + 2 * sagitta;
        margin = order.margin() + sagitta;
        defectMargin = order.defectMargin() + sagitta;
    }
};

}  // namespace ark
