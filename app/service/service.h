// Wires the session to the parts of the daemon that do I/O.
#pragma once

#include "app/service/bookkeeper.h"
#include "app/service/camera.h"
#include "app/service/controller_waits.h"
#include "app/service/fault_watch.h"
#include "app/service/machine_memory.h"
#include "app/service/parts.h"
#include "app/service/searcher.h"
#include "app/service/stock_planner.h"
#include "app/service/stored_calibration.h"

namespace ark::app {

/// Used on the loop's thread only. It must last while the loop runs.
class Service final : private SessionPorts, private hal::DriverEvents {
public:
    /// Recovers the last job. A database that cannot be used leaves the session in a fault.
    Service(Settings settings, hal::EventLoop& loop, spdlog::logger& log);

    void offerTo(Parts& parts);

private:
    void recover();
    /// After an internal error in the middle of a job, the machine is held.
    hal::Worker::Failed holdOnError();

    void search(SearchTask task) override { searcher_.search(std::move(task)); }
    void stopSearch() override { searcher_.stop(); }
    void save(const hal::JobRecord& record, bool whole) override { books_.save(record, whole); }
    void saveDoubts(std::int64_t job, const Doubts& doubts) override;

    Plan withFeeds(const Plan& plan, const std::string& material) const override {
        return withMaterial(plan, settings_, material);
    }
    void changed() override;
    double now() const override { return hal::wallSeconds(); }

    void partDone(hal::Proof proof) override;
    void finished() override;
    void held(const Message& why) override { session_.hear(event::Held{why}); }
    void failed(const Message& why) override;
    void homed(bool done, const Message& remark) override;
    void controllerChanged() override;

    const Settings settings_;
    hal::EventLoop& loop_;
    spdlog::logger& log_;
    EventLog events_;
    StatusFeed feed_;
    Camera camera_{feed_};
    const std::unique_ptr<hal::Link> link_;
    const std::unique_ptr<hal::Driver> driver_;
    Session session_;
    ControllerWaits waits_;
    Losses losses_;
    hal::Timer followTimer_;

    // From here on, members have threads, which end before anything that they use.
    StorageQueue storage_;
    StoredCalibration calibration_;
    MachineMemory memory_;
    Background background_;
    FaultWatch faults_{settings_, *link_, background_, events_};
    /// For reports, pictures and exports.
    TaskQueue reports_;
    Searcher searcher_;
    StockPlanner planner_;
    Bookkeeper books_;
};

}  // namespace ark::app
