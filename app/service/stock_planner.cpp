#include "app/service/stock_planner.h"

#include "app/planning/cut_plan.h"
#include "app/session/leather_use.h"

namespace ark::app {
namespace {

std::vector<hal::StockName> hidesOf(const std::vector<hal::PlanStep>& steps) {
    std::vector<hal::StockName> hides;
    std::ranges::transform(steps, std::back_inserter(hides), &hal::PlanStep::hide);
    return hides;
}

double secondsToCut(const Plan& plan, const hal::JobRecord& job) {
    double seconds = 0;
    for (std::size_t step = 0; step < plan.seconds.size(); ++step) {
        seconds += isStillToCut(job.pieces.at(plan.cut->sequence()[step])) ? plan.seconds[step] : 0;
    }
    return seconds;
}

}  // namespace

void StockPlanner::recover(const hal::Storage& storage, const std::optional<hal::JobRecord>& last) {
    lastStarted_ = last && last->startedAt > 0 ? last->number : 0;
    lastClosed_ = last && !last->isOpen() ? last->number : 0;
    try {
        note_ = readPlanNote(storage);
        queueTried_ = note_.queue;
        hides_ = hidesOf(storage.plan.steps());
    } catch (const InputError& error) {
        log_.failure(coded("stock_plan_damaged", error.message()));
    }
}

bool StockPlanner::isForQueue() const {
    return std::ranges::any_of(note_.orders, [&](std::int64_t number) {
        return session_.order.queue().find(number) != nullptr;
    });
}

bool StockPlanner::isWanted() const {
    return isForQueue() && session_.order.inHand().progress.partsRemaining() > 0;
}

/// What a waiting hide will give is not known until its cut begins.
bool StockPlanner::waitsForHide() const {
    return session_.job.isOpen() && !session_.job.isAt(hal::JobStage::Cutting);
}

/// All that a plan depends on, but for what has been cut.
std::string StockPlanner::queueKey() const {
    std::string key;
    for (const hal::OrderRecord& record : session_.order.queue().orders()) {
        const Order& order = record.progress.order;
        for (const std::string& fact :
             {std::to_string(record.number), std::to_string(record.version), record.due,
              record.material, order.lot(), order.colour()}) {
            key.append(fact).push_back('\n');
        }
    }
    return key;
}

std::vector<int> StockPlanner::doneOrUnderWay() const {
    const OrderQueue after = session_.order.queueAfterCut();
    std::vector<int> counts;
    for (const hal::OrderRecord& record : after.orders()) {
        counts.push_back(static_cast<int>(record.progress.fromLot.size()));
        for (std::size_t part = 0; part < record.progress.cut.size(); ++part) {
            counts.push_back(record.progress.done(part).drawn);
            counts.push_back(record.progress.done(part).mirrored);
        }
    }
    return counts;
}

void StockPlanner::plan(double seconds, std::optional<std::string> colour, Ended ended) {
    session_.order.inHand();
    replan({.seconds = seconds, .colour = std::move(colour), .triesOthers = true},
           std::move(ended));
}

void StockPlanner::replan(StockPlanTask task, Ended ended) {
    search(std::move(task));
    waiting_.push_back(std::move(ended));
    note_.outdated = false;
    lastImproved_ = 0;
    feed_.changed();
}

void StockPlanner::search(StockPlanTask task) {
    std::exchange(stop_, {}).request_stop();
    finish_ = {};
    lost_.clear();
    improving_ = task.mostSeconds.has_value();
    task.database = std::filesystem::absolute(settings_.databaseFile());
    task.settings = settings_.masked;
    task.queue = queueTried_ = queueKey();
    const Search begun{std::move(task), doneOrUnderWay(), stop_.get_token()};
    // The solver reads the database, so all that has happened must be there.
    queue_.flush([this, begun] { solve(begun); },
                 [this, begun](const std::exception& error) { end(begun, messageOf(error)); });
}

void StockPlanner::solve(const Search& search) {
    tasks_.attempt(
        [this, task = search.task, stop = search.stop,
         finish = finish_.get_token()](TaskControl control) {
            control.abandon = stop;
            control.finish = finish;
            // It runs at the lowest priority, so a busy computer may leave it silent for long.
            control.limits = {.seconds = 600 + task.mostSeconds.value_or(
                                                   3 * task.seconds *
                                                   static_cast<double>(settings_.mostStockHides)),
                              // Four threads fit the unit's MemoryMax beside the daemon; the manual
                              // has it raised for more.
                              .memoryBytes = (std::size_t{80} << 20) *
                                             std::max<std::size_t>(4, settings_.nesting.threads),
                              .silentSeconds = 60,
                              .graceSeconds = 60};
            try {
                return runTask(task, control);
            } catch (const TaskFailure& failure) {
                throw Error(coded("stock_planner_ended", failure.message()));
            }
        },
        [this, search](StockPlan plan) { take(search, std::move(plan)); },
        [this, search](const std::exception& error) { end(search, messageOf(error)); });
}

void StockPlanner::take(const Search& search, StockPlan plan) {
    if (search.stop.stop_requested()) {
        return;
    }
    if (plan.orders.empty()) {
        end(search, {});
        return;
    }
    const StockPlanTask& task = search.task;
    if (queueKey() != task.queue || doneOrUnderWay() != search.done ||
        std::ranges::any_of(plan.steps, [&](const hal::PlanStep& step) {
            return std::ranges::count(lost_, step.hide.number) > 0;
        })) {
        if (task.mostSeconds) {
            end(search, {});
        } else {
            this->search(task);
        }
        return;
    }
    const PlanNote note{std::move(plan.orders),
                        task.queue,
                        task.mostSeconds ? note_.seconds : task.seconds,
                        false,
                        std::move(plan.figures),
                        std::move(plan.byOrder),
                        std::move(plan.byHide)};
    queue_.attempt(
        [note, steps = std::move(plan.steps)](const hal::Storage& storage) {
            storage.database.transaction([&] {
                storage.plan.replace(steps);
                writePlanNote(storage, note);
            });
            return hidesOf(storage.plan.steps());
        },
        [this, note, search](std::vector<hal::StockName> hides) {
            const bool outdated = std::exchange(note_, note).outdated;
            hides_ = std::move(hides);
            if (outdated) {
                markOutdated();
            }
            feed_.changed();
            end(search, {});
        },
        [this, search](const std::exception& error) { end(search, messageOf(error)); });
    queue_.releaseMemory();
}

void StockPlanner::end(const Search& search, const Message& failure) {
    if (search.stop.stop_requested()) {
        return;
    }
    if (!failure.empty()) {
        log_.failure(failure);
    }
    // If an improvement fails, the plan in hand is as good as it was.
    if (std::exchange(improving_, false)) {
        return;
    }
    failure_ = failure;
    for (const Ended& ended : std::exchange(waiting_, {})) {
        ended(failure);
    }
    feed_.changed();
    if (failure.empty()) {
        follow();
    }
}

void StockPlanner::markOutdated() {
    if (isForQueue() && !std::exchange(note_.outdated, true)) {
        queue_.write([](const hal::Storage& storage) {
            PlanNote stored = readPlanNote(storage);
            stored.outdated = true;
            writePlanNote(storage, stored);
        });
    }
}

void StockPlanner::checkSteps() {
    queue_.attempt([](const hal::Storage& storage) { return damageOfPlan(storage.plan.steps()); },
                   [this](const Message& damage) {
                       if (!damage.empty()) {
                           failure_ = coded("stock_plan_damaged", damage);
                           log_.failure(failure_);
                           feed_.changed();
                           partReturned();
                       }
                   },
                   [this](const std::exception& error) { log_.failure(messageOf(error)); });
}

/// What the plan says of lots matters most to whoever is about to cut one of its hides.
void StockPlanner::warnOfPlan() {
    if (session_.job.isOpen() &&
        std::ranges::count(hides_, session_.job->origin.stock.value_or(hal::StockName{})) > 0) {
        for (const Message& warning : note_.figures.warnings) {
            session_.job.warn(warning.code() == "plan_hasty" ? Message() : warning);
        }
        feed_.changed();
    }
}

void StockPlanner::partReturned() {
    markOutdated();
    follow();
}

void StockPlanner::hideLost(std::int64_t number) {
    lost_.push_back(number);
    if (std::erase_if(hides_, [&](const hal::StockName& hide) { return hide.number == number; }) >
        0) {
        markOutdated();
        feed_.changed();
        follow();
    }
}

void StockPlanner::followJob(const hal::JobRecord& job) {
    if (job.startedAt == 0) {
        return;
    }
    if (std::exchange(lastStarted_, job.number) != job.number) {
        if (hides_.empty() || job.origin.stock != hides_.front()) {
            markOutdated();
        }
        std::erase(hides_, job.origin.stock.value_or(hal::StockName{}));
    }
    // A part that was rejected during the cut can be planned once its hide's remnant is in stock.
    if (!job.isOpen() && std::exchange(lastClosed_, job.number) != job.number &&
        (job.stage == hal::JobStage::Aborted || hides_.empty() ||
         !session_.order.recuts().empty())) {
        markOutdated();
    }
}

/// It begins once in each cut. It is asked for its result when the cut ends, and is killed when the
/// next hide needs the processor.
void StockPlanner::followImprovement() {
    // The rest of the time is for the figures, and for a knife that is faster than its estimate.
    constexpr double shareOfCut = 0.8;
    const bool cutting = session_.job.isAt(hal::JobStage::Cutting);
    if (improving_ &&
        (!isForQueue() || (session_.job.isOpen() && session_.job->number != lastImproved_))) {
        stop_.request_stop();
        improving_ = false;
    } else if (improving_ && !cutting) {
        finish_.request_stop();
    }
    const std::shared_ptr<const Plan> cut = planOf(session_.machine.state());
    if (!cutting || !cut || settings_.improveSeconds == 0 || hides_.empty() || note_.outdated ||
        !waiting_.empty() || !failure_.empty() || !isForQueue() ||
        std::exchange(lastImproved_, session_.job->number) == session_.job->number) {
        return;
    }
    const double seconds =
        std::min(settings_.improveSeconds, shareOfCut * secondsToCut(*cut, *session_.job.record()));
    search({.seconds = 0.9 * seconds / static_cast<double>(hides_.size()), .mostSeconds = seconds});
}

void StockPlanner::follow() {
    if (session_.job.record()) {
        followJob(*session_.job.record());
    }
    if (!session_.job.storageFault().empty()) {
        return;
    }
    if (isForQueue()) {
        if (const std::int64_t job = session_.job.record() ? session_.job->number : 0;
            std::exchange(lastChecked_, job) != job) {
            checkSteps();
            warnOfPlan();
        }
        if (const std::string key = queueKey(); queueTried_.empty()) {
            queueTried_ = key;
        } else if (waiting_.empty() && key != queueTried_) {
            markOutdated();
        }
        if (note_.outdated && !waitsForHide() && !awaitsAccounts_ && isWanted()) {
            replan({.seconds = note_.seconds}, [](const Message&) {});
        }
    }
    followImprovement();
}

void StockPlanner::awaitAccounts(bool awaits) {
    awaitsAccounts_ = awaits;
    if (!awaits) {
        follow();
    }
}

std::optional<int> StockPlanner::hidesNeeded(const hal::OrderRecord& order) const {
    const bool isSound = !note_.outdated && order.progress.partsRemaining() > 0;
    for (const protocol::Field& own : protocol::Field(note_.byOrder).elements()) {
        if (!isSound || own["number"].integer() != order.number || own["parts"].integer() == 0) {
            continue;
        }
        const std::vector<protocol::Field> planned = own["hides"].elements();
        const auto listed = std::ranges::count_if(planned, [&](const protocol::Field& id) {
            return std::ranges::count(hides_, id.text(), &hal::StockName::id) > 0;
        });
        // Those that the stock lacks are taken to give as much as the others.
        const double lacking = std::ceil(own["unplaced"].number() / own["parts"].number() *
                                         static_cast<double>(planned.size()));
        const int count = static_cast<int>(listed) + static_cast<int>(std::min(lacking, 1e9)) +
                          (isBeingCutFor(session_.job, order.number) ? 1 : 0);
        if (count > 0) {
            return count;
        }
    }
    return estimateHides(order, session_.job, session_.table);
}

/// Orders share hides, so theirs cannot be added up.
std::optional<int> StockPlanner::hidesToGo() const {
    const auto unfinished = std::ranges::count_if(
        session_.order.queue().orders(),
        [](const hal::OrderRecord& order) { return order.progress.partsRemaining() > 0; });
    if (unfinished <= 1) {
        return unfinished == 0 ? 0 : hidesNeeded(session_.order.inHand());
    }
    if (note_.outdated || note_.figures.unplaced > 0) {
        return std::nullopt;
    }
    return static_cast<int>(hides_.size()) + (isBeingCutFor(session_.job, 0) ? 1 : 0);
}

std::optional<protocol::PlanStatus> StockPlanner::report() const {
    const bool planned = isForQueue();
    if (!planned && waiting_.empty()) {
        return std::nullopt;
    }
    const bool wanted = isWanted();
    protocol::PlanStatus report{planned ? note_.figures : protocol::StockFigures()};
    if (wanted) {
        std::ranges::transform(hides_, std::back_inserter(report.hides), &hal::StockName::id);
    } else {
        report.warnings.clear();
        report.reason = {};
    }
    if (planned && !note_.byHide.empty()) {
        std::vector<HideFigures> listed = note_.byHide;
        std::erase_if(listed, [&](const HideFigures& hide) {
            return !wanted || std::ranges::count(hides_, hide.number, &hal::StockName::number) == 0;
        });
        static_cast<protocol::PlanFigures&>(report) = sumOf(listed, report.unplaced);
    }
    report.hidesToGo = hidesToGo();
    const bool isDue = note_.outdated && wanted;
    report.planning = !waiting_.empty() || (isDue && !waitsForHide());
    report.waits = isDue && !report.planning;
    report.failure = failure_;
    return report;
}

}  // namespace ark::app
