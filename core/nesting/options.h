// The choices and controls of a nesting run.
#pragma once

#include <functional>
#include <stop_token>
#include <string_view>

#include "core/model/layout.h"
#include "core/nesting/lattice_options.h"

namespace ark {

enum class Method { Align, Shuttle, Lattice, Best };

std::string_view methodName(Method method);
std::vector<std::string> methodNames();
/// Throws InputError, listing the names.
Method parseMethod(std::string_view name);

/// The spacing of the shuttle's nodes.
struct Step {
    double x = 10;
    double y = 10;
};

/// The four parameters of the rectilinear-translational set layout that `align` starts from.
struct SetLayout {
    /// Each template is turned by this from its neighbour, where the part allows that angle.
    double turn = 0;
    bool vertical = false;
    /// 0: as many as the hide has room for.
    int rows = 0;
    /// Where the set's centre goes; the centre of the hide if absent.
    std::optional<Point> anchor;
};

double steadySeconds();

struct NestOptions {
    Method method = Method::Best;
    Step step;
    SetLayout set;
    LatticeOptions lattice;
    /// For `best`: how long to search, unless `iterations` says how far.
    double seconds = 10;
    /// One number of moves to share among the stages, or a SearchRecord's list.
    std::vector<std::uint64_t> iterations;
    std::uint64_t seed = 1;
    unsigned threads = 1;
    /// Legal placements that stay; they count against the order.
    std::vector<Placement> pinned;

    /// For `best`: what a square millimetre of each part is worth against those of the others, in
    /// the order's sequence. Empty if they are all alike.
    std::vector<double> prices = {};
    /// For `best`: the shuttle's layout with these options, if the caller has it already.
    std::optional<std::vector<Placement>> shuttled = std::nullopt;
    /// Seconds from any origin, for any thread to read. `seconds` are counted by it.
    std::function<double()> clock = steadySeconds;
};

/// Throws InputError naming the option that is out of range.
void checkOptions(const NestOptions& options);

struct NestControl {
    /// Ends the run early with the best legal layout so far.
    std::stop_token stop;
    /// Called from a search thread, one call at a time, with each better legal layout.
    std::function<void(const std::vector<Placement>&)> onImproved;
};

}  // namespace ark
