#include "app/service/test_cuts.h"

#include "core/geometry/boolean.h"
#include "core/model/likeness.h"
#include "protocol/json/hide_json.h"

namespace ark::app {
namespace {

/// A hide's outline, with the squares as its defects.
constexpr std::string_view testCutsNote = "test_cuts";

std::vector<Ring> squaresOn(const Hide& hide, const hal::Storage& storage) {
    const std::string text = storage.notes.get(testCutsNote);
    if (text.empty()) {
        return {};
    }
    try {
        const HideScan noted = protocol::readHideScan(protocol::Field(protocol::parseJson(text)));
        return likeness(hide.scan(), noted) == Likeness::Different ? std::vector<Ring>()
                                                                   : noted.defects;
    } catch (const InputError&) {
        return {};  // a damaged note must not bar every hide
    }
}

Hide withMoreDefects(HideScan scan, const std::vector<Ring>& more) {
    scan.defects.insert(scan.defects.end(), more.begin(), more.end());
    Messages reported;
    return {scan, reported};
}

std::optional<hal::StockRow> stockOnTable(const hal::Storage& storage, const hal::JobRecord& last) {
    if (last.startedAt > 0) {
        return storage.stock.remnantOf(last.number);
    }
    return last.origin.stock ? storage.stock.read(last.origin.stock->number) : std::nullopt;
}

}  // namespace

std::optional<std::int64_t> recordTestCut(const hal::Storage& storage, const hal::JobRecord& last,
                                          const Ring& square) {
    const Hide& hide = last.job->hide;
    if (intersection(toPolygons({hide.outline()}), toPolygons({square})).empty()) {
        return std::nullopt;
    }
    HideScan noted{hide.id(), hide.outline(), squaresOn(hide, storage)};
    noted.defects.push_back(square);
    storage.notes.set(testCutsNote, protocol::toJsonLine(protocol::toJson(noted)));

    std::optional<hal::StockRow> row = stockOnTable(storage, last);
    if (!row) {
        return std::nullopt;
    }
    // Only a remnant that has not left the table is stored as it lies there.
    const bool asItLies =
        row->remnantOf != 0 && (row->remnantOf == last.number || row->remnantOf == last.remnantOf);
    const Hide before = asItLies ? storage.stock.hide(row->name.number) : hide;
    HideScan scan = before.scan();
    scan.id = row->name.id;
    const Hide after = withMoreDefects(std::move(scan), {square});
    row->area = std::max(0.0, row->area - (before.usableArea() - after.usableArea()));
    storage.stock.replaceScan(*row, hal::StockScan(after));
    return row->name.number;
}

Hide withTestCuts(Hide hide, const hal::Storage& storage) {
    const std::vector<Ring> squares = squaresOn(hide, storage);
    return squares.empty() ? std::move(hide) : withMoreDefects(hide.scan(), squares);
}

void forgetTestCuts(const hal::Storage& storage) {
    storage.notes.erase(testCutsNote);
}

}  // namespace ark::app
