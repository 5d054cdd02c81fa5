// Rectangular parts on a rectangular sheet, as boxes along the sheet's own sides.
#pragma once

#include "core/search/exact/wants.h"

namespace ark::exact {

/// One way to lay a want along the sheet's sides.
struct PanelShape {
    std::size_t want = 0;
    Point size;
    double angle = 0;
    /// The low corner of its box when the part is turned and not shifted.
    Point low;
};

struct Panel {
    std::size_t shape = 0;
    Box box;
};

using Panels = std::vector<Panel>;

/// Every box holds half the gap on each side, so boxes may touch. x runs along the longer side.
struct PanelJob {
    /// Of the x axis on the hide.
    double angle = 0;
    Box sheet;
    /// Around defects, poor leather and pinned parts.
    std::vector<Box> obstacles;
    /// Only those that fit within the sheet's size.
    std::vector<Want> wants;
    /// Of each want's box.
    std::vector<double> areas;
    std::vector<PanelShape> shapes;

    std::vector<int> counts() const;
    std::vector<double> values() const;
    double areaOf(const Panels& panels) const;
    /// Of so many copies of each want.
    double areaOf(const std::vector<int>& copies) const;
    double sheetArea() const { return sheet.width() * sheet.height(); }
    std::vector<Placement> placementsOf(const Panels& panels) const;
};

/// None unless the sheet is a rectangle and every want nearly fills a box that it may lay along
/// the sheet's sides anywhere.
std::optional<PanelJob> asPanelJob(const Job& job, const std::vector<Want>& wants,
                                   const std::vector<Placement>& pinned);

}  // namespace ark::exact
