#include "app/session/table_load.h"

#include "core/geometry/boolean.h"
#include "protocol/control/messages.h"

namespace ark::app {
namespace {

bool overlap(const Hide& a, const Hide& b) {
    // Edges that only touch are traced a little into each other.
    constexpr double coarseness = 0.5;
    constexpr double leastArea = 100;
    return a.bounds().meets(b.bounds()) &&
           area(intersection(toPolygons({simplified(a.outline(), coarseness)}),
                             toPolygons({simplified(b.outline(), coarseness)}))) > leastArea;
}

/// Whether `fresh` is a new scan of the other skin. Throws Refusal if the two cannot both be there.
bool isRescanOf(const Arrival& fresh, const hal::JobRecord& other) {
    const Hide& hide = other.job->hide;
    if ((!hide.id().empty() && hide.id() == fresh.hide.id()) ||
        fresh.fingerprint == other.fingerprint) {
        return true;
    }
    if (overlap(fresh.hide, hide)) {
        throw protocol::Refusal(coded("skins_overlap", fresh.hide.id(), hide.id()));
    }
    if (fresh.origin.stock && fresh.origin.stock == other.origin.stock) {
        throw protocol::Refusal(
            coded("skins_one_in_stock", fresh.hide.id(), hide.id(), fresh.origin.stock->id));
    }
    return false;
}

}  // namespace

bool TableLoad::isWaiting(const std::string& fingerprint) const {
    return std::ranges::any_of(
        waiting_, [&](const LaidSkin& skin) { return skin.arrival.fingerprint == fingerprint; });
}

Messages TableLoad::questions() const {
    Messages all;
    for (const LaidSkin& skin : waiting_) {
        for (const Message& question : skin.questions) {
            all.push_back(coded("skin_question", skin.arrival.hide.id(), question));
        }
    }
    return all;
}

void TableLoad::recover(std::vector<LaidSkin> waiting, std::vector<hal::JobRecord> earlier) {
    waiting_ = std::move(waiting);
    earlier_ = std::move(earlier);
}

bool TableLoad::lay(LaidSkin skin) {
    std::size_t place = waiting_.size();
    for (std::size_t i = 0; i < waiting_.size(); ++i) {
        place = isRescanOf(skin.arrival, waiting_[i].record) ? i : place;
    }
    if (isRescanOf(skin.arrival, job_.record().value())) {
        return false;
    }
    if (place < waiting_.size()) {
        waiting_[place] = std::move(skin);
    } else if (waiting_.size() + 1 < mostSkins) {
        waiting_.push_back(std::move(skin));
    } else {
        throw protocol::Refusal(coded("skins_too_many", mostSkins));
    }
    ++revision_;
    return true;
}

void TableLoad::takePlans(std::vector<LaidSkin> planned) {
    if (!planned.empty()) {
        waiting_ = std::move(planned);
        ++revision_;
    }
}

void TableLoad::forgetPlans() {
    for (LaidSkin& skin : waiting_) {
        skin.record.layout = std::make_shared<Layout>();
        skin.isPlanned = false;
        skin.questions.clear();
        ++revision_;
    }
}

LaidSkin TableLoad::takeNext() {
    LaidSkin next = std::move(waiting_.at(0));
    waiting_.erase(waiting_.begin());
    ++revision_;
    return next;
}

void TableLoad::dropWaiting() {
    revision_ += std::exchange(waiting_, {}).empty() ? 0 : 1;
}

void TableLoad::makeRoom(Placing placing) {
    if (placing != Placing::Stays) {
        revision_ += std::exchange(earlier_, {}).empty() ? 0 : 1;
        dropWaiting();
    } else if (job_->startedAt > 0) {
        earlier_.push_back(job_.record().value());
        if (earlier_.size() > hal::mostJobsOnTable) {
            earlier_.erase(earlier_.begin());
        }
        ++revision_;
    }
}

void TableLoad::takePieces(const std::vector<hal::JobPieces>& stored) {
    for (const auto& [number, states] : stored) {
        const auto job = std::ranges::find(earlier_, number, &hal::JobRecord::number);
        if (job != earlier_.end() && job->pieces.size() == states.size() && job->pieces != states) {
            job->pieces = states;
            ++revision_;
        }
    }
}

}  // namespace ark::app
