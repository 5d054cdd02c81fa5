// Finds a scan in the stock, and among the hides that were cut lately.
#include <boost/algorithm/hex.hpp>
#include <map>

#include "app/arkworker/perform.h"
#include "core/model/likeness.h"
#include "core/stock/cut_before.h"
#include "core/stock/recognition.h"
#include "core/stock/section_match.h"
#include "core/stock/signature.h"
#include "core/stretch/anatomy.h"
#include "hal/database/storage.h"

namespace ark::app {
namespace {

auto loaderOf(const hal::Storage& storage) {
    return [&storage](std::int64_t number) {
        try {
            return storage.stock.hide(number);
        } catch (const hal::UnreadableRecord& error) {
            throw InputError(error.message());
        }
    };
}

using Rows = std::map<std::int64_t, hal::StockRow>;

bool contradict(const Provenance& a, const Provenance& b) {
    return areAtOdds(a.lot, b.lot) || areAtOdds(a.colour, b.colour);
}

/// A mistyped lot must not let the knife into old cuts.
Message doubtOfLabel(const Recognition& found, const Rows& rows) {
    if (!found.distinctive) {
        return {};
    }
    const hal::StockRow& row = rows.at(found.candidates.front());
    return coded("stock_remnant_mislabelled", row.name.id, row.provenance.lot,
                 row.provenance.colour);
}

StockMatch matchInStock(const LookUpTask& task, const hal::Storage& storage) {
    Rows rows;
    for (const hal::StockRow& row : storage.stock.list()) {
        rows.emplace(row.name.number, row);
    }
    std::vector<StockEntry> likely;
    std::vector<StockEntry> otherRemnants;
    for (StockEntry& entry : storage.stock.signatures()) {
        const auto row = rows.find(entry.number);
        if (row != rows.end() && !contradict(row->second.provenance, task.provenance)) {
            likely.push_back(std::move(entry));
        } else if (row != rows.end() && row->second.holed) {
            otherRemnants.push_back(std::move(entry));
        }
    }
    const Recognition found = recognise(task.hide, likely, loaderOf(storage));
    StockMatch match;
    for (const std::int64_t number : found.candidates) {
        // The very file that was stored says which of several like sheets it is.
        if (found.certain || rows.at(number).fingerprint == task.fingerprint) {
            return {number};
        }
        match.candidates.push_back(rows.at(number).name);
    }
    match.doubts = {doubtOfLabel(recognise(task.hide, otherRemnants, loaderOf(storage)), rows)};
    return match;
}

/// A camera that gives an id twice means the same leather, even if that is a flawless sheet.
bool isRescanUnderItsId(const Hide& hide, const hal::CutScan& cut) {
    return !hide.id().empty() && hide.id() == cut.scan.id &&
           hide.usableArea() >= cut.usableArea - 0.9 * cut.cutArea &&
           likeness(hide.scan(), cut.scan) != Likeness::Different;
}

/// Finds the job that cut the scan as it was `sent`, and the newest job whose cuts `hide` may have,
/// though it shows none.
void compareWithCuts(const hal::Storage& storage, const Hide& sent, const Hide& hide,
                     StockMatch& match) {
    const CutBefore scan(hide);
    const std::vector<hal::OpenAccount> open = storage.history.openAccounts();
    // A flawless sheet is known only by its remnant in stock, which an open account still owes.
    const auto isOwed = [&](const hal::CutScan& cut) {
        return std::ranges::count(open, cut.job, &hal::OpenAccount::job) > 0 && isSheet(hide) &&
               std::abs(hide.usableArea() - cut.usableArea) < 0.03 * cut.usableArea;
    };
    Message doubt;
    storage.jobs.forEachCutScan([&](const hal::CutScan& cut) {
        if (match.cutInJob == 0 && cut.scan.id == sent.id() &&
            likeness(sent.scan(), cut.scan) == Likeness::SameOutlineAndDefects) {
            match.cutInJob = cut.job;
        }
        if (doubt.empty() && (isRescanUnderItsId(hide, cut) || isOwed(cut) ||
                              scan.hidesCutsOf(cut.scan, cut.cutArea))) {
            doubt = coded("hide_resembles_cut", cut.job, cut.scan.id);
        }
    });
    match.doubts.push_back(doubt);
}

void refuseTwin(const Hide& hide, std::span<const StockEntry> others, const hal::Storage& storage) {
    if (const auto twin = findTwin(hide, others, loaderOf(storage))) {
        throw InputError(coded("stock_same_hide", hide.id(), storage.stock.hide(*twin).id()));
    }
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
        compareWithCuts(storage, task.hide, hide, match);
    }
    std::erase(match.doubts, Message());
    return match;
}

SectionFound perform(const SectionTask& task, const Caller& /*caller*/) {
    const std::optional<SectionMatch> match = matchSections(task.earlier, task.later, task.table);
    return match ? SectionFound{true, match->motion, match->error} : SectionFound();
}

std::string perform(const SignatureTask& task, const Caller& /*caller*/) {
    if (task.refusesTwin) {
        const hal::Storage storage(task.database, hal::Access::Read);
        refuseTwin(task.hide, storage.stock.signatures(), storage);
    }
    return boost::algorithm::hex(hideSignature(task.hide));
}

std::vector<StockEntry> perform(const BatchSignaturesTask& task, const Caller& /*caller*/) {
    constexpr double seconds = 2;
    constexpr std::size_t mostAtOnce = 200;
    const hal::Storage storage(task.database, hal::Access::Read);
    std::vector<StockEntry> known = storage.stock.signatures();
    std::vector<StockEntry> made;
    const double end = steadySeconds() + seconds;
    for (StockEntry& entry : storage.stock.signatures(task.batch)) {
        const bool isNew = entry.signature == hal::signatureToCome;
        if (isNew || entry.signature == hal::signatureToComeOfLookalike) {
            if (made.size() == mostAtOnce || (!made.empty() && steadySeconds() > end)) {
                break;
            }
            const Hide hide = storage.stock.hide(entry.number);
            if (isNew) {
                refuseTwin(hide, known, storage);
            }
            entry.signature = hideSignature(hide);
            made.push_back({entry.number, boost::algorithm::hex(entry.signature)});
        }
        known.push_back(std::move(entry));
    }
    return made;
}

}  // namespace ark::app
