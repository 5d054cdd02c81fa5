// --due ID=DATE, which ranks orders that share hides.
#pragma once

#include "core/model/cut_list.h"

namespace ark::app {

/// Makes the orders that are due sooner more urgent. Those without a date come last. Throws
/// InputError.
void rankByDueDates(std::vector<ListedOrder>& orders, const std::vector<std::string>& dues);

}  // namespace ark::app
