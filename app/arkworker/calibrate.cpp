#include "app/arkworker/perform.h"
#include "core/lens_fit/judged_calibration.h"
#include "protocol/json/calibration_json.h"

namespace ark::app {

protocol::json::value perform(const CalibrationTask& task, const Caller& /*caller*/) {
    return protocol::toJson(
        judgedCalibration(protocol::readCalibrationMarks(protocol::Field(task.marks))));
}

}  // namespace ark::app
