#include "app/commands/section_lookup.h"

#include "app/commands/stock_lookup.h"
#include "app/session/sections.h"

namespace ark::app {
namespace {

/// None while its cut goes on.
std::optional<hal::JobRecord> lastCutJob(const hal::Storage& storage, const Settings& settings) {
    std::optional<hal::JobRecord> cut =
        storage.jobs.read(storage.jobs.lastCut(), reachOf(settings.table, settings.knife));
    return cut && !cut->isOpen() ? std::move(cut) : std::nullopt;
}

Tie tieOfFeed(double feed, const Settings& settings) {
    return {{feedDirection(settings.table) * feed}, settings.feedTolerance};
}

/// The edges are believed before the stated feed, but a camera that contradicts itself is not.
std::optional<Tie> tieOf(const Scanned& scanned, const hal::JobRecord& cut,
                         const Settings& settings, const TaskControl& control) {
    constexpr double mostSlip = 50;
    const SectionFound seen = runTask(
        SectionTask{cut.job->hide.outline(), scanned.arrival.hide.outline(), settings.table},
        control);
    if (!seen.found) {
        return scanned.feed ? std::optional(tieOfFeed(*scanned.feed, settings)) : std::nullopt;
    }
    const Tie tie{seen.motion, seen.error};
    if (const double feed = feedOf(tie, settings.table);
        scanned.feed && std::abs(feed - *scanned.feed) > mostSlip) {
        throw InputError(coded("section_feed_contradicted", *scanned.feed, feed));
    }
    return tie;
}

}  // namespace

bool tieToLastCut(Scanned& scanned, const hal::Storage& storage, const Settings& settings,
                  const TaskControl& control) {
    const Box box = scanned.arrival.hide.bounds();
    const bool said = scanned.continues.value_or(false);
    const Point way = feedDirection(settings.table);
    const auto mayFollowOn = [&](const Box& earlier) {
        return mayFollow(earlier, box, settings.table, way) ||
               mayFollow(earlier, box, settings.table, leftOf(way));
    };
    // Only leather that reaches an end of the table can have been cut beyond it.
    if (!said && (scanned.continues || scanned.arrival.placing == Placing::Adds ||
                  !mayFollowOn(settings.table))) {
        return false;
    }
    std::optional<hal::JobRecord> cut;
    try {
        cut = lastCutJob(storage, settings);
    } catch (const hal::UnreadableRecord& error) {
        addCaution(scanned, coded("scan_not_looked_up", error.message()));
    }
    if (!said && !(cut && mayFollowOn(cut->job->hide.bounds()))) {
        return false;
    }
    if (!cut) {
        throw protocol::Refusal(coded("section_of_nothing"));
    }
    const std::optional<Tie> tie = tieOf(scanned, *cut, settings, control);
    if (!tie && said) {
        throw InputError(coded("section_not_tied", cut->job->hide.id()));
    }
    if (!tie) {
        // Many a hide is as wide as the table, and no feed could be given across it.
        if (mayFollow(cut->job->hide.bounds(), box, settings.table, way)) {
            addCaution(scanned, coded("scan_may_continue", cut->job->hide.id()));
        }
        return false;
    }
    scanned.arrival = scannedSection(
        std::move(scanned.arrival), leftoverOnTable(storage, *cut, settings), *tie, settings.table);
    return true;
}

Arrival advanced(const hal::JobRecord& last, double feed, bool roll, const hal::Storage& storage,
                 const Settings& settings) {
    const std::optional<hal::JobRecord> cut = lastCutJob(storage, settings);
    if (!cut) {
        throw protocol::Refusal(coded("section_of_nothing"));
    }
    const Arrival left = leftoverOnTable(storage, *cut, settings);
    const Tie tie = tieOfFeed(feed, settings);
    if (isMadeFrom(last, *cut)) {
        return fedSection(left, tie, roll, settings.table);
    }
    if (!last.isOpen()) {
        throw protocol::Refusal(coded("section_after_other_hide", last.job->hide.id()));
    }
    Arrival scan = arrivalOf(last);
    scan.origin.provenance = last.origin.provenance;
    return scannedSection(std::move(scan), left, tie, settings.table);
}

bool isSettledByTie(const Message& doubt) {
    constexpr std::array codes{"scan_may_continue", "hide_beyond_table", "hide_fills_table",
                               "hide_resembles_cut"};
    return std::ranges::count(codes, doubt.code()) > 0;
}

}  // namespace ark::app
