// The ark-bundle format: what it takes to study a fault on another computer.
#pragma once

#include "app/settings/settings.h"
#include "protocol/json/field.h"

namespace ark::app {

/// The settings without their secrets, the log and the faults. The daemon adds what only it knows.
protocol::json::object bundleOf(const Settings& settings);
/// The bundle's "job".
protocol::json::object bundleOf(const hal::JobRecord& record);

struct BundledJob {
    Job job;
    Layout layout;
    /// What repeats the search that gave the layout.
    NestOptions options;
};

/// Throws InputError.
BundledJob readBundledJob(const protocol::Field& bundle, Messages& warnings);

}  // namespace ark::app
