#include "app/service/service.h"

#include <spdlog/logger.h>

#include "app/service/doubt_note.h"
#include "app/service/recovery.h"

#include "protocol/text/encoding.h"

namespace ark::app {

Service::Service(Settings settings, hal::EventLoop& loop, spdlog::logger& log)
    : settings_(std::move(settings)),
      loop_(loop),
      log_(log),
      events_(log_),
      feed_(loop_),
      link_(hal::makeLink(loop_, settings_.link)),
      driver_(hal::makeDriver(settings_.driver, *link_, *this)),
      session_(
          {settings_.autoStart, settings_.nesting, reachOf(settings_.table, settings_.knife),
           settings_.holdOnSetAside, settings_.stretch.mode != StretchMode::Off, settings_.table,
           settings_.driver.protocol == hal::Protocol::Hpgl &&
               settings_.driver.hpgl.closing.find("PG") != std::string::npos,
           settings_.knife.gantry},
          *driver_, *this),
      waits_(loop_, settings_, session_),
      followTimer_(loop_),
      storage_(loop_, events_, holdOnError()),
      calibration_(storage_, session_.offsets),
      memory_(storage_, *driver_, session_.offsets),
      background_(loop_, hal::Worker::Priority::Low, holdOnError()),
      reports_(loop_),
      searcher_(loop_, settings_, session_.rules, session_.machine, events_, holdOnError()),
      planner_(loop_, settings_, session_, storage_, feed_, events_),
      books_(loop_, settings_, session_, storage_, planner_, events_) {
    try {
        recover();
    } catch (const hal::StorageError& error) {
        storage_.close(error.message());
        session_.job.disable(error.message());
    }
    storage_.releaseMemory();
    link_->open(*driver_);
}

void Service::offerTo(Parts& parts) {
    parts.offer(settings_, loop_, log_, feed_, camera_, *link_, session_, waits_, losses_, storage_,
                calibration_, memory_, background_, reports_, planner_, books_);
}

void Service::recover() {
    const hal::Storage& stored = storage_.open(settings_.databaseFile());
    stored.stock.discardBatchesBefore(std::numeric_limits<double>::max());
    calibration_.recover(stored);
    Messages& losses = losses_.messages;
    losses = {memory_.recover(stored, calibration_.get() != nullptr)};
    Recovered found = readLastWork(stored, settings_);
    planner_.recover(stored, found.job);
    std::ranges::copy(found.losses, std::back_inserter(losses));
    std::erase(losses, Message());
    Messages all = losses;
    if (!calibration_.damage().empty()) {
        all.insert(all.begin(), calibration_.damage());
    }
    for (const Message& loss : all) {
        events_.failure(loss);
    }
    found.restarted.remark = all.empty() ? Message() : all.front();
    session_.job.recallDoubts(readDoubts(stored, found.lastJobNumber));
    takeUp(std::move(found), session_);
    books_.catchUp();
}

hal::Worker::Failed Service::holdOnError() {
    return [this](const std::exception& error) {
        log_.error("internal error, so the machine is held: {}", protocol::printable(error.what()));
        session_.pause();
    };
}

void Service::saveDoubts(std::int64_t job, const Doubts& doubts) {
    storage_.write([job, doubts](const hal::Storage& stored) { writeDoubts(stored, job, doubts); });
}

void Service::changed() {
    events_.followJob(session_);
    if (camera_.wanted() && session_.job.isAt(hal::JobStage::Cutting)) {
        camera_.wantNoMore();
    }
    books_.follow();
    feed_.changed();
    // After the event, so that the planner never sees half a transition.
    if (!followTimer_.running()) {
        followTimer_.start(0, [this] { planner_.follow(); });
    }
}

void Service::partDone(hal::Proof proof) {
    log_.debug("a part is {}", proof == hal::Proof::Cut ? "cut" : "sent");
    session_.hear(event::PartDone{proof});
}

void Service::finished() {
    memory_.store();  // before the job is closed, so that a restart finds both or neither
    const bool wasOpen = session_.job.isOpen();
    session_.hear(event::Finished{});
    if (wasOpen && !session_.job.isOpen()) {
        camera_.want("cut_ended");
    }
}

void Service::failed(const Message& why) {
    faults_.failed(why);
    session_.hear(event::MachineFailed{why});
}

void Service::homed(bool done, const Message& remark) {
    faults_.failed(remark);
    log_.info("homing {}{}", done ? "done" : "failed",
              remark.empty() ? "" : ": " + protocol::printable(remark.text()));
    memory_.store();
    waits_.homed(done, remark);
}

void Service::controllerChanged() {
    events_.followController(driver_->status(), settings_.link.address);
    faults_.controllerChanged(driver_->status());
    session_.hear(event::ControllerChanged{});
    memory_.store();
    waits_.controllerChanged();
}

}  // namespace ark::app
