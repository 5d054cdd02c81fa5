#include <fmt/core.h>
#include <sys/resource.h>

#include <ctime>

#include "core/stock/recognition.h"
#include "core/stock/signature.h"
#include "tools/bench/stock/program/benches.h"
#include "tools/bench/stock/rescan/rescan.h"
#include "tools/hides/generator.h"

namespace ark::tools {
namespace {

constexpr std::size_t stockSize = 500;

struct Outcomes {
    int right = 0;
    int asked = 0;
    int missed = 0;
    int wrong = 0;
};

/// The given hides, then generated ones of about their sizes. Those are made again when they are
/// loaded, so that the memory is that of the recognition.
class PaddedStock {
public:
    explicit PaddedStock(std::vector<Hide> hides) : hides_(std::move(hides)) {
        for (std::size_t number = 0; number < std::max(stockSize, hides_.size()); ++number) {
            entries_.push_back({static_cast<std::int64_t>(number), hideSignature(load(number))});
        }
    }

    const std::vector<Hide>& given() const { return hides_; }
    const std::vector<StockEntry>& entries() const { return entries_; }

    Hide load(std::size_t number) const {
        if (number < hides_.size()) {
            return hides_[number];
        }
        Random random(number);
        Messages ignored;
        return {generateHide({number, random.between(2200, 2900), random.between(1900, 2400)}),
                ignored};
    }

private:
    std::vector<Hide> hides_;
    std::vector<StockEntry> entries_;
};

/// The 3 mm are shared at random between waves and jitter. Every other scan misses or adds defects.
Hide laidAnew(const Hide& hide, int way, Random& random) {
    RescanNoise noise;
    noise.waves = random.between(0, 3);
    noise.jitter = 3 - noise.waves;
    noise.longestEdge = way % 3 == 0 ? Box::endless : random.between(15, 100);
    const auto few = way % 2 == 0 ? 0 : (hide.defects().size() + 9) / 10;
    noise.defectsMissed = static_cast<int>(random.below(few + 1));
    noise.defectsAdded = static_cast<int>(random.below(few + 1));
    Messages ignored;
    return {rescanned(hide.scan(), noise, random), ignored};
}

class RecognitionBench {
public:
    explicit RecognitionBench(std::vector<Hide> hides) : stock_(std::move(hides)) {}

    int run(int ways) {
        fmt::print("{:16} in stock: right asked missed wrong   left out: unknown asked wrong\n",
                   "");
        int wrong = 0;
        for (std::size_t number = 0; number < stock_.given().size(); ++number) {
            wrong += tryHide(number, ways);
        }
        rusage usage{};
        getrusage(RUSAGE_SELF, &usage);
        fmt::print("{} wrong in {} searches; {:.0f} ms on average, {:.0f} at most; ", wrong,
                   searches_, 1000 * seconds_ / searches_, 1000 * longest_);
        fmt::print("at most {} hides loaded; peak memory of the process {:.1f} MB\n", mostLoads_,
                   static_cast<double>(usage.ru_maxrss) / 1024);
        return wrong > 0 ? 1 : 0;
    }

private:
    Recognition timed(const Hide& scan, std::span<const StockEntry> entries) {
        int loads = 0;
        const std::clock_t start = std::clock();
        Recognition found = recognise(scan, entries, [&](std::int64_t number) {
            ++loads;
            return stock_.load(number);
        });
        const double taken = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
        ++searches_;
        seconds_ += taken;
        longest_ = std::max(longest_, taken);
        mostLoads_ = std::max(mostLoads_, loads);
        return found;
    }

    int tryHide(std::size_t number, int ways) {
        const Hide& hide = stock_.given()[number];
        // A file that repeats this hide under another name is left out with it.
        std::vector<StockEntry> others = stock_.entries();
        std::erase_if(others, [&](const StockEntry& entry) {
            return entry.signature == stock_.entries()[number].signature;
        });
        Random random(number);
        Outcomes in;
        Outcomes out;
        for (int way = 0; way < ways; ++way) {
            const Hide scan = laidAnew(hide, way, random);
            const Recognition with = timed(scan, stock_.entries());
            const bool listed = std::ranges::count(with.candidates, number) > 0;
            ++(with.certain ? (listed ? in.right : in.wrong) : (listed ? in.asked : in.missed));
            const Recognition without = timed(scan, others);
            ++(without.certain ? out.wrong : (without.candidates.empty() ? out.right : out.asked));
        }
        fmt::print("{:16} {:15} {:5} {:6} {:5} {:19} {:5} {:5}\n", hide.id(), in.right, in.asked,
                   in.missed, in.wrong, out.right, out.asked, out.wrong);
        return in.wrong + out.wrong;
    }

    PaddedStock stock_;
    int searches_ = 0;
    double seconds_ = 0;
    double longest_ = 0;
    int mostLoads_ = 0;
};

}  // namespace

int benchRecognition(const std::filesystem::path& folder, int ways) {
    std::vector<std::filesystem::path> paths;
    for (const auto& entry : std::filesystem::directory_iterator(folder)) {
        if (entry.path().extension() == ".json") {
            paths.push_back(entry.path());
        }
    }
    if (paths.empty() || ways < 1) {
        throw InputError("give at least one way, and a folder with hides as .json files");
    }
    std::ranges::sort(paths);
    std::vector<Hide> hides;
    std::ranges::transform(paths, std::back_inserter(hides), hideFrom);
    return RecognitionBench(std::move(hides)).run(ways);
}

}  // namespace ark::tools
