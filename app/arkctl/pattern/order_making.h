// From a pattern file or an order, and the tables and flags that go with it, to a new order.
#pragma once

#include "app/arkctl/pattern/import_arguments.h"

namespace ark::app {

struct MadeOrder {
    OrderSpec spec;
    protocol::ImportReport report;
    /// All that hold, from wherever they came.
    std::vector<protocol::PartRule> rules;
    /// The order's file.
    std::string text;
    /// Those that have not been printed yet.
    Messages warnings;
};

/// Throws InputError, also while `questions` has any that are open.
MadeOrder makeImportedOrder(const ImportArguments& arguments, protocol::Survey* survey,
                            Questions& questions);

/// Throws InputError if any is open. The questions themselves are left to the caller to print.
void stopIfOpen(const Questions& questions);

}  // namespace ark::app
