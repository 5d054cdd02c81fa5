// What a controller that plans its own motion is sent. docs/json-lines.md defines it.
#pragma once

#include "core/geometry/segment.h"
#include "hal/controller/driver.h"
#include "protocol/json/field.h"

namespace ark::hal {

class TemplateMessage {
public:
    explicit TemplateMessage(const PartTask& task);

    const protocol::json::object& members() const { return members_; }
    /// Whether the knife's axis may stand here while a tool is down.
    bool passesThrough(Point axis) const;

private:
    /// Notes a path of the tool at this offset, and returns it corrected, as JSON.
    protocol::json::value trace(std::vector<Point> path, bool closed, Point offset = {});

    protocol::json::object members_;
    std::vector<Segment> lines_;
    double slack_ = 1;
    Gantry gantry_;
};

/// The request as a line that ends with its checksum.
std::string requestLine(std::uint64_t seq, std::string_view type,
                        const protocol::json::object& members);

}  // namespace ark::hal
