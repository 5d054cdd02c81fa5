// What lies on the table beside the job's hide: the skins that wait for their turn, and the parts
// of earlier jobs that have not been picked yet. The skins are stored with the job, when that is
// saved whole.
#pragma once

#include "app/session/current_job.h"

namespace ark::app {

class TableLoad {
public:
    static constexpr std::size_t mostSkins = 12;

    explicit TableLoad(const CurrentJob& job) : job_(job), revision_(job.revision()) {}

    /// In the order in which they are cut.
    const std::vector<LaidSkin>& waiting() const { return waiting_; }
    /// Closed jobs, oldest first.
    const std::vector<hal::JobRecord>& earlier() const { return earlier_; }
    /// Changes with each of those.
    std::uint64_t revision() const { return revision_; }
    bool isWaiting(const std::string& fingerprint) const;
    /// Those of the waiting skins, each under its hide's name.
    Messages questions() const;

    void recover(std::vector<LaidSkin> waiting, std::vector<hal::JobRecord> earlier);
    /// Lays a skin beside the others, or in the place of an earlier scan of it. Returns false, and
    /// lays nothing, if that earlier scan is the job's. Throws protocol::Refusal if it lies on
    /// another skin, or if the table is full.
    bool lay(LaidSkin skin);
    void takePlans(std::vector<LaidSkin> planned);
    void forgetPlans();
    LaidSkin takeNext();
    void dropWaiting();
    /// A job is about to be opened on leather that is placed like this.
    void makeRoom(Placing placing);
    /// The states that the database has for the earlier jobs.
    void takePieces(const std::vector<hal::JobPieces>& stored);

private:
    const CurrentJob& job_;

    std::vector<LaidSkin> waiting_;
    std::vector<hal::JobRecord> earlier_;
    std::uint64_t revision_;
};

}  // namespace ark::app
