#include "app/service/searcher.h"

#include <utility>
#include "app/session/questions.h"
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

/// All that is wanted beyond its placements is left out for this reason.
Layout withRest(const CutList& list, Layout layout, UnplacedReason reason) {
    const CutList rest = list.after(tally(list, layout.placements));
    for (std::size_t part = 0; part < rest.parts().size(); ++part) {
        if (rest.wanted(part).total() > 0) {
            layout.unplaced.push_back({part, rest.wanted(part), reason});
        }
    }
    return layout;
}

Layout brokenOffLayout(const CutList& list, std::vector<Placement> placements, Method method) {
    return withRest(list,
                    {inWholeSets(list, std::move(placements)), {}, std::string(methodName(method))},
                    UnplacedReason::Stopped);
}

std::vector<Hide> standInsOf(std::span<const LaidSkin> skins) {
    constexpr std::size_t enough = 3;
    std::vector<Hide> hides;
    for (const LaidSkin& skin : skins.first(std::min(enough, skins.size()))) {
        hides.push_back(skin.record.job->hide);
    }
    return hides;
}

}  // namespace

std::shared_ptr<const Job> Searcher::withStretchZones(const std::shared_ptr<const Job>& job,
                                                      Messages& warnings) const {
    Hide hide = hideToNestOn(job->hide, job->list, settings_.stretch, warnings);
    log_.warnings(warnings);
    return hide.stretch().size() == job->hide.stretch().size()
               ? job
               : std::make_shared<const Job>(Job{std::move(hide), job->list, job->reach});
}

NestResult Searcher::find(const hal::JobRecord& record, const NestOptions& options,
                          bool followsPlan, std::vector<Hide> others, TaskControl control,
                          const Improved& improved) {
    const Job& job = *record.job;
    Message trouble;
    std::optional<std::vector<Placement>> last;
    control.limits = limitsFor(options, control.limits);
    control.onProgress = [&](const protocol::Field& step) {
        auto placements = protocol::fromValue<std::vector<Placement>>(step);
        expectPartsOf(job.list, placements);
        improved(last.emplace(std::move(placements)));
    };
    try {
        NestResult found = runTask(NestTask{job, options, std::move(others),
                                            std::filesystem::absolute(settings_.databaseFile()),
                                            followsPlan ? record.origin.stock : std::nullopt},
                                   control);
        expectPartsOf(job.list, found.layout.placements);

        return found;
    } catch (const Error& error) {
        if (control.abandon.stop_requested() ||
            dynamic_cast<const InputError*>(&error) != nullptr) {
            throw;
        }
        trouble = coded("search_broke_off", error.message());
    }
    if (last) {
        return {
            brokenOffLayout(job.list, std::move(*last), options.method), false, false, {trouble}};
    }
    StepBudget steps = StepBudget::finishing(control.finish);
    return {brokenOffLayout(job.list, shuttledOn(job, options.step, options.pinned, steps),
                            Method::Shuttle),
            false,
            false,
            {trouble}};
}

std::shared_ptr<Plan> Searcher::verifiedPlan(const hal::JobRecord& record, NestResult& found,
                                             const TaskControl& control) const {
    numberPairs(record.job->list, found.layout.placements);
    auto plan = std::make_shared<Plan>(planCut(VerifiedJob(*record.job, found.layout), settings_,
                                               settings_.driver.protocol, record.material,
                                               control.abandon));
    plan->warnings.insert(plan->warnings.begin(), found.warnings.begin(), found.warnings.end());
    log_.warnings(plan->warnings);
    return plan;
}

std::vector<LaidSkin> Searcher::planSkins(const SearchTask& task, const hal::JobRecord& first,
                                          const TaskControl& control) {
    OrderQueue queue = task.queue;
    queue.countAsCut(first);
    NestOptions options = task.options;
    options.pinned.clear();
    std::vector<LaidSkin> skins = task.skins;
    for (std::size_t i = 0; i < skins.size(); ++i) {
        LaidSkin& skin = skins[i];
        skin.isPlanned = true;
        Arrival arrival = skin.arrival;
        const Skin leather = queue.skinOf(arrival);
        const std::optional<HideList> list = queue.listFor(leather);
        if (!list) {
            continue;
        }
        arrival.lineage.skin = leather.number;
        Doubts doubts = arrival.doubts;
        doubts.ofOrders = list->questions;
        // Under the number that it will get, so that its matched sets count as those of one hide.
        hal::JobRecord& record = skin.record = recordOf(
            std::move(arrival), list->list, first.number + static_cast<std::int64_t>(i) + 1);
        record.orders = list->orders;
        record.material = list->material;
        Messages warnings;
        record.job = withStretchZones(
            std::make_shared<Job>(Job{record.job->hide, list->list, first.job->reach}), warnings);
        std::ranges::copy_if(warnings, std::back_inserter(doubts.ofScan), isDoubtOfZones);
        NestResult found = find(record, options, true, standInsOf(std::span(skins).subspan(i + 1)),
                                control, [](const std::vector<Placement>&) {});
        const std::shared_ptr<const Plan> plan = verifiedPlan(record, found, control);
        if (!found.layout.placements.empty()) {
            skin.questions = questionsOf(record, doubts, queue, plan.get(), rules_);
        }
        record.layout = std::make_shared<Layout>(std::move(found.layout));
        queue.countAsCut(record);
    }
    return skins;
}

event::Nested Searcher::run(const SearchTask& task, const TaskControl& control,
                            const Improved& improved) {
    hal::JobRecord record = task.record;
    Messages warnings;
    record.job = withStretchZones(record.job, warnings);
    loop_.post([this, zoned = event::Zoned{task.ticket, record.job, warnings}] {
        machine_.handle(zoned);
    });
    NestResult found;
    if (task.given) {
        found.layout = withRest(record.job->list, *task.given, UnplacedReason::NoRoom);
    } else {
        const std::span<const Hide> recent = recentHides_.before(record);
        found = find(
            record, task.options, task.followsPlan && task.options.pinned.empty(),
            task.skins.empty() ? std::vector(recent.begin(), recent.end()) : standInsOf(task.skins),
            control, improved);
        if (!found.asPlanned) {
            recentHides_.note(record, record.job->hide);
        }
    }
    std::shared_ptr<const Plan> plan = verifiedPlan(record, found, control);
    record.layout = std::make_shared<Layout>(found.layout);
    std::vector<LaidSkin> skins = planSkins(task, record, control);
    const bool setAside = found.setAside && skins.empty();
    return {task.ticket, std::move(found.layout), std::move(plan), setAside, std::move(skins)};
}

void Searcher::search(SearchTask task) {
    std::exchange(stop_, {}).request_stop();
    std::exchange(abandon_, {}).request_stop();
    const std::uint64_t ticket = task.ticket;
    const auto improvements = std::make_shared<Improvements>(loop_, machine_, ticket);
    tasks_.attempt(
        [this, task = std::move(task), improvements, finish = stop_.get_token(),
         abandon = abandon_.get_token()](const TaskControl& /*usual*/) {
            return run(task, {abandon, finish},
                       std::bind_front(&Improvements::offer, improvements));
        },
        [this](event::Nested nested) { machine_.handle(std::move(nested)); },
        [this, ticket](const std::exception& error) {
            machine_.handle(event::SearchFailed{ticket, messageOf(error)});
        });
}

}  // namespace ark::app
