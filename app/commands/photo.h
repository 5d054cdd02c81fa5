// The photograph that a scan may bring, so that the operator sees the layout on the real leather.
#pragma once

#include "core/calibration/calibration.h"
#include "protocol/json/field.h"

namespace ark::app {

constexpr std::size_t mostPhotoBytes = 4'000'000;

/// The hide's photograph as the `photo` command gives it, with a mesh of its points on the table.
/// Empty if it has none, or if that cannot be laid on the table, which `warnings` then says. Throws
/// InputError.
std::string readPhoto(const protocol::Field& hide, const Calibration* calibration, const Box& table,
                      Messages& warnings);

}  // namespace ark::app
