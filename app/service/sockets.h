// The vision and control sockets.
#pragma once

#include "app/service/service.h"

namespace ark::app {

class Sockets {
public:
    /// Throws std::runtime_error if it cannot listen.
    Sockets(Service& service, hal::EventLoop& loop);

private:
    hal::LineServer vision_;
    hal::LineServer control_;
};

}  // namespace ark::app
