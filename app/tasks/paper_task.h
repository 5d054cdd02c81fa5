// The papers of a shift. The daemon hands the request on as it came, and the answer back.
#pragma once

#include "app/tasks/forms.h"

namespace ark::app {

struct PaperTask {
    static constexpr std::string_view name = "paper";
    using Result = protocol::json::value;

    std::string database;
    /// For the command `report`, `hand_over` or `cut_orders`.
    protocol::json::value request;
};
BOOST_DESCRIBE_STRUCT(PaperTask, (), (database, request))

}  // namespace ark::app
