// Method `best`: annealing over layouts whose parts may overlap, ever less.
//
// - Overlap is the squared depth of each shape's boundary points in the other's distance field. The
//   edge, defects and zones are stiff from the start, since they never give way as neighbours do.
// - A move takes up to three parts out at a roomy or stressed spot, and puts in as many as pay. An
//   aimed move clears a place where a large part could lie on the empty hide.
// - A pose is found by sliding points over a window at many angles, in vector code that gives the
//   same bits on every processor. The neighbours then relax by damped Gauss-Newton steps.
// - Parts are slightly too large while overlap is cheap, so that their true outlines hardly
//   overlap.
// - Small parts that are scarce wait for the large ones, and cost more once they are used up.
// - At the end the true outlines are pushed apart, parts without room are dropped, and two more
//   stages mend the loss.
// - A long search on few parts keeps several layouts, and each thread adds its own. After each
//   stage the worst give way to copies of the best. With one or two shapes, a lattice is one of the
//   starts.
#pragma once

#include "core/nesting/options.h"
#include "core/nesting/step_budget.h"
#include "core/search/anneal/best/tuning.h"

namespace ark::best {

/// Fills in the layout's placements and search record. Never worse than the shuttle, unless a stop
/// breaks that off, which `breaks` then marks.
Layout search(const Job& job, const NestOptions& options, const NestControl& control,
              Breaks& breaks, const Tuning& tuning = {});

}  // namespace ark::best
