// What people see on standard error while a command runs.
#pragma once

#include <string_view>

#include "core/model/input_error.h"

namespace ark::app {

void printWarnings(const Warnings& warnings);

/// One line that redraws itself, on a terminal only; it is wiped at the end.
class ProgressBar {
public:
    ProgressBar();
    ProgressBar(const ProgressBar&) = delete;
    ProgressBar& operator=(const ProgressBar&) = delete;
    ~ProgressBar();

    bool visible() const { return visible_; }
    /// `share` runs from 0 to 1.
    void show(double share, std::string_view words) const;
    void wipe() const;

private:
    bool visible_;
};

}  // namespace ark::app
