// Records each fault of the controller or its link, with the traffic from before it.
#pragma once

#include "app/service/event_log.h"
#include "app/service/parts.h"

namespace ark::app {

class FaultWatch {
public:
    FaultWatch(const Settings& settings, const hal::Link& link, Background& background,
               EventLog& log)
        : settings_(settings), link_(link), background_(background), log_(log) {}

    /// A task of the driver has failed.
    void failed(const Message& why);
    void controllerChanged(const hal::ControllerStatus& controller);

private:
    void record(std::string_view kind, const Message& why);

    const Settings& settings_;
    const hal::Link& link_;
    Background& background_;
    EventLog& log_;
    /// It has been ready since the link was opened, so attempts to connect are not counted.
    bool established_ = false;
};

}  // namespace ark::app
