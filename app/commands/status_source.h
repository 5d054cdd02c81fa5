// Gathers the status.
#pragma once

#include "app/service/camera.h"
#include "app/service/parts.h"
#include "app/service/stock_planner.h"
#include "app/service/stored_calibration.h"

namespace ark::app {

class StatusSource {
public:
    explicit StatusSource(const Parts& parts)
        : settings_(parts.get<const Settings>()),
          session_(parts.get<Session>()),
          calibration_(parts.get<StoredCalibration>()),
          planner_(parts.get<StockPlanner>()),
          camera_(parts.get<Camera>()) {}

    protocol::Status now() const;
    /// The same as the members of an answer.
    protocol::json::object answer() const;
    protocol::json::object answerToCamera() const;
    protocol::OrderReport of(const hal::OrderRecord& record) const;
    std::vector<protocol::OrderReport> queue() const;

private:
    struct CountedKits {
        int version = 0;
        double goodArea = 0;
        int rejected = 0;
        std::vector<int> done;
    };

    const std::vector<int>& kitsDoneOf(const hal::OrderRecord& record) const;

    const Settings& settings_;
    const Session& session_;
    const StoredCalibration& calibration_;
    const StockPlanner& planner_;
    const Camera& camera_;
    /// By order. They take long to count, and change far less often than the status.
    mutable std::map<std::int64_t, CountedKits> kits_;
};

std::vector<protocol::RecutReport> recutStatus(const Session& session);

}  // namespace ark::app
