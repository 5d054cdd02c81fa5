// The distances that flattened outlines must keep, so that the true curves keep the order's.
#pragma once

#include "core/model/cut_list.h"

namespace ark {

/// The widest of the list's orders.
struct Clearance {
    double gap = 0;
    double margin = 0;
    double defectMargin = 0;

    explicit Clearance(const CutList& list) {
        double sagitta = 0;
        for (const Part& part : list.parts()) {
            sagitta = std::max(sagitta, part.sagitta());
        }
        gap = list.gap() + 2 * sagitta;
        margin = list.margin() + sagitta;
        defectMargin = list.defectMargin() + sagitta;
    }

    /// The gap of one part's own order. Between two parts the wider holds.
    double gapOf(const CutList& list, std::size_t part) const {
        return gap - (list.gap() - list.orderOf(part).gap());
    }
};

}  // namespace ark
