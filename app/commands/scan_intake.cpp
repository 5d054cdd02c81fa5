#include "app/commands/scan_intake.h"

#include <spdlog/logger.h>

#include <boost/algorithm/hex.hpp>

#include "app/commands/job_access.h"
#include "app/commands/section_lookup.h"
#include "app/commands/stock_lookup.h"
#include "app/service/test_cuts.h"
#include "app/tasks/stock_tasks.h"
#include "core/model/likeness.h"
#include "protocol/text/encoding.h"

namespace ark::app {
namespace {

/// Why the scan may not be of a hide that lies on this table; empty if it is in order.
Message doubtOfPlace(const Hide& hide, const Box& table) {
    constexpr double wholeTable = 0.98;
    const Box& box = hide.bounds();
    if (!table.grown(rescanTolerance).contains(box)) {
        return coded("hide_beyond_table", box.low.x, box.high.x, box.low.y, box.high.y);
    }
    return signedArea(hide.outline()) > wholeTable * table.width() * table.height()
               ? coded("hide_fills_table")
               : Message();
}

/// A hide for the stock may have been scanned anywhere, so only its size can give pixels away.
void expectSizeOfHide(const Hide& hide, const Box& table) {
    const Box& box = hide.bounds();
    if (std::max(box.width(), box.height()) > distance(table.low, table.high)) {
        throw InputError(coded("stock_larger_than_table", box.width(), box.height()));
    }
}

hal::StockScan scanForStock(const Hide& hide, const hal::Storage& storage, StockAddition addition,
                            const TaskControl& control) {
    if (hide.id().empty()) {
        throw InputError(coded("stock_needs_id"));
    }
    if (addition.batch != 0) {
        return hal::StockScan(hide, std::string(addition.again ? hal::signatureToComeOfLookalike
                                                               : hal::signatureToCome));
    }
    // An id that is taken is a retry or an error, which storeHide() tells apart.
    const SignatureTask task{std::filesystem::absolute(storage.database.path()), hide,
                             !addition.again && !storage.stock.find(hide.id())};
    return hal::StockScan(hide, boost::algorithm::unhex(runTask(task, control)));
}

/// The ids of the waiting hides whose place it takes.
std::vector<std::string> hidesReplacedBy(const Arrival& arrival, const Session& session) {
    if (!session.job.isOpen()) {
        return {};
    }
    std::vector<std::string> ids{session.job->job->hide.id()};
    for (const LaidSkin& skin : session.table.waiting()) {
        ids.push_back(skin.arrival.hide.id());
    }
    if (arrival.placing == Placing::Adds) {
        std::erase_if(ids,
                      [&](const std::string& id) { return id.empty() || id != arrival.hide.id(); });
    }
    return ids;
}

}  // namespace

struct ScanIntake::LookedUp {
    Scanned scanned;
    std::int64_t cutInJob = 0;
    std::optional<hal::StockScan> forStock;
};

ScanIntake::ScanIntake(const Parts& parts)
    : settings_(parts.get<const Settings>()),
      log_(parts.get<spdlog::logger>()),
      session_(parts.get<Session>()),
      storage_(parts.get<StorageQueue>()),
      calibration_(parts.get<StoredCalibration>()),
      books_(parts.get<Bookkeeper>()),
      camera_(parts.get<Camera>()),
      tasks_(parts.get<hal::EventLoop>()) {}

Reply::Send ScanIntake::holdingStart(Reply::Send send) {
    session_.interlock.countScans(1);
    return [this, send = std::move(send)](const json::object& answer) {
        send(answer);
        session_.interlock.countScans(-1);
        session_.machine.handle(event::ControllerChanged{});  // so that auto_start looks again
    };
}

void ScanIntake::takeLine(std::string line, const Reply& reply) {
    // Shared, so that a long line is not copied on its way.
    const auto read = [this, text = std::make_shared<std::string>(std::move(line)),
                       calibration = calibration_.get(), damage = calibration_.damage()] {
        const json::value message =
            protocol::parseMessage(std::exchange(*text, {}), protocol::mostHideValues);
        refuseFor(damage);
        return readScan(protocol::Field(message), calibration.get(), settings_);
    };
    take({read}, reply);
}

std::function<Scanned()> ScanIntake::readerOf(const Request& request) const {
    StoredCalibration::Pointer calibration;
    if (choiceIn(request.fields(), "coordinates", {"camera", "table"}) == "camera") {
        calibration_.expectSound();
        calibration = calibration_.get();
    }
    return [this, request, calibration] {
        return readScan(protocol::Field(request.fields()["hide"].value()), calibration.get(),
                        settings_);
    };
}

void ScanIntake::push(const Request& request, const Reply& reply) {
    const bool again = request.fields().flag("again", false);
    Wish wish{readerOf(request), again, request.fields().text("coordinates", "") == "table"};
    take(std::move(wish), Reply(holdingStart(reply.sender())));
}

void ScanIntake::addToStock(const Request& request, std::int64_t batch, const Reply& reply) {
    const StockAddition addition{.batch = batch, .again = request.fields().flag("again", false)};
    take({readerOf(request), false, request.fields().text("coordinates", "") == "table", addition},
         reply);
}

void ScanIntake::commit(std::int64_t batch, std::int64_t count, const Reply& reply) {
    const auto store = [this, batch, count, reply](std::vector<StockEntry> made) {
        storage_.attempt(
            [batch, count, made = std::move(made),
             most = settings_.mostStockHides](const hal::Storage& storage) {
                storage.database.transaction([&] {
                    for (const auto& [number, signature] : made) {
                        storage.stock.sign({number, boost::algorithm::unhex(signature)});
                    }
                });
                if (!made.empty()) {
                    return json::object();
                }
                commitBatch(storage, batch, count, most);
                return json::object{{"added", count}, {"in_stock", storage.stock.count()}};
            },
            [this, batch, count, reply](const json::object& answer) {
                if (answer.empty()) {
                    commit(batch, count, reply);
                } else {
                    reply.ok(answer);
                }
            },
            reply);
        storage_.releaseMemory();
    };
    storage_.flush(
        [this, batch, store, reply] {
            tasks_.run(
                BatchSignaturesTask{std::filesystem::absolute(settings_.databaseFile()), batch},
                store, reply);
        },
        reply);
}

void ScanIntake::take(Wish wish, const Reply& reply) {
    const auto forStock = std::make_shared<bool>(wish.addition.has_value());
    const hal::Worker::Failed refused = [this, forStock, reply](const std::exception& error) {
        if (!*forStock) {
            noteRefused(error);
        }
        reply(error);
    };
    const auto begin = [this, wish = std::move(wish), forStock, reply, refused] {
        tasks_.attempt(
            [this, wish, forStock](const TaskControl& control) {
                Scanned scanned = wish.read();
                *forStock = scanned.toStock = *forStock || scanned.toStock;
                return lookUp(std::move(scanned), wish, control);
            },
            [this, wish, reply](LookedUp found) { decide(std::move(found), wish, reply); },
            refused);
    };
    // The look-up must find the jobs and remnants that are on their way to the disk.
    books_.whenSettled([this, begin, refused] {
        try {
            storage_.flush(begin, refused);
        } catch (const std::exception& error) {
            refused(error);
        }
    });
}

/// It has a connection of its own, so that it never keeps a write waiting.
ScanIntake::LookedUp ScanIntake::lookUp(Scanned scanned, const Wish& wish,
                                        const TaskControl& control) const {
    const hal::Storage storage(settings_.databaseFile(), hal::Access::Read);
    if (scanned.toStock) {
        if (!wish.onTable) {
            expectSizeOfHide(scanned.arrival.hide, settings_.table);
        }
        hal::StockScan scan = scanForStock(scanned.arrival.hide, storage,
                                           wish.addition.value_or(StockAddition()), control);
        return {std::move(scanned), 0, std::move(scan)};
    }
    if (const std::int64_t job =
            wish.again ? 0 : storage.jobs.firstToCut(scanned.arrival.fingerprint)) {
        return {std::move(scanned), job};
    }
    addCaution(scanned, doubtOfPlace(scanned.arrival.hide, settings_.table));
    try {
        if (!wish.again && tieToLastCut(scanned, storage, settings_, control)) {
            std::erase_if(scanned.arrival.doubts.ofScan, isSettledByTie);
            std::erase_if(scanned.warnings, isSettledByTie);
            return {std::move(scanned)};
        }
        if ((!wish.again && storage.jobs.lastNumber() > 0) || storage.stock.count() > 0) {
            const StockMatch match =
                matchOf(scanned.arrival, storage, {.control = control, .uncut = wish.again});
            if (match.cutInJob > 0) {
                return {std::move(scanned), match.cutInJob};
            }
            scanned = recognised(std::move(scanned), storage, match);
        }
    } catch (const TaskFailure& failure) {
        addCaution(scanned, coded("scan_not_looked_up", failure.message()));
    }
    scanned.arrival.hide = withTestCuts(std::move(scanned.arrival.hide), storage);
    return {std::move(scanned)};
}

void ScanIntake::decide(LookedUp found, const Wish& wish, const Reply& reply) {
    if (found.forStock) {
        stock(std::move(found), wish.addition.value_or(StockAddition{.mayBeRetry = true}), reply);
        return;
    }
    const Arrival& arrival = found.scanned.arrival;
    const std::int64_t job =
        wish.again ? 0 : session_.retriedJob(arrival.fingerprint, found.cutInJob);
    if (job == 0) {
        openJob(std::move(found.scanned), true, reply);
        return;
    }
    session_.job.expectStored();
    log_.info("the hide of job {} was sent again and is ignored", job);
    camera_.noteScan("duplicate", arrival.hide.id(),
                     coded("scan_duplicate", arrival.hide.id(), job));
    reply.ok({{"job", job}, {"hide", arrival.hide.id()}, {"duplicate", true}});
}

void ScanIntake::stock(LookedUp found, StockAddition addition, const Reply& reply) {
    session_.job.expectStored();
    const Arrival& arrival = found.scanned.arrival;
    const hal::StockRow row{.name = hal::StockName{0, arrival.hide.id()},
                            .provenance = arrival.origin.provenance,
                            .area = arrival.hide.usableArea(),
                            .addedAt = hal::wallSeconds(),
                            .fingerprint = arrival.fingerprint};
    storage_.attempt(
        [row, scan = std::move(found.forStock).value(), addition, most = settings_.mostStockHides](
            const hal::Storage& storage) { return storeHide(storage, row, scan, addition, most); },
        [this, id = row.name.id, warnings = found.scanned.warnings, isScan = addition.mayBeRetry,
         reply](bool known) {
            if (isScan) {
                camera_.noteScan("stocked", id, coded("scan_stocked", id));
            }
            reply.ok({{"hide", id}, {"stock", true}, {"duplicate", known}}, warnings);
        },
        reply);
    storage_.releaseMemory();
}

void ScanIntake::identify(std::optional<std::int64_t> number, const Reply& reply) {
    const hal::JobRecord& record = lastJob(session_);
    tasks_.attempt(
        [this, record, number](const TaskControl& control) {
            return identified(record, hal::Storage(settings_.databaseFile(), hal::Access::Read),
                              {control, number, true});
        },
        [this, job = record.number, reply](Scanned scanned) {
            if (!session_.job.isOpen()) {
                throw protocol::Refusal(coded("stock_nothing_to_identify"));
            }
            reopen(std::move(scanned), job, reply);
            session_.machine.handle(event::OperatorAtWork{});
        },
        reply);
}

void ScanIntake::takeLeftover(const Reply& reply) {
    if (!books_.arrears().empty()) {
        books_.catchUp();  // the remnant's place in the stock and its price come from the account
    }
    books_.whenSettled([this, record = lastJob(session_), reply] {
        storage_.attempt(
            [this, record](const hal::Storage& storage) {
                return leftoverOnTable(storage, record, settings_);
            },
            [this, job = record.number, reply](Arrival arrival) {
                reopen({std::move(arrival)}, job, reply);
            },
            reply);
    });
}

void ScanIntake::advance(double feed, bool roll, const Reply& reply) {
    const auto open = [this, job = lastJob(session_).number, reply](Arrival arrival) {
        expectSameJob(session_, job);
        arrival.doubts = {session_.job.doubts().ofScan, {}, session_.job.doubts().laterScan};
        std::erase_if(arrival.doubts.ofScan, isSettledByTie);
        openJob({std::move(arrival)}, false, reply);
    };
    storage_.flush(
        [this, last = lastJob(session_), feed, roll, open, reply] {
            tasks_.attempt(
                [this, last, feed, roll](const TaskControl& /*control*/) {
                    return advanced(last, feed, roll,
                                    hal::Storage(settings_.databaseFile(), hal::Access::Read),
                                    settings_);
                },
                open, reply);
        },
        reply);
}

void ScanIntake::reopen(Scanned scanned, std::int64_t lastJob, const Reply& reply) {
    expectSameJob(session_, lastJob);
    Doubts doubts = session_.job.doubts();
    std::ranges::copy(scanned.arrival.doubts.ofScan, std::back_inserter(doubts.ofScan));
    if (scanned.arrival.hide.stretch().empty()) {
        doubts.ofZones = {};
    }
    scanned.arrival.doubts = std::move(doubts);
    openJob(std::move(scanned), false, reply);
}

void ScanIntake::openJob(Scanned scanned, bool isScan, const Reply& reply) {
    const Arrival& arrival = scanned.arrival;
    const std::string id = arrival.hide.id();
    const std::string fingerprint = arrival.fingerprint;
    const bool adds = arrival.placing == Placing::Adds && session_.job.isOpen();
    const std::optional<double> feed = arrival.lineage.feed;
    const std::vector<std::string> replaced =
        isScan ? hidesReplacedBy(arrival, session_) : std::vector<std::string>();
    session_.machine.handle(event::HideArrived{std::move(scanned.arrival)});
    storePhoto(fingerprint, std::move(scanned.photo));
    const std::int64_t job = session_.job->number;
    log_.info("job {}: hide \"{}\" accepted with {} warnings", job, protocol::printable(id),
              scanned.warnings.size());
    json::object answer{{"job", job}, {"hide", id}, {"duplicate", false}};
    if (!replaced.empty()) {
        answer["replaced"] = protocol::jsonList(replaced, std::identity{});
    }
    if (adds) {
        answer["skins"] = session_.table.waiting().size() + 1;
    }
    if (feed) {
        answer["feed"] = protocol::rounded(*feed);
    }
    if (!isScan) {
        camera_.wantNoMore();
    } else if (feed) {
        camera_.noteScan("continued", id, coded("scan_continued", id));
    } else if (!replaced.empty()) {
        camera_.noteScan("replaced", id, coded("scan_replaced", id, commaSeparated(replaced)));
    } else if (adds) {
        camera_.noteScan("added", id, coded("scan_added", id, session_.table.waiting().size() + 1));
    } else {
        camera_.noteScan("taken", id, {});
    }
    answerWhenSaved(session_, storage_, std::move(answer), std::move(scanned.warnings), reply);
}

void ScanIntake::storePhoto(const std::string& fingerprint, std::string photo) {
    storage_.write([fingerprint, photo = std::move(photo),
                    kept = photographed(session_)](const hal::Storage& storage) {
        storage.database.transaction([&] {
            storage.photos.keepOnly(kept);
            if (!photo.empty()) {
                storage.photos.set(fingerprint, photo);
            }
        });
    });
}

void ScanIntake::noteRefused(const std::exception& error) {
    constexpr std::size_t longestKept = 500;
    const std::string_view text = error.what();
    const Message why = text.size() > longestKept ? protocol::printable(text.substr(0, longestKept))
                                                  : messageOf(error);
    camera_.noteScan("refused", "", coded("scan_refused", why));
    session_.machine.handle(
        event::ScanNotTaken{why, dynamic_cast<const InputError*>(&error) != nullptr});
}

}  // namespace ark::app
