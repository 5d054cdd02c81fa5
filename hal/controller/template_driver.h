// For a controller that plans its own motion: placed templates as acknowledged JSON lines.
// docs/json-lines.md defines the messages.
#pragma once

#include <deque>

#include "hal/controller/line_driver.h"
#include "hal/controller/template_message.h"

namespace ark::hal {

class TemplateDriver final : public LineDriver {
public:
    using LineDriver::LineDriver;

    void connected() override;
    void disconnected(const Message& why) override;
    void wake() override;
    void cut(const PartTask& part) override;
    void finish() override;
    void home(bool here) override;
    void jog(const Jog& jog) override;
    void unlock() override;
    bool poll() override;
    void hold() override;
    void resume() override;
    void abort() override;
    void confirmToolsUp() override { current.toolMayBeDown = false; }

private:
    struct Request {
        std::uint64_t seq = 0;
        std::string_view type;
        std::size_t bytes = 0;
    };
    /// What any line may say of the controller.
    struct Report {
        std::optional<Point> position;
        std::optional<bool> homed;
        std::optional<bool> down;
        std::optional<bool> busy;
    };

    void handle(std::string_view line) override;
    Report note(const protocol::Field& message);
    /// Stops the job, and returns false, if the report forbids it to go on.
    bool allows(const Report& report, bool done);
    void onAcknowledgement(const protocol::Field& message, const Report& report);
    void onEvent(const protocol::Field& message, const Report& report);
    void onDone(const Report& report);
    std::uint64_t send(std::string_view type, const protocol::json::object& members = {});
    /// Sends a request that the controller must report as "done" within so many seconds.
    void await(std::string_view type, double seconds, const protocol::json::object& members = {});
    void sendTemplateIfAllowed();
    /// Gives the oldest request its time to arrive and be acknowledged.
    void expectAcknowledgement();
    bool isOverdue() const;
    void stop();
    void fail(const Message& why);

    std::deque<Request> unacknowledged_;
    std::uint64_t lastSeq_ = 0;
    double acknowledgeBy_ = 0;
    std::size_t lastUnsent_ = 0;

    /// The request whose "done" is due; 0 if there is none.
    std::uint64_t awaited_ = 0;
    double allowance_ = 0;
    double doneBy_ = 0;
    double movedAt_ = 0;

    std::optional<TemplateMessage> part_;
    /// The request whose answer must show that the controller is still fit to cut.
    std::uint64_t fitnessAsked_ = 0;
    /// The controller has said that it is homed, since it last may have restarted.
    bool proven_ = false;
    /// Where its last "done" left the head, and where it acknowledged the last hold.
    std::optional<Point> restingAt_;
    std::optional<Point> holdingAt_;
};

}  // namespace ark::hal
