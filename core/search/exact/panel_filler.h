// Fills one sheet with panels: greedily into its maximal free boxes, and by ruin and recreate.
#pragma once

#include "core/geometry/random.h"
#include "core/nesting/step_budget.h"
#include "core/search/exact/panel_job.h"

namespace ark::exact {

/// `left` holds the copies of each want that are on no sheet, and `values` what one is worth.
class PanelFiller {
public:
    /// Both must outlive it.
    PanelFiller(const PanelJob& job, StepBudget& effort, std::uint64_t seed);

    /// Only this much of the sheet's length is used from now on.
    void setLength(double length) { area_.high.x = area_.low.x + length; }
    /// Otherwise they break off, like the varied ones, when the effort is over.
    void endPlainFillsWhen(std::function<bool()> over) { plainFillsEnd_ = std::move(over); }

    /// Takes off all the panels, or those in one random part of the sheet.
    void ruin(Panels& panels, std::vector<int>& left);
    /// Adds panels until none fits. With `varied`, its preferences are drawn at random.
    void fill(Panels& panels, std::vector<int>& left, const std::vector<double>& values,
              bool varied);
    /// The best of a plain fill and up to `tries` changes to it, which end when the effort has
    /// spent `until` steps. The copies are taken from `left`.
    Panels bestFill(std::vector<int>& left, const std::vector<double>& values, std::size_t tries,
                    std::uint64_t until);

    double valueOf(const Panels& panels, const std::vector<double>& values) const;
    Random& random() { return random_; }

private:
    /// Which free box is filled next, and from which of its corners.
    struct Sweep {
        /// What a millimetre from the starting corner counts, along x and along y.
        Point weight{1, 1e-4};
        bool fromHighX = false;
        bool fromHighY = false;
        /// Start from whichever corner of the sheet is nearest.
        bool anyCorner = false;
    };
    struct Choice {
        std::size_t shape;
        Point size;
        double appeal;
    };

    void offer(const std::vector<int>& left, const std::vector<double>& values, bool varied);
    void measureSmallest();
    void occupy(const Box& box);
    std::size_t nextFreeBox(Sweep& sweep) const;
    const Choice* bestFor(const Box& box, double spread);

    const PanelJob& job_;
    StepBudget& effort_;
    Random random_;
    Box area_;
    std::function<bool()> plainFillsEnd_;
    std::vector<Choice> choices_;
    /// The least width and the least height among the choices.
    Point smallest_;
    std::vector<Box> free_;
    std::vector<Box> split_;
};

}  // namespace ark::exact
