// The parts of the daemon, by their types, so that each user takes only those that it needs.
#pragma once

#include <any>
#include <stdexcept>
#include <vector>

#include "core/message/message.h"
#include "hal/io/worker.h"

namespace ark::app {

/// Parts are taken while the daemon is put together, so a missing one shows at its start.
class Parts {
public:
    /// They must outlive their users.
    template <class... Offered>
    void offer(Offered&... parts) {
        (parts_.emplace_back(&parts), ...);
    }

    template <class Part>
    Part& get() const {
        for (const std::any& part : parts_) {
            if (Part* const* const found = std::any_cast<Part*>(&part)) {
                return **found;
            }
            if (auto* const* const found = std::any_cast<std::remove_const_t<Part>*>(&part)) {
                return **found;
            }
        }
        throw std::logic_error(std::string("no part is offered for ") + typeid(Part).name());
    }

private:
    std::vector<std::any> parts_;
};

/// For parsing and drawing, which may take long enough to starve the controller.
struct Background : hal::Worker {
    using Worker::Worker;
};

/// The records that could not be read at the start, but for the calibration.
struct Losses {
    Messages messages;
};

/// With its token; empty if no page is served.
struct PageAddress {
    std::string url;
};

}  // namespace ark::app
