// The hides in stock.
#pragma once

#include "core/model/stock_entry.h"
#include "hal/database/database.h"
#include "hal/database/records.h"

namespace ark::hal {

/// All but the geometry.
struct StockRow {
    StockName name;
    Provenance provenance;
    /// Usable; of a remnant, that of the piece which is worth keeping.
    double area = 0;
    /// The job that left it over, or 0.
    std::int64_t remnantOf = 0;
    /// A remnant that still lies in the hide's outline, with the holes of that job.
    bool holed = false;
    /// It could not be found, so no plan takes it.
    bool missing = false;
    /// Seconds since 1970.
    double addedAt = 0;
    std::string fingerprint;
    /// With the defects, as a tannery measures. The store takes it from the scan; none for a hide
    /// that an earlier release entered.
    std::optional<double> outlineArea = std::nullopt;

    /// As Origin::reusedArea.
    std::optional<double> reusedArea() const { return holed ? std::optional(area) : std::nullopt; }
};

/// These stand for the signature of a hide in a batch until that is committed. The second says that
/// it is other leather, though it may look like a hide in stock.
constexpr std::string_view signatureToCome = "new";
constexpr std::string_view signatureToComeOfLookalike = "again";

/// The geometry, ready to be written, since making it must not hold up the database's thread.
struct StockScan {
    /// Without a signature, recognition reads the whole hide in its place.
    explicit StockScan(const Hide& hide, std::string itsSignature = {});

    std::string signature;
    /// JSON: a coarse outline and defects, for a small picture.
    std::string sketch;
    std::string json;
    double outlineArea = 0;
};

/// The column `purchase`: the supplier's article, thickness, grade and area.
std::string purchaseText(const Provenance& provenance);
/// `known`, with what that column says. Throws InputError.
Provenance withPurchase(const Provenance& known, const std::string& text);

class StockStore {
public:
    explicit StockStore(const Database& database) : database_(database) {}

    /// Oldest first.
    std::vector<StockRow> list(std::int64_t batch = 0) const;
    std::optional<StockRow> find(const std::string& id, std::int64_t batch = 0) const;
    std::optional<StockRow> read(std::int64_t number) const;
    std::optional<StockRow> remnantOf(std::int64_t job) const;
    std::int64_t count(std::int64_t batch = 0) const;
    std::vector<StockEntry> signatures(std::int64_t batch = 0) const;
    /// Throws UnreadableRecord, also if it has gone.
    Hide hide(std::int64_t number) const;
    std::string sketch(std::int64_t number) const;

    /// Hides of a batch other than 0 are not in stock until commit(), which takes all or none.
    void add(const StockRow& row, const StockScan& scan, std::int64_t batch = 0) const;
    /// The first id of the batch that is in stock already.
    std::optional<std::string> clash(std::int64_t batch) const;
    void sign(const StockEntry& entry) const;
    void commit(std::int64_t batch) const;
    void discard(std::int64_t batch) const;
    /// For batches whose sender has gone.
    void discardBatchesBefore(double time) const;

    /// The job's cut begins, so the hide is no longer in stock. It is remembered until the next
    /// one is taken out, in case the knife never comes down.
    void takeOut(std::int64_t number, std::int64_t job) const;
    /// Undoes that, unless another hide has its id now.
    void putBack(std::int64_t job) const;
    /// It keeps its name and its turn, but leaves the plan.
    void replaceScan(const StockRow& row, const StockScan& scan) const;
    void describe(std::int64_t number, const Provenance& provenance) const;
    void remove(std::int64_t number) const;
    void setMissing(std::int64_t number, bool missing) const;

private:
    const Database& database_;
};

}  // namespace ark::hal
