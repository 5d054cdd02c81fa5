#include <fmt/core.h>

#include <chrono>
#include <sstream>

#include "core/model/remnant.h"
#include "core/search/plan.h"
#include "core/stock/carry_over.h"
#include "core/stock/recognition.h"
#include "core/stretch/zoning.h"
#include "core/verify/verify.h"
#include "protocol/json/json_text.h"
#include "protocol/json/layout_json.h"
#include "protocol/json/order_json.h"
#include "tools/bench/stock/program/benches.h"
#include "tools/bench/stock/rescan/rescan.h"

namespace ark::tools {
namespace {

/// The hides that the plan cuts, the one with the remnant last.
std::vector<PlannedHide> inCuttingOrder(const std::vector<Job>& jobs,
                                        const std::vector<Layout>& layouts) {
    const std::optional<PileRemnant> remnant = findPileRemnant(jobs, layouts);
    std::vector<PlannedHide> planned;
    for (const bool hasRemnant : {false, true}) {
        for (std::size_t i = 0; i < jobs.size(); ++i) {
            if (!layouts[i].placements.empty() && (remnant && remnant->hide == i) == hasRemnant) {
                planned.push_back({jobs[i].hide, layouts[i].placements});
            }
        }
    }
    std::vector<Placement> later;
    for (auto hide = planned.rbegin(); hide != planned.rend(); ++hide) {
        hide->reserved = tally(jobs.front().list, later);
        hide->last = later.empty();
        later.insert(later.end(), hide->placements.begin(), hide->placements.end());
    }
    return planned;
}

class Table {
public:
    Table(const std::vector<Job>& pile, double seconds, int seed)
        : pile_(pile), rest_(pile.front().list), random_(seed) {
        options_.seconds = seconds;
        options_.seed = seed;
    }

    /// What the plan leaves is planned again, over the hides that are still in stock.
    bool cutAll(std::vector<PlannedHide> plan) {
        while (!plan.empty()) {
            for (const PlannedHide& planned : plan) {
                if (!isDone()) {
                    cut(planned);
                }
            }
            for (Job& job : pile_) {
                job.list = rest_;
            }
            plan.clear();
            if (!isDone() && !pile_.empty()) {
                NestOptions brief = options_;
                brief.seconds /= static_cast<double>(pile_.size());
                plan = inCuttingOrder(pile_, planOrder(pile_, brief));
            }
        }
        fmt::print("-> {:.2f} % on {} hides, longest {:.2f} s\n", yield(), jobs_.size(), longest_);
        return isDone() && legal_;
    }

    double yield() const { return orderYieldPercent(jobs_, layouts_); }

private:
    bool isDone() const { return !layouts_.empty() && layouts_.back().unplaced.empty(); }

    void cut(const PlannedHide& planned) {
        Messages ignored;
        const Hide scan(rescanned(planned.hide.scan(), {0.002, 1, 0}, random_), ignored);
        const auto start = std::chrono::steady_clock::now();
        const Job& job = jobs_.emplace_back(
            Job{withStoredMarks(scan, planned.hide, overlaysOf(planned.hide, scan)), rest_});
        const Layout& layout = layouts_.emplace_back(nestAsPlanned(job, planned, options_));
        const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
        longest_ = std::max(longest_, taken.count());
        for (const Violation& violation : verify(job, layout.placements)) {
            fmt::print("{}\n", violation.message.text());
            legal_ = false;
        }
        const Tally placed = tally(rest_, layout.placements);
        const Tally expected = tally(rest_, planned.placements);
        int dropped = 0;
        for (std::size_t part = 0; part < placed.size(); ++part) {
            for (const bool mirrored : {false, true}) {
                const int due =
                    std::min(expected[part].of(mirrored), rest_.wanted(part).of(mirrored));
                dropped += std::max(0, due - placed[part].of(mirrored));
            }
        }
        fmt::print("{:.1f}/{:.1f} (-{})  ", yieldPercent(job, layout.placements),
                   yieldPercent(job, planned.placements), dropped);
        rest_ = rest_.after(placed);
        std::erase_if(pile_,
                      [&](const Job& other) { return other.hide.id() == planned.hide.id(); });
    }

    std::vector<Job> pile_;
    CutList rest_;
    Random random_;
    NestOptions options_;
    std::vector<Job> jobs_;
    std::vector<Layout> layouts_;
    double longest_ = 0;
    bool legal_ = true;
};

}  // namespace

int benchOrder(std::span<const std::string> files, double seconds, int runs) {
    Messages ignored;
    const Order order = protocol::parseOrder(contentsOf(files[0]), ignored);
    std::istringstream lines(contentsOf(files[1]));
    std::vector<Job> pile;
    std::vector<Layout> layouts;
    for (const std::string& file : files.subspan(2)) {
        std::string line;
        std::getline(lines, line);
        const auto value = protocol::parseJson(line);
        layouts.push_back(protocol::readLayout(protocol::Field(value), order));
        pile.push_back({hideToNestOn(hideFrom(file), order, {}, ignored), order});
    }
    fmt::print("each hide: yield on the table/as planned (-planned parts dropped)\n");
    bool sound = true;
    double sum = 0;
    for (int seed = 1; seed <= runs; ++seed) {
        Table table(pile, seconds, seed);
        sound = table.cutAll(inCuttingOrder(pile, layouts)) && sound;
        sum += table.yield();
    }
    fmt::print("{}: planned {:.2f} %, cut {:.2f} %{}\n", order.id(),
               orderYieldPercent(pile, layouts), sum / runs,
               sound ? "" : ", with faults or parts left");
    return sound ? 0 : 1;
}

}  // namespace ark::tools
