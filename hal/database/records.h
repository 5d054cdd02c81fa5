// What the daemon must still know after a power cut.
#pragma once

#include "core/costing/provenance.h"
#include "core/model/layout.h"
#include "core/model/progress.h"

namespace ark::hal {

enum class JobStage { Nesting, Ready, Cutting, Done, Aborted, Replaced };

std::string_view nameOf(PieceState state);
std::string_view nameOf(JobStage stage);
/// These throw InputError.
PieceState pieceStateNamed(std::string_view name);
JobStage jobStageNamed(std::string_view name);

/// The digest behind fingerprint.h. It is stored, so it must not change.
std::string fingerprint(std::string_view canonicalJson);

struct OrderRecord {
    std::int64_t number = 0;
    /// A name from the settings, or empty.
    std::string material;
    OrderProgress progress;
    /// Of the last hide with a colour that was cut for it; empty if there has been none.
    std::string colour = {};
};

/// A hide in stock. An id may be used again once its hide has gone; a number never is.
struct StockName {
    std::int64_t number = 0;
    std::string id;

    friend bool operator==(const StockName&, const StockName&) = default;
};

/// Where a job's leather came from.
struct Origin {
    std::optional<StockName> stock;
    /// The hides in stock that it may be, until the operator has said which.
    std::vector<StockName> candidates;
    Provenance provenance;
    /// Of a hide that has been cut before: the area that the earlier job did not use up.
    std::optional<double> reusedArea;

    friend bool operator==(const Origin&, const Origin&) = default;
};

/// One hide's time on the table. Cheap to copy.
struct JobRecord {
    std::int64_t number = 0;
    std::int64_t orderNumber = 0;
    /// Of the scan as it was sent.
    std::string fingerprint;
    /// The job that left this leather over, or 0.
    std::int64_t remnantOf = 0;
    std::string material;
    JobStage stage = JobStage::Nesting;
    std::shared_ptr<const Job> job;
    std::shared_ptr<const Layout> layout = std::make_shared<Layout>();
    /// Indexed like the placements; empty until the search has ended.
    std::vector<PieceState> pieces;
    /// Seconds since 1970; 0 until it happens.
    double receivedAt = 0;
    double startedAt = 0;
    double finishedAt = 0;
    double nestSeconds = 0;
    double cutSeconds = 0;
    /// The controller's, when the hide was scanned or as soon after as it could be read.
    std::optional<Point> workOffset;
    Origin origin;

    bool isOpen() const { return stage <= JobStage::Cutting; }
};

/// A piece that was taken back from a job which is no longer on the table.
struct ReturnedPiece {
    std::int64_t orderNumber = 0;
    std::size_t part = 0;
    bool mirrored = false;
    PieceState was = PieceState::Cut;
};

}  // namespace ark::hal
