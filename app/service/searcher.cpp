#include "app/service/searcher.h"

#include <utility>
#include "core/rules/matching.h"
#include "core/shuttle/shuttle.h"
#include "core/stretch/zoning.h"

namespace ark::app {
namespace {

/// Passes the newest layout to the loop. A search may find them faster than the loop takes them.
class Improvements : public std::enable_shared_from_this<Improvements> {
public:
    Improvements(hal::EventLoop& loop, JobMachine& machine, std::uint64_t ticket)
        : loop_(loop), machine_(machine), ticket_(ticket) {}

    void offer(const std::vector<Placement>& placements) {
        const std::lock_guard lock(mutex_);
        if (!std::exchange(newest_, placements)) {
            loop_.post([self = shared_from_this()] { self->deliver(); });
        }
    }

private:
    void deliver() {
        std::unique_lock lock(mutex_);
        std::vector<Placement> placements = *std::exchange(newest_, std::nullopt);
        lock.unlock();
        machine_.handle(event::Improved{ticket_, std::move(placements)});
    }

    hal::EventLoop& loop_;
    JobMachine& machine_;
    std::uint64_t ticket_;
    std::mutex mutex_;
    std::optional<std::vector<Placement>> newest_;
};

hal::ChildLimits limitsFor(const NestOptions& options, hal::ChildLimits usual) {
    constexpr std::size_t bytesForThread = std::size_t{16} << 20;
    usual.seconds += 2 * options.seconds;
    usual.memoryBytes += (options.threads - 1) * bytesForThread;
    return usual;
}

Layout brokenOffLayout(const CutList& list, std::vector<Placement> placements, Method method) {
    placements = inWholeSets(list, std::move(placements));
    const CutList rest = list.after(tally(list, placements));
    Layout layout{std::move(placements), {}, std::string(methodName(method))};
    for (std::size_t part = 0; part < rest.parts().size(); ++part) {
        if (rest.wanted(part).total() > 0) {
            layout.unplaced.push_back({part, rest.wanted(part), UnplacedReason::Stopped});
        }
    }
    return layout;
}

}  // namespace

std::shared_ptr<const Job> Searcher::withStretchZones(const SearchTask& task) {
    const Job& given = *task.record.job;
    Messages warnings;
    Hide hide = hideToNestOn(given.hide, given.list, settings_.stretch, warnings);
    auto job = hide.stretch().size() == given.hide.stretch().size()
                   ? task.record.job
                   : std::make_shared<const Job>(Job{std::move(hide), given.list, given.reach});
    log_.warnings(warnings);
    loop_.post(
        [this, zoned = event::Zoned{task.ticket, job, warnings}] { machine_.handle(zoned); });
    return job;
}

NestResult Searcher::find(const SearchTask& task, const Job& job, TaskControl control,
                          const std::function<void(const std::vector<Placement>&)>& improved,
                          Message& trouble) {
    const hal::JobRecord& record = task.record;
    const NestOptions& options = task.options;
    std::optional<std::vector<Placement>> last;
    control.limits = limitsFor(options, control.limits);
    control.onProgress = [&](const protocol::Field& step) {
        auto placements = protocol::fromValue<std::vector<Placement>>(step);
        expectPartsOf(job.list, placements);
        improved(last.emplace(std::move(placements)));
    };
    const std::span<const Hide> others = recentHides_.before(record);
    const bool followsPlan = task.followsPlan && options.pinned.empty();
    try {
        NestResult found = runTask(NestTask{job, options, std::vector(others.begin(), others.end()),
                                            std::filesystem::absolute(settings_.databaseFile()),
                                            followsPlan ? record.origin.stock : std::nullopt},
                                   control);
        expectPartsOf(job.list, found.layout.placements);
        if (!found.asPlanned) {
            recentHides_.note(record, job.hide);
        }
        return found;
    } catch (const Error& error) {
        if (control.abandon.stop_requested() ||
            dynamic_cast<const InputError*>(&error) != nullptr) {
            throw;
        }
        trouble = coded("search_broke_off", error.message());
    }
    if (last) {
        return {brokenOffLayout(job.list, std::move(*last), options.method)};
    }
    StepBudget steps = StepBudget::finishing(control.finish);
    return {brokenOffLayout(job.list, shuttledOn(job, options.step, options.pinned, steps),
                            Method::Shuttle)};
}

void Searcher::search(SearchTask task) {
    std::exchange(stop_, {}).request_stop();
    std::exchange(abandon_, {}).request_stop();
    const std::uint64_t ticket = task.ticket;
    const auto improvements = std::make_shared<Improvements>(loop_, machine_, ticket);
    tasks_.attempt(
        [this, task = std::move(task), improvements, finish = stop_.get_token(),
         abandon = abandon_.get_token()](const TaskControl& /*usual*/) {
            const std::shared_ptr<const Job> job = withStretchZones(task);
            Message trouble;
            NestResult found = find(task, *job, {abandon, finish},
                                    std::bind_front(&Improvements::offer, improvements), trouble);
            numberPairs(job->list, found.layout.placements);
            auto plan = std::make_shared<Plan>(planCut(VerifiedJob(*job, found.layout), settings_,
                                                       settings_.driver.protocol,
                                                       task.record.material, abandon));
            if (!trouble.empty()) {
                plan->warnings.insert(plan->warnings.begin(), trouble);
            }
            log_.warnings(plan->warnings);
            return event::Nested{task.ticket, std::move(found.layout), std::move(plan),
                                 found.setAside};
        },
        [this](event::Nested nested) { machine_.handle(std::move(nested)); },
        [this, ticket](const std::exception& error) {
            machine_.handle(event::SearchFailed{ticket, messageOf(error)});
        });
}

}  // namespace ark::app
