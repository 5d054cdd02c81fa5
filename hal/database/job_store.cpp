#include "hal/database/job_store.h"

#include "protocol/json/hide_json.h"
#include "protocol/json/layout_json.h"

namespace ark::hal {

using protocol::toJson;
using protocol::toJsonLine;

namespace {

/// Only the last job can go on, so only its work offset is kept.
constexpr std::string_view offsetNote = "job_offset";

HideScan storedScan(const std::string& json) {
    return protocol::readHideScan(protocol::Field(protocol::parseJson(json)));
}

/// The first release could store generated stretch zones that no Hide may have. A layout that was
/// verified on them is legal without them too, unless its parts ask for regions.
Hide storedHide(HideScan scan) {
    Messages reported;
    try {
        return {scan, reported};
    } catch (const InputError&) {
        scan.stretch.clear();
        return {scan, reported};
    }
}

}  // namespace

void JobStore::save(const JobRecord& record, bool whole) const {
    database_.transaction([&] {
        // An earlier write of this job may have failed, and then progress alone is not enough.
        whole = whole ||
                database_.number("SELECT count(*) FROM pieces WHERE job = ?", record.number) !=
                    std::ssize(record.pieces) ||
                database_.number("SELECT count(*) FROM drawings WHERE job = ?", record.number) == 0;
        database_.execute(
            "INSERT INTO jobs VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11, ?12, ?13)"
            " ON CONFLICT DO UPDATE SET order_number = ?2, material = ?6, stage = ?7,"
            " usable_area = ?8, started_at = ?10, finished_at = ?11, nest_seconds = ?12,"
            " cut_seconds = ?13",
            record.number, record.orderNumber, record.job->hide.id(), record.fingerprint,
            record.remnantOf, record.material, nameOf(record.stage), record.job->hide.usableArea(),
            record.receivedAt, record.startedAt, record.finishedAt, record.nestSeconds,
            record.cutSeconds);
        const std::string offset =
            record.workOffset ? toJsonLine(toJson(*record.workOffset)) : std::string();
        if (const NoteStore notes(database_); notes.get(offsetNote) != offset) {
            notes.set(offsetNote, offset);
        }
        if (whole) {
            saveDrawing(record);
            if (record.origin != Origin{}) {
                saveOrigin(record);
            }
            return;
        }
        Statement update(database_,
                         "UPDATE pieces SET state = ?3 WHERE job = ?1 AND piece = ?2"
                         " AND state != ?3");
        for (std::size_t i = 0; i < record.pieces.size(); ++i) {
            update.with(record.number, i, nameOf(record.pieces[i])).next();
        }
    });
}

void JobStore::saveDrawing(const JobRecord& record) const {
    const Job& job = *record.job;
    database_.execute("REPLACE INTO drawings VALUES (?, ?, ?)", record.number,
                      toJsonLine(toJson(job.hide.scan())), toJsonLine(toJson(job, *record.layout)));
    database_.execute("DELETE FROM pieces WHERE job = ?", record.number);
    Statement insert(database_, "INSERT INTO pieces VALUES (?, ?, ?, ?, ?, ?)");
    for (std::size_t i = 0; i < record.pieces.size(); ++i) {
        const Placement& placement = record.layout->placements.at(i);
        insert
            .with(record.number, i, placement.part, placement.pose.mirrored,
                  job.list.parts().at(placement.part).area(), nameOf(record.pieces[i]))
            .next();
    }
}

std::optional<JobRecord> JobStore::read(std::int64_t number, const Box& reach) const {
    Statement row = database_.query(
        "SELECT number, order_number, fingerprint, remnant_of, material, stage, received_at,"
        " started_at, finished_at, nest_seconds, cut_seconds, hide_json, layout_json"
        " FROM jobs LEFT JOIN drawings ON job = number WHERE number = ?",
        number);
    if (!row.next()) {
        return std::nullopt;
    }
    try {
        JobRecord record{row.integer(0), row.integer(1), row.text(2),
                         row.integer(3), row.text(4),    jobStageNamed(row.text(5))};
        record.receivedAt = row.real(6);
        record.startedAt = row.real(7);
        record.finishedAt = row.real(8);
        record.nestSeconds = row.real(9);
        record.cutSeconds = row.real(10);
        if (const std::string offset = NoteStore(database_).get(offsetNote); !offset.empty()) {
            record.workOffset = protocol::Field(protocol::parseJson(offset)).point();
        }
        record.origin = readOrigin(record.number);
        OrderProgress before = OrderStore(database_).read(record.orderNumber).progress;
        record.layout = std::make_shared<Layout>(
            protocol::readLayout(protocol::Field(protocol::parseJson(row.text(12))), before.order));
        const std::vector<Placement>& placements = record.layout->placements;
        Statement piece =
            database_.query("SELECT state FROM pieces WHERE job = ? ORDER BY piece", record.number);
        while (piece.next()) {
            record.pieces.push_back(pieceStateNamed(piece.text(0)));
        }
        if (record.pieces.size() != placements.size() &&
            (!record.pieces.empty() || record.stage == JobStage::Ready ||
             record.stage == JobStage::Cutting)) {
            throw InputError(coded("database_pieces_mismatch"));
        }
        for (std::size_t i = 0; i < record.pieces.size(); ++i) {
            before.count(placements[i].part, placements[i].pose.mirrored, record.pieces[i], -1);
        }
        record.job = std::make_shared<Job>(
            Job{storedHide(storedScan(row.text(11))), before.remaining(), reach});
        return record;
    } catch (const InputError& error) {
        throw UnreadableRecord(
            coded("database_job_damaged", row.integer(0), database_.path(), error.message()));
    }
}

std::int64_t JobStore::count() const {
    return database_.number("SELECT count(*) FROM jobs");
}

std::int64_t JobStore::lastNumber() const {
    return database_.number("SELECT max(number) FROM jobs");
}

std::optional<JobStage> JobStore::abandonLast() const {
    const std::int64_t last = lastNumber();
    std::optional<JobStage> stage;
    for (const JobStage open : {JobStage::Nesting, JobStage::Ready, JobStage::Cutting}) {
        database_.execute("UPDATE jobs SET stage = ? WHERE number = ? AND stage = ?",
                          nameOf(JobStage::Aborted), last, nameOf(open));
        stage = database_.number("SELECT changes()") > 0 ? open : stage;
    }
    return stage;
}

void JobStore::forEachCutScan(const std::function<void(const CutScan&)>& visit) const {
    Statement row = database_.query(
        "SELECT number, hide_json, usable_area, (SELECT total(area) FROM pieces"
        " WHERE pieces.job = number AND state != 'planned') FROM drawings JOIN jobs ON job = number"
        " WHERE started_at > 0 ORDER BY job DESC");
    while (row.next()) {
        try {
            visit({row.integer(0), storedScan(row.text(1)), row.real(2), row.real(3)});
        } catch (const InputError&) {
            continue;  // a damaged drawing resembles nothing, and must not bar new hides
        }
    }
}

std::int64_t JobStore::firstToCut(const std::string& fingerprint) const {
    return database_.number("SELECT min(number) FROM jobs WHERE fingerprint = ? AND started_at > 0",
                            fingerprint);
}

bool JobStore::isCutAgain(std::int64_t job) const {
    return database_.number(
               "SELECT count(*) FROM jobs WHERE number > ?1 AND started_at > 0 AND remnant_of > 0"
               " AND fingerprint = (SELECT fingerprint FROM jobs WHERE number = ?1)",
               job) > 0;
}

std::optional<ReturnedPiece> JobStore::reject(std::int64_t job, std::int64_t piece) const {
    std::optional<ReturnedPiece> returned;
    database_.transaction([&] {
        if (Statement row = database_.query(
                "SELECT order_number, part, mirrored, state FROM jobs JOIN pieces ON job = number"
                " WHERE job = ? AND piece = ? AND state IN ('cut', 'sent')",
                job, piece);
            row.next()) {
            returned = {row.integer(0), static_cast<std::size_t>(row.integer(1)),
                        row.integer(2) != 0, pieceStateNamed(row.text(3))};
        }
        if (returned) {
            database_.execute("UPDATE pieces SET state = 'rejected' WHERE job = ? AND piece = ?",
                              job, piece);
        }
    });
    return returned;
}

void JobStore::saveOrigin(const JobRecord& record) const {
    const auto& [stock, candidates, provenance, reusedArea] = record.origin;
    const auto written = [](const StockName& name) {
        return protocol::json::object{{"number", name.number}, {"id", name.id}};
    };
    database_.execute("REPLACE INTO origins VALUES (?, ?, ?, ?, ?, ?, ?, ?)", record.number,
                      stock ? stock->number : 0, stock ? stock->id : "",
                      toJsonLine(protocol::jsonList(candidates, written)), provenance.lot,
                      provenance.colour, provenance.price, reusedArea);
}

Origin JobStore::readOrigin(std::int64_t job) const {
    Statement row = database_.query(
        "SELECT stock_number, stock_id, candidates, lot, colour, price, reused_area FROM origins "
        "WHERE job = ?",
        job);
    if (!row.next()) {
        return {};
    }
    Origin origin{.provenance = {row.text(3), row.text(4), row.optionalReal(5)},
                  .reusedArea = row.optionalReal(6)};
    if (row.integer(0) != 0) {
        origin.stock = {row.integer(0), row.text(1)};
    }
    const protocol::json::value candidates = protocol::parseJson(row.text(2));
    for (const protocol::Field& name : protocol::Field(candidates).elements()) {
        origin.candidates.push_back({name["number"].integer(), name["id"].text()});
    }
    return origin;
}

}  // namespace ark::hal
