#include "app/service/job_saving.h"

#include <boost/algorithm/hex.hpp>

#include "app/service/test_cuts.h"
#include "hal/database/fingerprint.h"
#include "hal/database/paper_store.h"

namespace ark::app {
namespace {

/// A hide cannot be named after all its forebears.
std::string remnantId(const hal::Storage& storage, std::string stem, std::int64_t job) {
    constexpr std::size_t longestStem = 100;
    stem = stem.size() > longestStem ? "" : stem.substr(0, stem.rfind("rest-"));
    std::string id =
        stem + (stem.empty() || stem.ends_with('-') ? "" : "-") + "rest-" + std::to_string(job);
    while (storage.stock.find(id)) {
        id += '+';
    }
    return id;
}

void stockRemnant(const hal::Storage& storage, const hal::OpenAccount& open,
                  const KeptRemnant& kept) {
    HideScan scan = kept.hide.scan();
    scan.id = remnantId(storage, scan.id, open.job);
    Messages repairs;
    const Hide hide(scan, repairs);
    storage.stock.add({.name = hal::StockName{0, hide.id()},
                       .provenance = kept.provenance,
                       .area = kept.area,
                       .remnantOf = open.job,
                       .holed = !open.freed,
                       .addedAt = kept.since,
                       .fingerprint = hal::fingerprint(hide.scan())},
                      hal::StockScan(hide, boost::algorithm::unhex(kept.signature)));
}

}  // namespace

SavedFigures saveJob(const hal::Storage& storage, const hal::JobRecord& record, bool whole,
                     bool freed) {
    SavedFigures figures;
    storage.database.transaction([&] {
        for (const std::int64_t order : storage.jobs.save(record, whole)) {
            figures.leather.push_back(storage.orders.leatherOf(order));
        }
        figures.blade = storage.blades.inHead();
        if (record.startedAt == 0) {
            storage.stock.putBack(record.number);
            storage.history.dropAccount(record.number);
            return;
        }
        if (record.origin.stock) {
            storage.stock.takeOut(record.origin.stock->number, record.number);
        }
        if (record.isOpen()) {
            forgetTestCuts(storage);
        } else if (!storage.history.isCosted(record.number)) {
            storage.history.openAccount({record.number, freed});
        }
    });
    return figures;
}

bool hasFreedRemnant(const hal::JobRecord& record, const Plan* plan) {
    if (plan == nullptr || plan->cut->remnantCuts().empty()) {
        return false;
    }
    const PieceState last = record.pieces.at(plan->cut->sequence().back());
    return last == PieceState::Cut || last == PieceState::Sent;
}

void closeAccount(const hal::Storage& storage, const hal::OpenAccount& open,
                  const Account& account) {
    storage.database.transaction([&] {
        if (std::ranges::count(storage.history.openAccounts(), open.job, &hal::OpenAccount::job) ==
            0) {
            return;
        }
        storage.history.addCosting(open.job, account.split, account.netPrice, account.areasOfPair);
        hal::PaperStore(storage.database).addRemnantAreas(open.job, account.remnantAreas);
        if (account.remnant && !storage.jobs.isCutAgain(open.job)) {
            stockRemnant(storage, open, *account.remnant);
        }
    });
}

}  // namespace ark::app
