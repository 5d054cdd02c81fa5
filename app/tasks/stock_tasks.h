// Recognition and costing. The worker only reads the database; the daemon writes.
#pragma once

#include "app/tasks/forms.h"
#include "core/costing/remnant_areas.h"

namespace ark {

BOOST_DESCRIBE_STRUCT(StockEntry, (), (number, signature))

}  // namespace ark

namespace ark {
BOOST_DESCRIBE_STRUCT(RemnantArea, (), (quality, region, area))
}  // namespace ark

namespace ark::app {

struct StockMatch {
    /// The hide in stock that the scan is, with the ways in which it may lie.
    std::optional<std::int64_t> number;
    Overlays ways;
    /// Otherwise those that it may be.
    std::vector<hal::StockName> candidates;
    Messages doubts;
    /// The job that cut a scan of this id which lay in the same place; 0 if none did.
    std::int64_t cutInJob = 0;
};
BOOST_DESCRIBE_STRUCT(StockMatch, (), (number, ways, candidates, doubts, cutInJob))

/// Looks for a scan in the stock, and among the hides that were cut lately.
struct LookUpTask {
    static constexpr std::string_view name = "look-up";
    using Result = StockMatch;

    std::string database;
    Hide hide;
    Provenance provenance;
    std::string fingerprint;
    /// The hide in stock that the operator says it is.
    std::optional<std::int64_t> identified;
    /// The operator says that it has not been cut.
    bool uncut = false;
};
BOOST_DESCRIBE_STRUCT(LookUpTask, (), (database, hide, provenance, fingerprint, identified, uncut))

/// As SectionMatch, which only the worker links.
struct SectionFound {
    bool found = false;
    Pose motion;
    double error = 0;
};
BOOST_DESCRIBE_STRUCT(SectionFound, (), (found, motion, error))

/// Finds how a long hide has moved between two scans, by their outlines.
struct SectionTask {
    static constexpr std::string_view name = "section";
    using Result = SectionFound;

    Ring earlier;
    Ring later;
    Box table;
};
BOOST_DESCRIBE_STRUCT(SectionTask, (), (earlier, later, table))

/// Makes the signature of a hide for the stock.
struct SignatureTask {
    static constexpr std::string_view name = "signature";
    /// Its bytes, in hexadecimal.
    using Result = std::string;

    std::string database;
    Hide hide;
    /// Throw InputError if the stock has this leather under another id.
    bool refusesTwin = true;
};
BOOST_DESCRIBE_STRUCT(SignatureTask, (), (database, hide, refusesTwin))

/// The same for the next hides of a batch that have none, and it also refuses twins within the
/// batch. It returns after a short while, since a scan for the table may be waiting.
struct BatchSignaturesTask {
    static constexpr std::string_view name = "signatures";
    /// In hexadecimal; empty if all have one.
    using Result = std::vector<StockEntry>;

    std::string database;
    std::int64_t batch = 0;
};
BOOST_DESCRIBE_STRUCT(BatchSignaturesTask, (), (database, batch))

struct KeptRemnant {
    Hide hide;
    /// In hexadecimal.
    std::string signature;
    double area = 0;
    Provenance provenance;
    /// Seconds since 1970.
    double since = 0;
};
BOOST_DESCRIBE_STRUCT(KeptRemnant, (), (hide, signature, area, provenance, since))

struct Account {
    LeatherSplit split;
    std::optional<double> netPrice;
    /// For each of the job's orders; 0 for one without kits.
    std::vector<double> areasOfPair;
    /// For the stock. It has the id of the hide that it is left of.
    std::optional<KeptRemnant> remnant;
    std::vector<RemnantArea> remnantAreas;
};
BOOST_DESCRIBE_STRUCT(Account, (), (split, netPrice, areasOfPair, remnant, remnantAreas))

struct AccountTask {
    static constexpr std::string_view name = "account";
    using Result = Account;

    std::string database;
    std::string settings;
    hal::OpenAccount account;
};
BOOST_DESCRIBE_STRUCT(AccountTask, (), (database, settings, account))

}  // namespace ark::app
