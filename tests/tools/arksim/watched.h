// A simulated controller, with all that it has done.
#pragma once

#include <algorithm>

#include "tools/arksim/table/controller.h"

namespace ark::tools {

template <class Model>
struct Watched {
    template <class... More>
    explicit Watched(const MachineOptions& options = {}, More... more)
        : machine(options, more...,
                  {[this](const Stroke& stroke) { strokes.push_back(stroke); },
                   [this](std::string_view event, long) { events += event; }}) {}

    /// What it answers within that time.
    std::string tell(std::string_view bytes, double seconds = 0.1) {
        machine.takeOutput();
        machine.receive(bytes);
        machine.advance(seconds);
        return machine.takeOutput();
    }

    /// The length that a tool, or the knife, has gone on the leather.
    double marked(std::string_view tool = "") const {
        double length = 0;
        for (const Stroke& stroke : strokes) {
            length += stroke.down && stroke.tool == tool ? distance(stroke.from, stroke.to) : 0;
        }
        return length;
    }

    std::vector<Stroke> strokes;
    std::string events;
    Model machine;
};

}  // namespace ark::tools
