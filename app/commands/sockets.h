// Serves the commands on the vision and control sockets.
#pragma once

#include "app/commands/dispatcher.h"
#include "app/commands/long_requests.h"
#include "app/commands/scan_intake.h"
#include "app/commands/status_source.h"
#include "app/service/controller_waits.h"

namespace ark::app {

class Sockets {
public:
    /// Throws Error if it cannot listen.
    explicit Sockets(const Parts& parts);

private:
    using ClientPointer = std::shared_ptr<hal::Client>;

    struct Watcher {
        std::weak_ptr<hal::Client> client;
        /// The last status that it was sent.
        std::string line;
        bool isCamera = false;
    };

    void takeHide(std::string line, const ClientPointer& client);
    void loseHide(const Message& why);
    void takeCommand(std::string line, const ClientPointer& client);
    void runCommand(const Request& request, const ClientPointer& client, const Reply& reply);
    hal::LineServer::Handler interrupt(std::string_view line);
    void answerCamera(const Request& request, const ClientPointer& client, const Reply& reply);
    void watch(const ClientPointer& client, bool isCamera, const Reply& reply);
    void tellWatchers();
    bool isUrgent(std::string_view line) const;
    Reply::Send senderTo(const ClientPointer& client);

    spdlog::logger& log_;
    Session& session_;
    ControllerWaits& waits_;
    const StatusSource& status_;
    ScanIntake& intake_;
    VisionContact& contact_;
    Camera& camera_;
    LongRequests& longRequests_;
    Dispatcher dispatcher_;
    std::vector<Watcher> watchers_;
    hal::LineServer vision_;
    hal::LineServer control_;
};

}  // namespace ark::app
