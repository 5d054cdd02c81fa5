// Finds a scan in the stock, and among the hides that were cut lately.
#include <boost/algorithm/hex.hpp>
#include <map>

#include "app/arkworker/perform.h"
#include "core/model/likeness.h"
#include "core/stock/cut_before.h"
#include "core/stock/recognition.h"
#include "core/stock/signature.h"
#include "core/stretch/anatomy.h"
#include "hal/database/storage.h"

namespace ark::app {
namespace {

using Rows = std::map<std::int64_t, hal::StockRow>;

template <class Wanted>
Rows rowsWhere(const hal::Storage& storage, std::int64_t batch, const Wanted& wanted) {
    Rows rows;
    for (const hal::StockRow& row : storage.stock.list(batch)) {
        if (wanted(row)) {
            rows.emplace(row.name.number, row);
        }
    }
    return rows;
}

/// Runs recognise() or findTwin() over these rows of the batch.
template <class Search>
auto searchAmong(const Search& search, const Hide& hide, const hal::Storage& storage,
                 const Rows& rows, std::int64_t batch = 0) {
    std::vector<StockEntry> entries;
    if (!rows.empty()) {
        entries = storage.stock.signatures(batch);
    }
    std::erase_if(entries, [&](const StockEntry& entry) { return !rows.contains(entry.number); });
    return search(hide, entries, [&](std::int64_t number) {
        try {
            return storage.stock.hide(number);
        } catch (const hal::UnreadableRecord& error) {
            throw InputError(error.message());
        }
    });
}

bool contradict(const Provenance& a, const Provenance& b) {
    const auto differ = [](const std::string& x, const std::string& y) {
        return !x.empty() && !y.empty() && x != y;
    };
    return differ(a.lot, b.lot) || differ(a.colour, b.colour);
}

/// A mistyped lot must not let the knife into old cuts.
Message doubtOfLabel(const LookUpTask& task, const hal::Storage& storage) {
    const Rows others = rowsWhere(storage, 0, [&](const hal::StockRow& row) {
        return row.holed && contradict(row.provenance, task.provenance);
    });
    const Recognition found = searchAmong(recognise, task.hide, storage, others);
    if (!found.distinctive) {
        return {};
    }
    const hal::StockRow& row = others.at(found.candidates.front());
    return coded("stock_remnant_mislabelled", row.name.id, row.provenance.lot,
                 row.provenance.colour);
}

StockMatch matchInStock(const LookUpTask& task, const hal::Storage& storage) {
    const Rows rows = rowsWhere(storage, 0, [&](const hal::StockRow& row) {
        return !contradict(row.provenance, task.provenance);
    });
    const Recognition found = searchAmong(recognise, task.hide, storage, rows);
    StockMatch match;
    for (const std::int64_t number : found.candidates) {
        // The very file that was stored says which of several like sheets it is.
        if (found.certain || rows.at(number).fingerprint == task.fingerprint) {
            return {number};
        }
        match.candidates.push_back(rows.at(number).name);
    }
    match.doubts = {doubtOfLabel(task, storage)};
    return match;
}

/// A camera that gives an id twice means the same leather, even if that is a flawless sheet.
bool isRescanUnderItsId(const Hide& hide, const hal::CutScan& cut) {
    return !hide.id().empty() && hide.id() == cut.scan.id &&
           hide.usableArea() >= cut.usableArea - 0.9 * cut.cutArea &&
           likeness(hide.scan(), cut.scan) != Likeness::Different;
}

/// Names the newest job whose cuts the hide may have, though it shows none.
Message doubtOfEarlierCuts(const hal::Storage& storage, const Hide& hide) {
    const CutBefore scan(hide);
    const std::vector<hal::OpenAccount> open = storage.history.openAccounts();
    // A flawless sheet is known only by its remnant in stock, which an open account still owes.
    const auto isOwed = [&](const hal::CutScan& cut) {
        return std::ranges::count(open, cut.job, &hal::OpenAccount::job) > 0 && isSheet(hide) &&
               std::abs(hide.usableArea() - cut.usableArea) < 0.03 * cut.usableArea;
    };
    Message doubt;
    storage.jobs.forEachCutScan([&](const hal::CutScan& cut) {
        if (doubt.empty() && (isRescanUnderItsId(hide, cut) || isOwed(cut) ||
                              scan.hidesCutsOf(cut.scan, cut.cutArea))) {
            doubt = coded("hide_resembles_cut", cut.job, cut.scan.id);
        }
    });
    return doubt;
}

std::optional<std::string> twinInStock(const Hide& hide, const hal::Storage& storage,
                                       std::int64_t batch) {
    const Rows rows = rowsWhere(storage, batch,
                                [&](const hal::StockRow& row) { return row.name.id != hide.id(); });
    if (const auto twin = searchAmong(findTwin, hide, storage, rows, batch)) {
        return rows.at(*twin).name.id;
    }
    return batch == 0 ? std::nullopt : twinInStock(hide, storage, 0);
}

}  // namespace

StockMatch perform(const LookUpTask& task, const Caller& /*caller*/) {
    const hal::Storage storage(task.database, hal::Access::Read);
    StockMatch match = task.identified ? StockMatch{task.identified} : matchInStock(task, storage);
    Hide hide = task.hide;
    try {
        if (match.number) {
            const Hide stored = storage.stock.hide(*match.number);
            match.ways = overlaysOf(stored, hide);
            // A remnant gets back the cuts that the camera does not see, so they raise no doubt.
            hide = withStoredDefects(hide, stored, match.ways);
        }
    } catch (const Error&) {
        hide = task.hide;  // the daemon meets the same error when it carries them, and reports it
    }
    if (!task.uncut) {
        match.doubts.push_back(doubtOfEarlierCuts(storage, hide));
    }
    std::erase(match.doubts, Message());
    return match;
}

std::string perform(const SignatureTask& task, const Caller& /*caller*/) {
    if (task.refusesTwin) {
        const hal::Storage storage(task.database, hal::Access::Read);
        if (const auto twin = twinInStock(task.hide, storage, task.batch)) {
            throw InputError(coded("stock_same_hide", task.hide.id(), *twin));
        }
    }
    return boost::algorithm::hex(hideSignature(task.hide));
}

}  // namespace ark::app
