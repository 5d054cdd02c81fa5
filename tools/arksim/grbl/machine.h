// A model of a Grbl table, traps included, after the sources of Grbl 1.1, grblHAL and FluidNC.
#pragma once

#include <set>

#include "tools/arksim/grbl/words.h"
#include "tools/arksim/table/controller.h"

namespace ark::tools {

class Machine final : public Controller {
public:
    Machine(const MachineOptions& chosen, MachineObserver observer);

    static std::vector<Fault> faults();

private:
    enum class Mode { Normal, Hold, Door, Homing, Alarm, Critical };
    struct Capacity {
        std::size_t receiveBytes = 128;
        std::size_t plannerBlocks = 15;
        std::size_t longestLine = 79;
    };
    /// What a reset puts back.
    struct Modes {
        int motion = 0;
        int plane = 17;
        int workSystem = 54;
        bool inches = false;
        bool relative = false;
        bool inverseTime = false;
        double feed = 0;
        double spindleSpeed = 0;
    };
    /// An M-code, with its P if it is one of M62 to M65.
    struct Switching {
        int code = 0;
        int port = 0;
    };
    /// What a queued move carries: its N, and the outputs that switch as it begins.
    struct Block {
        long number = 0;
        std::vector<Switching> outputs;
    };
    /// A line that is answered once the planner is empty and `seconds` more have passed.
    struct Wait {
        double seconds = 0;
        std::vector<Switching> outputs;
        std::vector<int> homingCycles;
        bool fromPanel = false;
    };

    // machine.cpp: bytes, time, holds, resets and faults.
    void takeByte(char byte) override;
    bool takeHalByte(unsigned char byte);
    bool mayMove() const override { return mode_ == Mode::Normal || braking_ > 0; }
    std::vector<double> timers() const override;
    void work(double seconds, bool moveEnded) override;
    bool suffer(Fault fault) override;
    bool press(const std::string& action) override;
    Axes workPosition() const override { return motion.believed() - workOffset(); }
    bool waitRuns() const;
    void finishWait();
    void stopFor(Mode mode);
    void dropQueues();
    void loseSteps();
    void reset(bool alarms);
    void reboot();
    void raiseCritical(int alarm);
    void pressEmergencyStop();

    // outputs.cpp: the codes that switch the knife, the tools and the vacuum.
    void liftTools() override;
    /// Does it now, or leaves it to the next move or to `wait`; true if that must be waited for.
    bool takeCode(Switching switching, Wait& wait);
    void switchOutput(Switching switching);
    void switchOutputsOff(bool auxiliaryToo);
    /// Sets the knife and the tools by the outputs.
    void driveTools();

    // interpreter.cpp: lines and G-code. Those that return a number give an error's, or 0.
    bool type(const std::string& line) override;
    void runLines();
    void runLine(const std::string& line);
    void answer(int error);
    int execute(const std::string& line);
    int runGcode(const Words& words);
    int setOffset(const Words& words, bool temporary);
    int queueMove(const Words& words, const Modes& modes);

    // system.cpp: `$` commands and reports.
    bool isQuery(std::string_view line) const;
    int runSystemCommand(const std::string& line);
    int writeSetting(const std::string& line);
    int beginHoming(std::string_view axes);
    void finishHoming(const std::vector<int>& cycles);
    void answerQuery(const std::string& line);
    void greet();
    void report();
    std::string shown(const Axes& axes) const;
    void say(std::string_view line) { write(std::string(line) + "\r\n"); }
    int homingAxes() const;
    bool homed() const { return (homedAxes_ & homingAxes()) == homingAxes(); }
    /// grblHAL can be set to accept nothing else.
    bool mustHome() const { return isHal() && options.locked && !homed(); }

    bool isHal() const { return options.firmware == Firmware::GrblHal; }
    bool isFluid() const { return options.firmware == Firmware::FluidNc; }
    bool isPlainGrbl() const { return !isHal() && !isFluid(); }
    Axes workOffset(int system) const { return (system == 54 ? stored_ : Axes{}) + temporary_; }
    Axes workOffset() const { return workOffset(modes_.workSystem); }

    Capacity capacity_;
    std::string buffer_;
    long queries_ = 0;
    /// grblHAL gives it again for all G-code, until a line of another kind.
    int lastError_ = 0;

    Mode mode_ = Mode::Normal;
    Modes modes_;
    /// One for each queued move.
    std::deque<Block> blocks_;
    std::optional<Wait> wait_;
    /// G54 and G92.
    Axes stored_;
    Axes temporary_;
    /// `$100` and `$101`, the steps to the millimetre, and the top speeds `$110` and `$111`.
    std::map<int, double> axisSettings_{{100, 40}, {101, 40}, {110, rapidFeed}, {111, rapidFeed}};
    int homedAxes_ = 0;
    bool singleAxisHoming_ = false;
    bool reportsHomed_ = false;
    int reportsToOffset_ = 0;
    bool ranDry_ = false;

    /// Of M3, M4, M7 and M8, those in force.
    std::set<int> codesOn_;
    std::set<int> portsOn_;
    std::vector<Switching> forNextMove_;
    bool knifeCodeOn_ = false;

    bool emergencyStop_ = false;
    double emergencyStopLeft_ = 0;
    double braking_ = 0;
    double doorOpen_ = 0;
    double ignoresReset_ = 0;
    bool greetsAfterBoot_ = false;
    std::optional<Fault> replyFault_;
    std::optional<Fault> resetFault_;
};

}  // namespace ark::tools
