// The squares that a technician has cut where the last hide lay. A camera does not see them while
// they lie in their holes.
#pragma once

#include "hal/database/storage.h"

namespace ark::app {

/// Returns the number of the hide in stock that has gained the square as a defect, if one has.
std::optional<std::int64_t> recordTestCut(const hal::Storage& storage, const hal::JobRecord& last,
                                          const Ring& square);
/// With those squares as defects, if it is that hide and has not moved. Throws InputError.
Hide withTestCuts(Hide hide, const hal::Storage& storage);
/// A cut has begun, on other leather or on a scan that has them.
void forgetTestCuts(const hal::Storage& storage);

}  // namespace ark::app
