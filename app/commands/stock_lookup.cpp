#include "app/commands/stock_lookup.h"

#include "app/service/test_cuts.h"
#include "app/session/leftover.h"

namespace ark::app {
namespace {

/// Makes the scan that of this hide in stock, with its lot, its price, its zones, its defects and
/// its old cuts.
void adoptStockHide(Scanned& scanned, const hal::Storage& storage, const hal::StockRow& row,
                    const Overlays& ways) {
    Arrival& arrival = scanned.arrival;
    arrival.origin = {
        row.name, {}, completed(row.provenance, arrival.origin.provenance), row.reusedArea()};
    std::optional<Hide> stored;
    try {
        stored = storage.stock.hide(row.name.number);
        arrival.hide = withStoredMarks(arrival.hide, *stored, ways);
    } catch (const Error& error) {
        addCaution(scanned, coded("stock_marks_not_carried", row.name.id, error.message()));
    }
    try {
        if (stored && !stored->defects().empty()) {
            arrival.hide = withStoredDefects(arrival.hide, *stored, ways);
        }
    } catch (const InputError& error) {
        throw InputError(coded("stock_defects_not_carried", row.name.id, error.message()));
    }
}

}  // namespace

StockMatch matchOf(const Arrival& arrival, const hal::Storage& storage, const LookUp& how) {
    return runTask(
        LookUpTask{std::filesystem::absolute(storage.database.path()), arrival.hide,
                   arrival.origin.provenance, arrival.fingerprint, how.identified, how.uncut},
        how.control);
}

Scanned recognised(Scanned scanned, const hal::Storage& storage, const StockMatch& match) {
    if (const auto row = match.number ? storage.stock.read(*match.number) : std::nullopt) {
        adoptStockHide(scanned, storage, *row, match.ways);
    } else {
        scanned.arrival.origin.candidates = match.candidates;
    }
    for (const Message& doubt : match.doubts) {
        addCaution(scanned, doubt);
    }
    return scanned;
}

Scanned identified(const hal::JobRecord& record, const hal::Storage& storage, const LookUp& how) {
    Scanned scanned{arrivalOf(record)};
    scanned.arrival.origin.provenance = record.origin.provenance;
    if (!how.identified) {
        return scanned;
    }
    if (const HideScan stored = storage.stock.hide(*how.identified).scan();
        stored.backbone || !stored.stretch.empty()) {
        HideScan scan = record.job->hide.scan();
        scan.stretch.clear();
        Messages repairs;
        scanned.arrival.hide = Hide(scan, repairs);
    }
    const StockMatch match = matchOf(scanned.arrival, storage, how);
    return recognised(std::move(scanned), storage, match);
}

Arrival leftoverOnTable(const hal::Storage& storage, const hal::JobRecord& record,
                        const Settings& settings) {
    Arrival arrival = leftoverOf(record, settings);
    arrival.hide = withTestCuts(std::move(arrival.hide), storage);
    hal::Origin& origin = arrival.origin;
    origin = record.origin;
    if (record.startedAt == 0) {
        return arrival;
    }
    if (origin.stock && std::ranges::count(storage.history.openAccounts(), record.number,
                                           &hal::OpenAccount::job) > 0) {
        throw Error(coded("remnant_not_costed"));
    }
    // The job's remnant is the leather that is cut now, whether or not it has entered the stock.
    const std::optional<hal::StockRow> kept = storage.stock.remnantOf(record.number);
    origin.stock = kept ? std::optional(kept->name) : std::nullopt;
    origin.reusedArea = storage.history.isCosted(record.number)
                            ? storage.history.remnantOf(record.number)
                            : remnantWorthKeeping(record, settings).value_or(Remnant{}).area;
    if (origin.provenance.price) {
        *origin.provenance.price *=
            *origin.reusedArea / std::max(1.0, record.origin.reusedArea.value_or(
                                                   signedArea(record.job->hide.outline())));
    }
    return arrival;
}

}  // namespace ark::app
