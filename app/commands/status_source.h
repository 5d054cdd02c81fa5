// Gathers the status.
#pragma once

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
          planner_(parts.get<StockPlanner>()) {}

    protocol::Status now() const;
    /// The same as the members of an answer.
    protocol::json::object answer() const;

private:
    const Settings& settings_;
    const Session& session_;
    const StoredCalibration& calibration_;
    const StockPlanner& planner_;
};

protocol::OrderReport orderStatus(const Session& session, const hal::OrderRecord& record);
std::vector<protocol::OrderReport> queueStatus(const Session& session);
std::vector<protocol::RecutReport> recutStatus(const Session& session);

}  // namespace ark::app
