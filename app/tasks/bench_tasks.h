// The work of the page's lattice tool. `copies` are the three or four on its bench.
#pragma once

#include "app/tasks/forms.h"

namespace ark::app {

struct BenchView {
    LatticeKind kind = LatticeKind::Single;
    double density = 0;
    std::vector<Placement> copies;
};
BOOST_DESCRIBE_STRUCT(BenchView, (), (kind, density, copies))

struct OpenBenchTask {
    static constexpr std::string_view name = "bench";
    using Result = std::vector<BenchView>;

    Job job;
    std::size_t part = 0;
    std::optional<std::size_t> second;
};
BOOST_DESCRIBE_STRUCT(OpenBenchTask, (), (job, part, second))

struct PushCopyTask {
    static constexpr std::string_view name = "push";
    using Result = BenchView;

    CutList list;
    std::vector<Placement> copies;
    std::size_t copy = 0;
    Point to;
};
BOOST_DESCRIBE_STRUCT(PushCopyTask, (), (list, copies, copy, to))

struct TightenTask {
    static constexpr std::string_view name = "tighten";
    using Result = BenchView;

    CutList list;
    std::vector<Placement> copies;
    bool densest = false;
};
BOOST_DESCRIBE_STRUCT(TightenTask, (), (list, copies, densest))

struct VariantsTask {
    static constexpr std::string_view name = "variants";
    using Result = std::vector<Variant>;

    Job job;
    std::vector<Placement> copies;
    NestOptions options;
};
BOOST_DESCRIBE_STRUCT(VariantsTask, (), (job, copies, options))

struct LayVariantTask {
    static constexpr std::string_view name = "variant";
    using Result = std::vector<Placement>;

    Job job;
    std::vector<Placement> pinned;
    Variant variant;
    /// Its step is for the rest of the matched sets that the lattice begins.
    NestOptions options;
};
BOOST_DESCRIBE_STRUCT(LayVariantTask, (), (job, pinned, variant, options))

}  // namespace ark::app
