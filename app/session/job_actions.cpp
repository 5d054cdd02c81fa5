#include "app/session/job_actions.h"

#include "app/session/questions.h"
#include "protocol/control/messages.h"

namespace ark::app {

using hal::JobStage;

JobActions::JobActions(JobContext& context)
    : rules(context.rules),
      driver(context.driver),
      ports(context.ports),
      job(context.job),
      interlock(context.interlock),
      context_(context) {}

state::Nesting JobActions::accept(Arrival arrival) {
    context_.order.expectUnfinished();
    if (job.isOpen()) {
        job.close(JobStage::Replaced);
    }
    job.open(std::move(arrival), context_.order.inHand().progress.order);
    const Message refusal = job.refusedScan();
    job.setRefusedScan({});
    if (!refusal.empty()) {
        job.warn(coded("scan_follows_refused", refusal));
    }
    context_.offsets.hideScanned();
    return search(rules.nesting, !refusal.empty());
}

JobState JobActions::takeUp(event::Restarted& restarted) {
    const std::optional<hal::OrderRecord>& order = context_.order.record();
    const bool sameOrder = job.record() && order && job->orderNumber == order->number;
    if (job.isAt(JobStage::Cutting)) {
        driver.distrustPosition();
        const state::CutBegun cut{restarted.plan};
        return state::Interrupted{cut, cut.plan ? coded("stopped_during_cut")
                                                : coded("cut_cannot_go_on", restarted.objection)};
    }
    if (job.isAt(JobStage::Ready) && restarted.plan && sameOrder) {
        suitsOrder();
        // It may have stopped between the write of the order's material and that of the job's.
        return state::Ready{
            {true}, withOrdersFeeds(*restarted.plan), false, coded("daemon_restarted")};
    }
    if (job.isOpen() && order) {
        return search(job.isAt(JobStage::Nesting) && sameOrder ? keepingPins() : rules.nesting,
                      true);
    }
    return state::Idle{restarted.remark};
}

state::Nesting JobActions::search(const NestOptions& options, bool waitsForOperator,
                                  bool followsPlan) {
    const hal::OrderRecord& order = context_.order.inHand();
    ports.stopSearch();
    job->orderNumber = order.number;
    job->material = order.material;
    job->stage = JobStage::Nesting;
    job->job = std::make_shared<Job>(Job{job->job->hide, order.progress.remaining(), rules.reach});
    job->pieces.clear();
    takeLayout({options.pinned});
    job.save(true);
    ports.search({++context_.lastTicket, *job.record(), options, followsPlan});
    return {{!suitsOrder() || waitsForOperator}, context_.lastTicket, options, ports.now()};
}

NestOptions JobActions::keepingPins() const {
    NestOptions options = rules.nesting;
    std::ranges::copy_if(job->layout->placements, std::back_inserter(options.pinned),
                         &Placement::pinned);
    return options;
}

bool JobActions::suitsOrder() {
    const Order& order = context_.order.inHand().progress.order;
    const Provenance& known = job->origin.provenance;
    // A hide that says nothing of itself is cut as it always was.
    if (suits(known, order) || (!job->origin.stock && known.lot.empty() && known.colour.empty())) {
        return true;
    }
    if (questions(nullptr).empty()) {
        job.warn(coded("wrong_lot", order.lot(), order.colour(), known.lot, known.colour));
    }
    return false;
}

Messages JobActions::questions(const Plan* plan) const {
    return questionsOf(job, context_.order, plan, rules);
}

void JobActions::expectAnswered(const event::Start& start, const Plan* plan) const {
    if (const Messages open = questions(plan); !open.empty() && !start.anyway) {
        throw protocol::Refusal(coded("start_has_questions", joined(open, "; ")));
    }
}

void JobActions::noteLaterScan(Message doubt) {
    // The first stands, so that a camera that repeats itself does not write to the disk each time.
    if (job.record() && doubt.empty() != job.doubts().laterScan.empty()) {
        job.setDoubts({job.doubts().ofScan, job.doubts().ofZones, std::move(doubt)});
    }
}

void JobActions::stopSearchIfWished(const state::Nesting& nesting) {
    if (nesting.wish != state::Nesting::Wish::None && nesting.options.method == Method::Best &&
        job->layout->placements.size() > nesting.options.pinned.size()) {
        ports.stopSearch();
    }
}

void JobActions::takeZones(event::Zoned& zoned) {
    for (const Message& warning : zoned.warnings) {
        if (isDoubtOfZones(warning)) {
            job.setDoubts({job.doubts().ofScan, warning, job.doubts().laterScan});
        } else {
            job.warn(warning);
        }
    }
    job->job = std::move(zoned.job);
    job.revise();
}

void JobActions::takeLayout(Layout layout) {
    job->layout = std::make_shared<Layout>(std::move(layout));
    job.revise();
}

bool JobActions::finishLayout(Layout layout) {
    job->pieces.assign(layout.placements.size(), PieceState::Planned);
    takeLayout(std::move(layout));
    if (job->pieces.empty()) {
        job.close(JobStage::Done);
    } else {
        job->stage = JobStage::Ready;
    }
    job.save(true);
    return job.isOpen();
}

void JobActions::takeEditedLayout(std::shared_ptr<const Layout> layout) {
    job->pieces.assign(layout->placements.size(), PieceState::Planned);
    job->layout = std::move(layout);
    job.revise();
    job.save(true);
}

std::shared_ptr<const Plan> JobActions::withOrdersFeeds(const Plan& plan) {
    job->material = context_.order.inHand().material;
    return std::make_shared<Plan>(ports.withFeeds(plan, job->material));
}

state::Cutting JobActions::beginCut(const state::CutBegun& cut) {
    job->stage = JobStage::Cutting;
    if (job->startedAt == 0) {
        job.setDoubts({});
        job->startedAt = ports.now();
        context_.order.countHide();
    }
    driver.resume();
    return {cut};
}

std::optional<std::size_t> JobActions::nextStep(const Plan& plan) const {
    const auto& sequence = plan.cut->sequence();
    const auto next = std::ranges::find_if(
        sequence, [&](std::size_t piece) { return isStillToCut(job->pieces[piece]); });
    return next == sequence.end() ? std::nullopt
                                  : std::optional<std::size_t>(next - sequence.begin());
}

bool JobActions::markNextStarted(const Plan& plan) {
    const std::optional<std::size_t> next = nextStep(plan);
    if (!next || job->pieces[plan.cut->sequence()[*next]] == PieceState::Started) {
        return false;
    }
    context_.order.setPiece(plan.cut->sequence()[*next], PieceState::Started);
    return true;
}

Message JobActions::sendNextPart(state::Cutting& cutting) {
    const Plan& plan = *cutting.plan;
    if (!cutting.task && markNextStarted(plan)) {
        job.save(false);
    }
    if (cutting.task || job.isBeingSaved()) {
        return {};
    }
    if (Message obstacle = interlock.toJob(false); !obstacle.empty()) {
        return obstacle;
    }
    if (const std::optional<std::size_t> next = nextStep(plan)) {
        cutting.task = {plan.cut->sequence()[*next]};
        driver.cut({*plan.cut, *next, plan.feeds,
                    job->workOffset ? job->workOffset : context_.offsets.calibratedOffset()});
    } else {
        cutting.task.emplace();
        driver.finish();
    }
    return {};
}

void JobActions::countPart(state::CutBegun& cut, hal::Proof proof, bool goesOn) {
    if (!cut.task || !cut.task->piece) {
        return;
    }
    context_.order.setPiece(*cut.task->piece,
                            proof == hal::Proof::Cut ? PieceState::Cut : PieceState::Sent);
    cut.task.reset();
    if (goesOn) {
        markNextStarted(*cut.plan);  // one write serves both
    }
    job.save(false);
}

state::Idle JobActions::finishCut() {
    job.close(JobStage::Done);
    const bool unproven = std::ranges::count(job->pieces, PieceState::Sent) > 0;
    return {unproven ? coded("sent_unconfirmed") : Message()};
}

std::optional<JobState> JobActions::abortJob() {
    const bool homing = driver.status().state == hal::ControllerState::Homing;
    if (!job.isOpen() && !homing) {
        throw protocol::Refusal(coded("nothing_to_abort"));
    }
    if (homing || job.isAt(JobStage::Cutting)) {
        driver.abort();
    }
    if (!job.isOpen()) {
        return std::nullopt;
    }
    ports.stopSearch();
    job.close(JobStage::Aborted);
    return state::Idle{coded("job_aborted")};
}

}  // namespace ark::app
