#include "app/service/stock_planner.h"

#include "app/planning/stock_plan.h"

namespace ark::app {
namespace {

namespace json = protocol::json;

constexpr std::string_view planNote = "stock_plan";

std::vector<hal::StockName> hidesOf(const std::vector<hal::PlanStep>& steps) {
    std::vector<hal::StockName> hides;
    std::ranges::transform(steps, std::back_inserter(hides), &hal::PlanStep::hide);
    return hides;
}

}  // namespace

std::string StockPlanner::note(const Basis& basis, const protocol::StockFigures& figures,
                               bool outdated) {
    json::object written{{"order", basis.orderNumber},
                         {"lot", basis.lot},
                         {"colour", basis.colour},
                         {"time", basis.seconds},
                         {"outdated", outdated}};
    written["figures"] = protocol::toObject(figures);
    return protocol::toJsonLine(written);
}

void StockPlanner::recover(const hal::Storage& storage, const std::optional<hal::JobRecord>& last) {
    lastStarted_ = last && last->startedAt > 0 ? last->number : 0;
    lastClosed_ = last && !last->isOpen() ? last->number : 0;
    const std::string stored = storage.notes.get(planNote);
    if (stored.empty()) {
        return;
    }
    try {
        const json::value tree = protocol::parseJson(stored);
        const protocol::Field fields(tree);
        figures_ = protocol::fromValue<protocol::StockFigures>(fields["figures"]);
        outdated_ = fields["outdated"].flag();
        basis_ = {fields["order"].integer(), fields["lot"].text(), fields["colour"].text(),
                  fields["time"].number()};
        hides_ = hidesOf(storage.plan.steps());
    } catch (const InputError& error) {
        log_.failure(coded("stock_plan_damaged", error.message()));
    }
}

bool StockPlanner::isForOrderInHand() const {
    return session_.order.record() && session_.order.record()->number == basis_.orderNumber;
}

Tally StockPlanner::doneOrUnderWay() const {
    const CutList rest = session_.order.inHand().progress.remaining();
    std::vector<Placement> underWay;
    for (std::size_t i = 0;
         session_.job.isAt(hal::JobStage::Cutting) && i < session_.job->pieces.size(); ++i) {
        if (isStillToCut(session_.job->pieces[i])) {
            underWay.push_back(session_.job->layout->placements[i]);
        }
    }
    return rest.after(tally(rest, underWay)).done();
}

void StockPlanner::plan(double seconds, std::optional<std::string> colour, Ended ended) {
    if (!colour && isForOrderInHand()) {
        colour = figures_.colour;
    }
    const hal::OrderRecord& order = session_.order.inHand();
    const Basis basis{order.number, order.progress.order.lot(), order.progress.order.colour(),
                      seconds, std::move(colour)};
    stop_.request_stop();
    stop_ = {};
    const std::stop_token stop = stop_.get_token();
    // The solver reads the database, so all that has happened must be there.
    queue_.flush([this, basis, done = doneOrUnderWay(), stop] { solve(basis, done, stop); },
                 [this, stop](const std::exception& error) { end(messageOf(error), stop); });
    waiting_.push_back(std::move(ended));
    lost_.clear();
    outdated_ = false;
    feed_.changed();
}

void StockPlanner::solve(const Basis& basis, const Tally& done, const std::stop_token& stop) {
    const StockPlanTask task{std::filesystem::absolute(settings_.databaseFile()),
                             settings_.masked,
                             basis.orderNumber,
                             done,
                             basis.seconds,
                             basis.chosenColour};
    tasks_.attempt(
        [this, task, stop](TaskControl control) {
            control.abandon = stop;
            // It runs at the lowest priority, so a busy computer may leave it silent for long.
            control.limits = {
                .seconds = 600 + 3 * task.seconds * static_cast<double>(settings_.mostStockHides),
                // Four threads fit the unit's MemoryMax beside the daemon; the manual has it raised
                // for more.
                .memoryBytes =
                    (std::size_t{80} << 20) * std::max<std::size_t>(4, settings_.nesting.threads),
                .silentSeconds = 60};
            try {
                return runTask(task, control);
            } catch (const TaskFailure& failure) {
                throw Error(coded("stock_planner_ended", failure.message()));
            }
        },
        [this, basis, done, stop](StockPlan plan) { take(basis, done, std::move(plan), stop); },
        [this, stop](const std::exception& error) { end(messageOf(error), stop); });
}

void StockPlanner::take(const Basis& basis, const Tally& done, StockPlan plan,
                        const std::stop_token& stop) {
    if (stop.stop_requested()) {
        return;
    }
    const bool overtaken =
        doneOrUnderWay() != done || std::ranges::any_of(plan.steps, [&](const hal::PlanStep& step) {
            return std::ranges::count(lost_, step.hide.number) > 0;
        });
    if (const bool same = session_.order.inHand().number == basis.orderNumber; overtaken || !same) {
        this->plan(basis.seconds, same ? basis.chosenColour : std::nullopt, [](const Message&) {});
        return;
    }
    queue_.attempt(
        [basis, steps = std::move(plan.steps),
         text = note(basis, plan.figures, false)](const hal::Storage& storage) {
            storage.database.transaction([&] {
                storage.plan.replace(steps);
                storage.notes.set(planNote, text);
            });
            return hidesOf(storage.plan.steps());
        },
        [this, basis, figures = plan.figures, stop](std::vector<hal::StockName> hides) {
            basis_ = basis;
            figures_ = figures;
            hides_ = std::move(hides);
            end({}, stop);
        },
        [this, stop](const std::exception& error) { end(messageOf(error), stop); });
    queue_.releaseMemory();
}

void StockPlanner::end(const Message& failure, const std::stop_token& stop) {
    if (stop.stop_requested()) {
        return;
    }
    failure_ = failure;
    if (!failure.empty()) {
        log_.failure(failure);
    }
    for (const Ended& ended : std::exchange(waiting_, {})) {
        ended(failure);
    }
    feed_.changed();
    if (failure.empty()) {
        follow();
    }
}

void StockPlanner::markOutdated() {
    if (isForOrderInHand() && !std::exchange(outdated_, true)) {
        queue_.write([text = note(basis_, figures_, true)](const hal::Storage& storage) {
            storage.notes.set(planNote, text);
        });
    }
}

void StockPlanner::checkSteps() {
    queue_.attempt(
        [order = session_.order.inHand().progress.order](const hal::Storage& storage) {
            return damageOfPlan(storage.plan.steps(), order);
        },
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
    if (!job.isOpen() && std::exchange(lastClosed_, job.number) != job.number &&
        (job.stage == hal::JobStage::Aborted || hides_.empty())) {
        markOutdated();
    }
}

void StockPlanner::follow() {
    if (session_.job.record()) {
        followJob(*session_.job.record());
    }
    if (!isForOrderInHand() || !session_.job.storageFault().empty()) {
        return;
    }
    if (const std::int64_t job = session_.job.record() ? session_.job->number : 0;
        std::exchange(lastChecked_, job) != job) {
        checkSteps();
    }
    const OrderProgress& progress = session_.order.inHand().progress;
    if (waiting_.empty() && failure_.empty() &&
        (progress.order.lot() != basis_.lot || progress.order.colour() != basis_.colour)) {
        markOutdated();
    }
    // What a waiting hide will give is not known until its cut begins.
    const bool hideWaits = session_.job.isOpen() && !session_.job.isAt(hal::JobStage::Cutting);
    if (outdated_ && !hideWaits && !awaitsAccounts_ && progress.partsRemaining() > 0) {
        plan(basis_.seconds, std::nullopt, [](const Message&) {});
    }
}

void StockPlanner::awaitAccounts(bool awaits) {
    awaitsAccounts_ = awaits;
    if (!awaits) {
        follow();
    }
}

std::optional<protocol::PlanStatus> StockPlanner::report() const {
    const bool planned = isForOrderInHand();
    if (!planned && waiting_.empty()) {
        return std::nullopt;
    }
    const bool wanted = planned && session_.order.inHand().progress.partsRemaining() > 0;
    protocol::PlanStatus report{planned ? figures_ : protocol::StockFigures()};
    if (wanted) {
        std::ranges::transform(hides_, std::back_inserter(report.hides), &hal::StockName::id);
    }
    report.planning = !waiting_.empty() || (outdated_ && wanted);
    report.failure = failure_;
    return report;
}

}  // namespace ark::app
