// The fit of the camera's lens.
#pragma once

#include "app/tasks/forms.h"

namespace ark::app {

/// Both the marks and the result are in the ark-calibration format.
struct CalibrationTask {
    static constexpr std::string_view name = "calibration";
    using Result = protocol::json::value;

    protocol::json::value marks;
};
BOOST_DESCRIBE_STRUCT(CalibrationTask, (), (marks))

}  // namespace ark::app
