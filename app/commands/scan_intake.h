// Takes a scanned hide onto the table, once and under its name in the stock, or into the stock.
// One piece of work, off the loop's thread, reads the scan and looks it up; the session decides.
#pragma once

#include "app/commands/stock_intake.h"
#include "app/service/bookkeeper.h"
#include "app/service/camera.h"
#include "app/service/parts.h"
#include "app/service/stored_calibration.h"

namespace ark::app {

/// The last line on the vision socket.
struct VisionContact {
    /// Seconds since 1970; 0 if there has been none.
    double time = 0;
    /// Empty if its hide was taken.
    Message refusal;
};

/// Each of the functions with a Reply answers once, or throws before it has.
class ScanIntake {
public:
    explicit ScanIntake(const Parts& parts);

    /// No cut begins from now until the answer to a scan is sent through the result.
    Reply::Send holdingStart(Reply::Send send);
    /// Never throws.
    void takeLine(std::string line, const Reply& reply);
    /// Of the request's "hide", for the table unless it asks for the stock. Unless "again" is set,
    /// a retry is answered as the first try was, and opens no job.
    void push(const Request& request, const Reply& reply);
    void addToStock(const Request& request, std::int64_t batch, const Reply& reply);
    /// Has the batch's hides signed and compared, and then takes all `count` of them or none.
    void commit(std::int64_t batch, std::int64_t count, const Reply& reply);
    /// The waiting hide is this one of the stock, or none of them.
    void identify(std::optional<std::int64_t> number, const Reply& reply);
    /// Opens a job on what is left of the last one's hide.
    void takeLeftover(const Reply& reply);
    /// Opens a job on the next section of the last hide that was cut.
    void advance(double feed, bool roll, const Reply& reply);
    /// The hide that waits may no longer be the one on the table.
    void noteRefused(const std::exception& error);

private:
    struct Wish {
        std::function<Scanned()> read;
        bool again = false;
        /// The sender has said that it is in table coordinates.
        bool onTable = false;
        /// Set if it is known beforehand that the hide is for the stock.
        std::optional<StockAddition> addition;
    };
    struct LookedUp;

    std::function<Scanned()> readerOf(const Request& request) const;
    void take(Wish wish, const Reply& reply);
    LookedUp lookUp(Scanned scanned, const Wish& wish, const TaskControl& control) const;
    void decide(LookedUp found, const Wish& wish, const Reply& reply);
    void stock(LookedUp found, StockAddition addition, const Reply& reply);
    /// The last job's doubts hold for a new job on the same leather.
    void reopen(Scanned scanned, std::int64_t lastJob, const Reply& reply);
    /// Unless it `isScan`, the operator has asked for it, and needs no word of what became of it.
    void openJob(Scanned scanned, bool isScan, const Reply& reply);
    /// Keeps the photographs of the hides that lie on the table, and no others.
    void storePhoto(const std::string& fingerprint, std::string photo);

    const Settings& settings_;
    spdlog::logger& log_;
    Session& session_;
    StorageQueue& storage_;
    StoredCalibration& calibration_;
    Bookkeeper& books_;
    Camera& camera_;
    TaskQueue tasks_;
};

}  // namespace ark::app
