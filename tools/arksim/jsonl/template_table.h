// A model of a controller that speaks the template protocol of docs/protocols.md. It does what it
// is told even when it is not homed.
#pragma once

#include "protocol/json/field.h"
#include "tools/arksim/table/controller.h"

namespace ark::tools {

class TemplateTable final : public Controller {
public:
    TemplateTable(const MachineOptions& chosen, MachineObserver observer);

    static std::vector<Fault> faults();

private:
    struct Step {
        enum class Kind { Move, Lower, Lift, Home, Done };

        Kind kind;
        Point to;
        double feed = rapidFeed;
        /// For Lower: an index into the options' tools, or nothing for the knife.
        std::optional<std::size_t> tool;
        std::uint64_t seq = 0;
    };
    using Steps = std::deque<Step>;

    // template_table.cpp: time, replies and faults.
    void takeByte(char byte) override;
    bool mayMove() const override { return !held_; }
    std::vector<double> timers() const override { return {doorOpen_, emergencyStopLeft_}; }
    void work(double seconds, bool moveEnded) override;
    bool suffer(Fault fault) override;
    bool press(const std::string& action) override;
    void perform(const Step& next);
    void dropWork();
    void halt(std::string_view why);
    void say(protocol::json::object line);
    bool emergencyStop() const { return emergencyStop_ || emergencyStopLeft_ > 0; }
    /// True once for each time that the fault was brought on.
    bool spend(Fault fault) { return armed_.erase(fault) > 0; }

    // requests.cpp: what each request asks for.
    void takeLine(const std::string& line);
    /// Throws InputError for a request that it refuses.
    void accept(const protocol::Field& request);
    Steps stepsOfTemplate(const protocol::Field& request) const;
    static void addPath(Steps& steps, const std::vector<Point>& path, double feed,
                        std::optional<std::size_t> tool = {}, Point offset = {});

    std::string line_;
    Steps steps_;
    bool homed_;
    bool locked_ = false;
    bool held_ = false;
    bool greetsAfterBoot_ = false;
    double doorOpen_ = 0;
    bool emergencyStop_ = false;
    double emergencyStopLeft_ = 0;
    std::set<Fault> armed_;
};

}  // namespace ark::tools
