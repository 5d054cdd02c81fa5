// What passes between the operator and the camera: the wish for a scan, and what became of the
// last one.
#pragma once

#include <memory>

#include "app/service/status_feed.h"
#include "protocol/control/status.h"

namespace ark::app {

class Camera {
public:
    explicit Camera(StatusFeed& feed) : feed_(feed) {}

    void want(std::string reason) {
        wanted_ = {++number_, std::move(reason)};
        feed_.changed();
    }
    void wantNoMore() {
        wanted_.reset();
        feed_.changed();
    }
    void noteScan(std::string outcome, std::string hide, Message message) {
        last_ = {++number_, std::move(outcome), std::move(hide), std::move(message)};
        wantNoMore();
    }
    void noteAsked() {
        askedAt_ = hal::wallSeconds();
        feed_.changed();
    }
    /// It listens for as long as this lives.
    void noteWatcher(const std::shared_ptr<void>& connection) {
        std::erase_if(watchers_,
                      [&](const auto& one) { return one.expired() || one.lock() == connection; });
        watchers_.emplace_back(connection);
        feed_.changed();
    }

    const std::optional<protocol::ScanRequest>& wanted() const { return wanted_; }
    const std::optional<protocol::ScanReport>& lastScan() const { return last_; }
    /// Whether it watches the status, or has asked for it lately.
    bool isListening() const {
        constexpr double lately = 30;
        return hal::wallSeconds() - askedAt_ < lately ||
               !std::ranges::all_of(watchers_, &std::weak_ptr<void>::expired);
    }

private:
    StatusFeed& feed_;
    /// It begins at the time, so that no number comes again after a restart.
    std::uint64_t number_ = static_cast<std::uint64_t>(hal::wallSeconds() * 1000);
    std::optional<protocol::ScanRequest> wanted_;
    std::optional<protocol::ScanReport> last_;
    double askedAt_ = 0;
    std::vector<std::weak_ptr<void>> watchers_;
};

}  // namespace ark::app
