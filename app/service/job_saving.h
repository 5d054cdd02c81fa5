// What a job's progress means for the database.
#pragma once

#include "app/planning/cut_plan.h"
#include "app/tasks/stock_tasks.h"

namespace ark::app {

/// The figures that only the database works out.
struct SavedFigures {
    std::vector<hal::LeatherUpdate> leather;
    hal::BladeRecord blade;
};

/// One transaction, so that a hide is either in stock or cut, whenever the power fails: it leaves
/// the stock with the first part that is started, and its account is opened when the job closes.
/// `freed` is what hasFreedRemnant() says then. Saving a record twice changes nothing. Throws
/// StorageError.
SavedFigures saveJob(const hal::Storage& storage, const hal::JobRecord& record, bool whole,
                     bool freed);
/// Whether the knife has followed the line that frees the remnant to its end.
bool hasFreedRemnant(const hal::JobRecord& record, const Plan* plan);

/// Books the job's costing and takes its remnant into stock, unless its account is no longer open.
void closeAccount(const hal::Storage& storage, const hal::OpenAccount& open,
                  const Account& account);

}  // namespace ark::app
